#include "search/methods/direct/dense/known_code.h"

#include <algorithm>

#include "core/algebra/rank_vector.h"
#include "search/methods/direct/dense/chooser.h"

namespace clrp::direct {

namespace {

template <class Rows>
class KnownCodeFollower {
 public:
  using Row = typename Rows::Row;
  using Guard = KnownCodeGuard<Rows>;

  KnownCodeFollower(const Context& context, const Rows& ops, const Arrangement& code)
      : context_(context),
        ops_(ops),
        guard_(ops, code),
        stages_(context),
        flats_(context),
        chooser_(context, ops, scratch_) {}

  void follow_from_root() { follow(stages_.root()); }

 private:
  void follow(const Stage& stage) {
    const UnplacedVariable* next = chooser_.choose(stage, flats_, 0);
    if (next == nullptr) Guard::fail("the look-ahead", std::countr_one(stage.placed));
    variable_ = next->variable;
    const Option option = guard_.option_of(variable_, stage.rank);
    const auto is_option = [&](Option other) {
      return other.dim == option.dim && other.outside == option.outside;
    };
    if (std::ranges::none_of(stage.options_of(*next), is_option))
      Guard::fail("the list of shapes", variable_);

    const Echelon<Rows> inside = guard_.inside_of(variable_, stage.rank);
    std::deque<Domain<Rows>> domains;
    if (!domains.emplace_back(context_, ops_, scratch_).start(stage, flats_, *next, option))
      Guard::fail("a bound on a gain", variable_);
    while (domains.back().missing() > 0) {
      Domain<Rows>& domain = domains.back();
      const Row point = known_point(domain, inside);
      if (!domain.admits(point)) Guard::fail("a flat that must gain", variable_);
      if (!domains.emplace_back(context_, ops_, scratch_).descend(domain, point))
        Guard::fail("a bound on a gain", variable_);
    }

    Stage spare;
    const Stage& child = stages_.child(stage, variable_, domains.back().gained(), spare);
    if (!child.alive) Guard::fail("the propagation of rank intervals", variable_);
    if (child.placed == context_.problem.all()) return;
    std::vector<Row> basis(inside.rows().begin(), inside.rows().end());
    for (int i = 0; i < option.outside; ++i) basis.push_back(Rows::unit(stage.rank + i));
    guard_.place(variable_, stage.rank);
    flats_.extend(child, basis);
    follow(child);
  }

  /// A point of the known subspace, among those that the domain branches on.
  Row known_point(Domain<Rows>& domain, const Echelon<Rows>& inside) {
    const int width = domain.choose_branch();
    std::array<Row, Rows::kMaxColumns> residues;
    std::array<Row, Rows::kMaxColumns> combinations;
    for (int i = 0; i < width; ++i) residues[i] = inside.reduced(ops_, domain.basis()[i]);
    if (left_kernel_first(ops_, std::span(residues).first(width), combinations.data()) == 0)
      Guard::fail("the choice of a subspace to branch on", variable_);
    return combinations[0];
  }

  const Context& context_;
  Rows ops_;
  Guard guard_;
  StageCache stages_;
  simd::LaneBatch scratch_;
  FlatStore<Rows> flats_;
  Chooser<Rows> chooser_;
  int variable_ = 0;
};

}  // namespace

void follow_known_code(const Context& context, const Arrangement& code) {
  with_rows(code.field(), [&](const auto& ops) { KnownCodeFollower(context, ops, code).follow_from_root(); });
}

void require_within_intervals(const Arrangement& code, const RankModel& model,
                              const std::optional<Intervals>& root) {
  if (!root) throw std::logic_error("the root intervals exclude the known code");
  const std::vector<std::uint8_t> ranks = rank_vector_of(code);
  for (Subset set = 0; set < ranks.size(); ++set) {
    const Interval known = (*root)[model.sets().id(set)];
    if (ranks[set] < known.low || ranks[set] > known.high)
      throw std::logic_error("the root interval of {" + name_list({}, set) + "} excludes the known code");
  }
}

template <class Rows>
Option KnownCodeGuard<Rows>::option_of(int variable, int rank) const {
  const int dim = (*code_)[variable].dim();
  return {static_cast<std::uint8_t>(dim), static_cast<std::uint8_t>(dim - inside_of(variable, rank).dim())};
}

// The combinations of the images that vanish modulo the known subspace.
template <class Rows>
Echelon<Rows> KnownCodeGuard<Rows>::inside_of(int variable, int rank) const {
  Echelon<Rows> known;
  (*code_)[variable].add_to(ops_, known);
  std::array<Row, Rows::kMaxColumns> residues;
  std::array<Row, Rows::kMaxColumns> combinations;
  for (int i = 0; i < rank; ++i) residues[i] = known.reduced(ops_, images_[i]);
  const int dim = left_kernel_first(ops_, std::span(residues).first(rank), combinations.data());
  Echelon<Rows> inside;
  for (int i = 0; i < dim; ++i) inside.add(ops_, combinations[i]);
  return inside;
}

template <class Rows>
void KnownCodeGuard<Rows>::place(int variable, int rank) {
  Echelon<Rows> span;
  for (int i = 0; i < rank; ++i) span.add(ops_, images_[i]);
  const Subspace& known = (*code_)[variable];
  for (int i = 0; i < known.dim(); ++i) {
    if (span.add(ops_, known.template row<Rows>(i))) images_[rank++] = known.template row<Rows>(i);
  }
}

CLRP_INSTANTIATE_FOR_ROWS(KnownCodeGuard);

}  // namespace clrp::direct
