#include "search/methods/orbits/extension/extender.h"

namespace clrp::orbits {
namespace {

constexpr std::uint32_t kBlock = 1024;
constexpr std::size_t kMostCachedWords = std::size_t{1} << 18;
constexpr std::size_t kMostWaiting = std::size_t{1} << 16;
constexpr int kSizeWithSlowRanks = 12;

}  // namespace

template <class Rows>
Extender<Rows>::Extender(const Plan& plan, const Rows& ops, PMapSearch* pmaps)
    : plan_(&plan),
      ops_(ops),
      canonicaliser_(ops, plan.control, plan.settings.hyperplanes, plan.settings.cross_ratios),
      filter_(ops) {
  if (pmaps != nullptr && plan.settings.siblings) siblings_.emplace(*pmaps, plan.settings);
}

template <class Rows>
typename Extender<Rows>::Shape& Extender<Rows>::shape_of(int ambient, int inside, int outside) {
  const std::tuple key(ambient, inside, outside);
  const auto known = shapes_.find(key);
  return known != shapes_.end() ? known->second
                                : shapes_.emplace(key, Shape{{ops_, ambient, inside}, {}}).first->second;
}

template <class Rows>
void Extender<Rows>::push(const Step& step) {
  std::array<Row, Rows::kMaxColumns> rows;
  shape_of(code_.rank(), step.inside, step.outside).insides.basis_at(step.index, rows.data());
  steps_of_code_[code_.size()] = step;
  code_.push({rows.data(), step.inside}, step.outside);
}

template <class Rows>
void Extender<Rows>::load(Path path) {
  const int most = std::min(code_.size(), static_cast<int>(path.size()));
  int kept = 0;
  while (kept < most && steps_of_code_[kept].is_same_subspace(path[kept])) ++kept;
  code_.truncate(kept);
  for (const Step& step : path.subspan(kept)) push(step);
}

template <class Rows>
const PackedCode<Rows>& Extender<Rows>::code_of(const Parents& batch, const Candidate& candidate) {
  load(batch[candidate.parent]);
  if (batch.level() > 0) push(candidate.step);
  return code_;
}

template <class Rows>
template <class Visit>
void Extender<Rows>::for_each_shape(const Visit& visit) const {
  // With the filter, dimensions never rise along a code, and that also bounds the rank that it can reach.
  const bool descending = plan_->settings.deletion_filter;
  const int largest = descending && code_.size() > 0 ? code_.dim(code_.size() - 1) : extent(plan_->dims).high;
  const int later = plan_->simple_size.high - code_.size() - 1;
  for (int dim = 1; dim <= largest; ++dim) {
    const int reach = code_.rank() + (later * (descending ? dim : largest));
    const int fewest = std::max({0, dim - code_.rank(), plan_->rank.low - reach});
    for (int outside = fewest; plan_->dims[dim] && outside <= std::min(dim, plan_->rank.high - code_.rank());
         ++outside) {
      visit(Step{0, static_cast<std::uint8_t>(dim - outside), static_cast<std::uint8_t>(outside)});
    }
  }
}

template <class Rows>
std::uint64_t Extender<Rows>::count_extensions(Path parent) {
  load(parent);
  std::uint64_t count = 0;
  for_each_shape(
      [&](Step step) { count += shape_of(code_.rank(), step.inside, step.outside).insides.size(); });
  return count;
}

template <class Rows>
std::uint64_t Extender<Rows>::extend(const Parents& batch, std::size_t parent, ClassTable* table,
                                     Candidates& found) {
  if (batch.level() == 0) {
    found.list.emplace_back();
    return 0;
  }
  load(batch[parent]);
  canonicaliser_.load(code_);
  canonicaliser_.search();
  automorphisms_ = canonicaliser_.automorphisms();
  Job job{table, found, batch[parent], parent, std::uint64_t{parent} << 32, 1};
  waiting_.clear();
  for_each_shape([&](Step step) { extend_by(step, job); });
  settle_waiting(job);
  return job.forms;
}

template <class Rows>
void Extender<Rows>::extend_by(Step step, Job& job) {
  const int dim = step.inside + step.outside;
  Shape& shape = shape_of(code_.rank(), step.inside, step.outside);
  const std::uint32_t total = shape.insides.size();
  if (total >= Grassmannian<Rows>::kTooMany) throw Stopped{Stop::kTooManyCandidates};

  visited_.assign(total, false);
  Subset peers = 0;
  for (int i = 0; i < code_.size(); ++i) {
    if (code_.dim(i) != dim) continue;
    peers |= singleton(i);
    if (step.outside == 0) visited_[shape.insides.index_of(code_.basis(i))] = true;
  }
  const bool filters = plan_->settings.deletion_filter;
  const Geometry* geometry = filters && peers != 0 && plan_->settings.hyperplanes
                                 ? Geometry::of(ops_.field(), code_.rank() + step.outside)
                                 : nullptr;
  if (geometry != nullptr) filter_.prepare(code_, dim, *geometry);

  std::array<Standing, kBlock> standings;
  for (std::uint32_t first = 0; first < total; first += kBlock) {
    plan_->control.throw_if_stopped();
    const std::uint32_t count = std::min(kBlock, total - first);
    const std::uint64_t* sets = nullptr;
    if (geometry != nullptr) {
      sets = hyperplanes_of(shape, *geometry, step.outside, first, count);
      filter_.judge(sets, {standings.data(), count});
    } else {
      standings.fill(Standing::kTied);
    }
    for (std::uint32_t i = 0; i < count; ++i) {
      step.index = first + i;
      if (standings[i] == Standing::kBeaten || visited_[step.index]) continue;
      if (!automorphisms_.empty()) visit_orbit(shape.insides, step.index);
      Subset rivals = filters ? peers : first_n(code_.size());
      if (geometry != nullptr)
        rivals = standings[i] == Standing::kTied ? filter_.tied_with(sets + (i * geometry->words())) : 0;
      offer(step, rivals, job);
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
void Extender<Rows>::visit_orbit(const Grassmannian<Rows>& insides, std::uint32_t index) {
  std::array<Row, Rows::kMaxColumns> rows;
  visited_[index] = true;
  for (pending_.assign(1, index); !pending_.empty();) {
    if (++steps_ % 4096 == 0) plan_->control.throw_if_stopped();
    insides.basis_at(pending_.back(), rows.data());
    pending_.pop_back();
    for (const SemilinearMap<Rows>& map : automorphisms_) {
      Echelon<Rows> image;
      for (int i = 0; i < insides.dim(); ++i) image.add(ops_, map.apply(ops_, rows[i]));
      image.sort();
      const std::uint32_t reached = insides.index_of(image.rows());
      if (visited_[reached]) continue;
      visited_[reached] = true;
      pending_.push_back(reached);
    }
  }
}

template <class Rows>
void Extender<Rows>::offer(const Step& step, Subset rivals, Job& job) {
  if (!siblings_ || code_.size() == 0) {
    settle(step, rivals, job);
    return;
  }
  if (waiting_.empty()) siblings_->start(job.path);
  if (code_.size() >= kSizeWithSlowRanks) plan_->control.throw_if_stopped();
  push(step);
  code_.write_rank_vector(ops_, ranks_);
  code_.truncate(code_.size() - 1);
  waiting_.push_back({step, rivals, siblings_->add(ranks_)});
  if (siblings_->is_full() || waiting_.size() == kMostWaiting) settle_waiting(job);
}

template <class Rows>
void Extender<Rows>::settle_waiting(Job& job) {
  if (!siblings_ || waiting_.empty()) return;
  siblings_->walk_together(job.found.rank_evaluations);
  for (const auto& [step, rivals, sibling] : waiting_) {
    const std::optional<PMap>& pmap = siblings_->pmap_of(sibling);
    if (!pmap && !siblings_->is_open(sibling)) continue;
    plan_->control.throw_if_stopped();
    if (!settle(step, rivals, job) || !pmap) continue;
    job.found.pmaps.push_back(*pmap);
    job.found.list.back().pmap_number = static_cast<std::uint32_t>(job.found.pmaps.size());
  }
  waiting_.clear();
}

template <class Rows>
bool Extender<Rows>::settle(const Step& step, Subset rivals, Job& job) {
  Candidate candidate{job.parent, step, static_cast<std::uint8_t>(code_.rank() + step.outside)};
  bool is_kept = true;
  if (rivals != 0) {
    push(step);
    canonicaliser_.load(code_);
    if (job.table != nullptr) {
      canonicaliser_.search();
      ++job.forms;
      candidate.claim = job.table->offer(std::as_bytes(canonicaliser_.form()), job.ticket++);
    } else {
      is_kept = is_canonical_deletion(rivals, job);
    }
    code_.truncate(code_.size() - 1);
  }
  if (is_kept) job.found.list.push_back(candidate);
  return is_kept;
}

template <class Rows>
bool Extender<Rows>::is_canonical_deletion(Subset rivals, Job& job) {
  // Colours break most ties with no search.
  const int last = code_.size() - 1;
  const Colour own = canonicaliser_.subspace_colour(last);
  Subset tied = singleton(last);
  for (const int rival : Members(rivals)) {
    const Colour colour = canonicaliser_.subspace_colour(rival);
    if (colour > own) return false;
    if (colour == own) tied |= singleton(rival);
  }
  if (tied == singleton(last)) return true;
  canonicaliser_.search();
  ++job.forms;
  const Subset orbit = canonicaliser_.subspace_group().orbit(last);
  return is_subset(tied, orbit) || contains(orbit, canonicaliser_.first_in_form(tied));
}

CLRP_INSTANTIATE_FOR_ROWS(Extender);

}  // namespace clrp::orbits
