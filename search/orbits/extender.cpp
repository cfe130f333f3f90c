#include "search/orbits/extender.h"

namespace clrp::orbits {
namespace {

constexpr std::uint32_t kBlock = 1024;
constexpr std::size_t kMostCachedWords = std::size_t{1} << 18;

}  // namespace

template <class Rows>
Extender<Rows>::Extender(const Plan& plan, const Rows& ops)
    : plan_(&plan), ops_(ops), canonicaliser_(ops, plan.control, plan.settings.hyperplanes), filter_(ops) {}

template <class Rows>
typename Extender<Rows>::Shape& Extender<Rows>::shape_of(int ambient, int inside, int outside) {
  const std::tuple key(ambient, inside, outside);
  const auto known = shapes_.find(key);
  return known != shapes_.end() ? known->second
                                : shapes_.emplace(key, Shape{{ops_, ambient, inside}, {}}).first->second;
}

template <class Rows>
void Extender<Rows>::push(const Node& node) {
  std::array<Row, Rows::kMaxColumns> rows;
  shape_of(code_.rank(), node.inside, node.outside).insides.basis_at(node.index, rows.data());
  code_.push({rows.data(), node.inside}, node.outside);
}

template <class Rows>
void Extender<Rows>::load(std::span<const Level> levels, std::uint32_t index) {
  const int size = static_cast<int>(levels.size()) - 1;
  if (size > 0 && (loaded_ < size || loaded_nodes_[size - 1] != index)) {
    const Node& node = levels.back().nodes[index];
    load(levels.first(size), node.parent);
    push(node);
    loaded_nodes_[size - 1] = index;
  }
  loaded_ = size;
  code_.truncate(size);
}

template <class Rows>
const PackedCode<Rows>& Extender<Rows>::code_of(std::span<const Level> levels, const Node& node) {
  if (!levels.empty()) {
    load(levels, node.parent);
    push(node);
  }
  return code_;
}

template <class Rows>
std::uint64_t Extender<Rows>::extend(std::span<const Level> levels, std::uint32_t parent, ClassTable& table,
                                     std::vector<Candidate>& found) {
  load(levels, parent);
  canonicaliser_.load(code_);
  canonicaliser_.search();
  automorphisms_ = canonicaliser_.automorphisms();

  // With the filter, dimensions never rise along a code, and that also bounds the rank that it can reach.
  const bool descending = plan_->settings.deletion_filter;
  const int largest = descending && code_.size() > 0 ? code_.dim(code_.size() - 1) : extent(plan_->dims).high;
  const int later = plan_->simple_size.high - code_.size() - 1;
  Job job{table, found, std::uint64_t{parent} << 32, 1};
  for (int dim = 1; dim <= largest; ++dim) {
    const int reach = code_.rank() + (later * (descending ? dim : largest));
    const int fewest = std::max({0, dim - code_.rank(), plan_->rank.low - reach});
    for (int outside = fewest; plan_->dims[dim] && outside <= std::min(dim, plan_->rank.high - code_.rank());
         ++outside) {
      extend_by({parent, 0, static_cast<std::uint8_t>(dim - outside), static_cast<std::uint8_t>(outside)},
                job);
    }
  }
  return job.forms;
}

template <class Rows>
void Extender<Rows>::extend_by(Node node, Job& job) {
  const int dim = node.inside + node.outside;
  Shape& shape = shape_of(code_.rank(), node.inside, node.outside);
  const std::uint32_t total = shape.insides.size();
  if (total >= Grassmannian<Rows>::kTooMany) throw Stopped{Stop::kTooManyCandidates};

  struck_.assign(total, false);
  bool has_rival = false;
  for (int i = 0; i < code_.size(); ++i) {
    if (code_.dim(i) != dim) continue;
    has_rival = true;
    if (node.outside == 0) struck_[shape.insides.index_of(code_.basis(i))] = true;
  }
  const bool filters = plan_->settings.deletion_filter;
  const Geometry* geometry = filters && has_rival && plan_->settings.hyperplanes
                                 ? Geometry::of(ops_.field(), code_.rank() + node.outside)
                                 : nullptr;
  if (geometry != nullptr) filter_.prepare(code_, dim, *geometry);

  std::array<Standing, kBlock> standings;
  for (std::uint32_t first = 0; first < total; first += kBlock) {
    plan_->control.throw_if_stopped();
    const std::uint32_t count = std::min(kBlock, total - first);
    if (geometry != nullptr) {
      filter_.judge(hyperplanes_of(shape, *geometry, node.outside, first, count), {standings.data(), count});
    } else {
      standings.fill(has_rival || !filters ? Standing::kTied : Standing::kAhead);
    }
    for (std::uint32_t i = 0; i < count; ++i) {
      node.index = first + i;
      if (standings[i] == Standing::kBeaten || struck_[node.index]) continue;
      if (!automorphisms_.empty()) strike_orbit(shape.insides, node.index);
      settle(node, standings[i], job);
    }
  }
}

template <class Rows>
const std::uint64_t* Extender<Rows>::hyperplanes_of(Shape& shape, const Geometry& geometry, int outside,
                                                    std::uint32_t first, std::uint32_t count) {
  const std::size_t words = geometry.words();
  const auto compute = [&](std::uint32_t from, std::uint32_t many, std::vector<std::uint64_t>& sets) {
    std::array<Row, Rows::kMaxColumns> rows;
    const int inside = shape.insides.dim();
    for (int i = 0; i < outside; ++i) rows[inside + i] = Rows::unit(code_.rank() + i);
    sets.resize(many * words);
    for (std::uint32_t i = 0; i < many; ++i) {
      shape.insides.basis_at(from + i, rows.data());
      geometry.hyperplanes_on(ops_, std::span<const Row>(rows.data(), inside + outside), &sets[i * words]);
    }
  };
  if (shape.insides.size() * words > kMostCachedWords) {
    compute(first, count, block_hyperplanes_);
    return block_hyperplanes_.data();
  }
  if (shape.hyperplanes.empty()) compute(0, shape.insides.size(), shape.hyperplanes);
  return &shape.hyperplanes[first * words];
}

template <class Rows>
void Extender<Rows>::strike_orbit(const Grassmannian<Rows>& insides, std::uint32_t index) {
  std::array<Row, Rows::kMaxColumns> rows;
  struck_[index] = true;
  for (pending_.assign(1, index); !pending_.empty();) {
    if (++steps_ % 4096 == 0) plan_->control.throw_if_stopped();
    insides.basis_at(pending_.back(), rows.data());
    pending_.pop_back();
    for (const SemilinearMap<Rows>& map : automorphisms_) {
      Echelon<Rows> image;
      for (int i = 0; i < insides.dim(); ++i) image.add(ops_, map.apply(ops_, rows[i]));
      image.sort();
      const std::uint32_t reached = insides.index_of(image.rows());
      if (struck_[reached]) continue;
      struck_[reached] = true;
      pending_.push_back(reached);
    }
  }
}

template <class Rows>
void Extender<Rows>::settle(const Node& node, Standing standing, Job& job) {
  Candidate candidate{node, static_cast<std::uint8_t>(code_.rank() + node.outside), {}};
  if (standing == Standing::kTied) {
    const int last = code_.size();
    push(node);
    canonicaliser_.load(code_);
    canonicaliser_.search();
    ++job.forms;
    candidate.claim = job.table.offer(std::as_bytes(canonicaliser_.form()), job.ticket++);
    code_.truncate(last);
  }
  job.found.push_back(candidate);
}

CLRP_INSTANTIATE_FOR_ROWS(Extender);

}  // namespace clrp::orbits
