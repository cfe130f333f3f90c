#include "search/machinery/groups/set_system.h"

#include "core/base/hash.h"
#include "search/machinery/groups/labelling_search.h"

namespace clrp {
namespace {

Members points_of(Subset set) { return Members(set); }
VariableSet points_of(VariableSet set) { return set; }

Subset relabelled(Subset set, const Permutation& labels) { return permuted(labels, set); }
VariableSet relabelled(VariableSet set, const std::array<std::uint8_t, kMaxVariables>& labels) {
  return set.mapped(labels);
}

void append(std::vector<std::int64_t>& certificate, Subset set, std::int64_t colour) {
  certificate.insert(certificate.end(), {set, colour});
}
void append(std::vector<std::int64_t>& certificate, VariableSet set, std::int64_t colour) {
  certificate.insert(certificate.end(), {static_cast<std::int64_t>(set.bits()),
                                         static_cast<std::int64_t>(set.bits() >> 64), colour});
}

template <class Set>
class SetStructure {
 public:
  using System = BasicSetSystem<Set>;
  using ColouredSet = typename System::ColouredSet;
  using Bundle = typename System::Bundle;
  static constexpr int kMostPoints = 8 * sizeof(Set);

  struct Leaf {
    /// The label of each point.
    std::array<std::uint8_t, kMostPoints> labels{};
    std::vector<std::int64_t> certificate;
  };

  SetStructure(const System& system, const RunControl& control)
      : system_(&system), control_(&control), colours_(1) {
    for (const std::int64_t colour : system.point_colours) colours_[0].push_back(mix(colour));
  }

  [[nodiscard]] std::size_t point_count() const { return system_->point_colours.size(); }

  std::uint64_t choose_cell(std::size_t depth, std::vector<std::uint16_t>& cell) {
    Colours& colours = colours_[depth];
    for (std::size_t before = 0, cells = count_cells(colours); cells > before && cells < colours.size();) {
      refine(colours);
      before = std::exchange(cells, count_cells(colours));
    }
    std::pair<std::ptrdiff_t, std::uint64_t> smallest{kMostPoints + 1, 0};
    for (const std::uint64_t colour : colours) {
      const std::ptrdiff_t size = std::ranges::count(colours, colour);
      if (size > 1) smallest = std::min(smallest, {size, colour});
    }
    cell.clear();
    for (std::size_t point = 0; point < colours.size() && smallest.first <= kMostPoints; ++point) {
      if (colours[point] == smallest.second) cell.push_back(static_cast<std::uint16_t>(point));
    }
    return std::reduce(colours.begin(), colours.end());
  }

  void individualise(std::size_t depth, int point) {
    colours_.resize(std::max(colours_.size(), depth + 2));
    colours_[depth + 1] = colours_[depth];
    colours_[depth + 1][point] = mix(colours_[depth][point], depth);
  }

  void write_leaf(std::size_t depth, Leaf& leaf) const {
    const Colours& colours = colours_[depth];
    leaf.certificate.assign(point_count() + 1, static_cast<std::int64_t>(point_count()));
    for (std::size_t point = 0; point < point_count(); ++point) {
      const auto label =
          std::ranges::count_if(colours, [&](std::uint64_t other) { return other < colours[point]; });
      leaf.labels[point] = static_cast<std::uint8_t>(label);
      leaf.certificate[1 + label] = system_->point_colours[point];
    }
    const auto relabel = [&](std::vector<ColouredSet>& sets) {
      for (ColouredSet& entry : sets) entry.set = relabelled(entry.set, leaf.labels);
      std::ranges::sort(sets);
    };
    std::vector<Bundle> bundles = system_->bundles;
    for (Bundle& bundle : bundles) relabel(bundle.sets);
    std::ranges::sort(bundles);
    bundles.push_back({0, system_->sets});
    relabel(bundles.back().sets);
    for (const Bundle& bundle : bundles) {
      leaf.certificate.insert(leaf.certificate.end(), {bundle.colour, std::ssize(bundle.sets)});
      for (const auto& [set, colour] : bundle.sets) append(leaf.certificate, set, colour);
    }
  }

  template <class Add>
  void found_first(const Leaf& /*leaf*/, const Add& /*add*/) const {}

  [[nodiscard]] PointPermutation automorphism(const Leaf& from, const Leaf& to) const {
    PointPermutation image(point_count());
    for (std::size_t point = 0; point < image.size(); ++point) {
      image[point] =
          static_cast<std::uint16_t>(std::ranges::find(to.labels, from.labels[point]) - to.labels.begin());
    }
    return image;
  }

 private:
  using Colours = std::vector<std::uint64_t>;

  static std::size_t count_cells(Colours colours) {
    std::ranges::sort(colours);
    return std::ranges::unique(colours).begin() - colours.begin();
  }

  void refine(Colours& colours) const {
    if (system_->sets.size() + system_->bundles.size() > 1024) control_->throw_if_stopped();
    Colours sums(colours.size());
    const auto signature = [&](const ColouredSet& entry) {
      std::uint64_t sum = 0;
      for (const int point : points_of(entry.set)) sum += colours[point];
      return mix(entry.colour, sum);
    };
    const auto spread = [&](Set set, std::uint64_t value) {
      for (const int point : points_of(set)) sums[point] += value;
    };
    for (const ColouredSet& entry : system_->sets) spread(entry.set, signature(entry));
    for (const Bundle& bundle : system_->bundles) {
      auto whole = static_cast<std::uint64_t>(bundle.colour);
      for (const ColouredSet& entry : bundle.sets) whole += signature(entry);
      for (const ColouredSet& entry : bundle.sets) spread(entry.set, mix(whole, signature(entry)));
    }
    for (std::size_t point = 0; point < colours.size(); ++point)
      colours[point] = mix(colours[point], sums[point]);
  }

  const System* system_;
  const RunControl* control_;
  /// By depth.
  std::vector<Colours> colours_;
};

}  // namespace

SetSystemForm canonical_form(const SetSystem& system, const RunControl& control) {
  SetStructure<Subset> structure(system, control);
  LabellingSearch<SetStructure<Subset>> search(control);
  search.run(structure);
  SetSystemForm form{search.canonical().certificate, {}, search.order()};
  for (const PointPermutation& image : search.generators()) {
    Permutation generator = identity_permutation();
    std::ranges::transform(image, generator.begin(),
                           [](std::uint16_t point) { return static_cast<std::uint8_t>(point); });
    form.symmetries.add_generator(generator);
  }
  return form;
}

std::vector<std::vector<int>> generators_of(const WideSetSystem& system, const RunControl& control) {
  SetStructure<VariableSet> structure(system, control);
  LabellingSearch<SetStructure<VariableSet>> search(control);
  search.run(structure);
  std::vector<std::vector<int>> generators;
  for (const PointPermutation& image : search.generators())
    generators.emplace_back(image.begin(), image.end());
  return generators;
}

}  // namespace clrp
