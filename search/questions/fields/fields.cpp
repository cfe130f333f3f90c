#include "search/questions/fields/fields.h"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "clrp/error.h"
#include "core/base/conway.h"
#include "core/encoding/encoded_types.h"
#include "core/problem/code_check.h"
#include "core/statement/matroid_pieces.h"
#include "core/statement/representation.h"
#include "search/machinery/jobs/job_runner.h"
#include "search/machinery/run/singular.h"
#include "search/methods/matroid/filling_walks.h"
#include "search/questions/fields/solvability.h"

namespace clrp::fields {
namespace {

constexpr int kLargestFieldAtFirst = 9;
constexpr Work kWorkPerField = 2e7;
constexpr Work kWorkOnBinary = 1U << 24;

Characteristics complement(Characteristics set) { return {!set.has_zero, std::move(set.primes)}; }

Characteristics intersection(const Characteristics& a, const Characteristics& b) {
  Characteristics both{a.has_zero && b.has_zero};
  std::ranges::set_union(a.primes, b.primes, std::back_inserter(both.primes));
  std::erase_if(both.primes,
                [&](std::int64_t p) { return (a.contains(p) && b.contains(p)) == both.has_zero; });
  return both;
}

Characteristics with(const Characteristics& set, std::int64_t p) {
  return complement(intersection(complement(set), {true, {p}}));
}

/// Each subspace becomes as many points as its dimension, placed freely in it. Over a large field the two
/// have the same representations.
Matroid natural_matroid(const Statement& polymatroid, const LimitCheck& check) {
  Matroid::Definition natural{Matroid::Form::kRankBounds, 0, polymatroid.ranks.back()};
  std::vector<VariableSet> points;
  for (const int variable : polymatroid.all()) {
    const VariableSet before = VariableSet::first(natural.size);
    natural.size += polymatroid.ranks[singleton(variable)];
    if (natural.size > kMaxVariables) throw Stopped{Stop::kOverflow};
    points.push_back(VariableSet::first(natural.size) - before);
  }
  for (Subset set = 1; set < polymatroid.ranks.size(); ++set) {
    check(polymatroid.size());
    const int rank = polymatroid.ranks[set];
    Matroid::RankBound bound{{}, rank};
    for (const int variable : Members(set)) bound.set |= points[variable];
    const bool is_closed = !any_of(polymatroid.all() - set, [&](int added) {
      return polymatroid.ranks[set | singleton(added)] == rank;
    });
    if (is_closed && rank < std::min(natural.rank, bound.set.size())) natural.bounds.push_back(bound);
  }
  return Matroid(std::move(natural));
}

class CharacteristicSearch {
 public:
  CharacteristicSearch(const Question& binary, ClassOptions options, const RunControl& control,
                       const Searches& searches, FieldsResult& result)
      : binary_(binary),
        options_(std::move(options)),
        control_(control),
        searches_(searches),
        result_(result),
        matroid_(matroid_of(binary.statement)) {
    options_.scale = 1;
  }

  void run() {
    const bool is_network = binary_.statement.kind == Kind::kNetwork;
    const System network = is_network ? system_of_network(binary_, control_.limit_check()) : System();
    control_.announce("small fields");
    for (int order = 2; order <= kLargestFieldAtFirst; ++order) look_for_witness(order, kWorkPerField);
    if (matroid_ && matroid_->field() != nullptr) look_for_witness(matroid_->field()->order(), kWorkPerField);
    if (result_.witnesses.empty() && !result_.proof) take_refutation(searches_.refute(binary_, control_));
    if (result_.is_exact()) return;

    if (is_network) {
      decide(network, true);
    } else {
      decide_pieces(matroid_ ? *matroid_ : natural_matroid(binary_.statement, control_.limit_check()));
    }
    result_.at_least = result_.at_most;
    look_for_more_witnesses();
  }

 private:
  void rest_on(std::string_view method) {
    if (std::ranges::count(result_.methods, method) == 0) result_.methods.push_back(method);
  }

  void take_refutation(SolveResult solved) {
    if (solved.answer != Answer::kNo || solved.scope == Scope::kThisField) return;
    if (!result_.witnesses.empty()) throw std::logic_error("a bound rules out a code that was verified");
    result_.at_most = {};
    result_.proof = std::move(solved.proof);
    if (!result_.proof) rest_on("rank_intervals");
  }

  [[nodiscard]] bool has_witness(std::int64_t p) const {
    return std::ranges::any_of(result_.witnesses,
                               [&](const Arrangement& code) { return code.field().characteristic() == p; });
  }

  /// A resumed run takes the same course, so the checkpoint needs only how each search ended.
  SolveResult search_field(int order, Work budget) const {
    const Question question({}, binary_.statement, Field::of(order), options_, control_.limit_check());
    const jobs::Note note(fmt::format("GF({}) within {}", order, budget), control_);
    SolveResult solved;
    if (const std::optional<Bytes> saved = note.recall()) {
      Bytes code;
      Decoder(*saved).get(solved.answer, solved.stop, solved.scope, solved.proof, code);
      if (code.empty()) return solved;
      solved.code = decode_code(code);
      Decoder::require(matroid_ ? represents(order, solved.code->columns(), *matroid_, control_.limit_check())
                                : is_solution(question.problem, *solved.code, control_.limit_check()));
      return solved;
    }
    WorkMeter meter(control_.meter, budget);
    RunControl limits = control_.aside().metered(meter);
    limits.threads = control_.threads;
    solved = searches_.solve(question, limits);
    if (solved.answer == Answer::kUnknown) control_.throw_if_stopped();
    note.keep([&] {
      return encode(solved.answer, solved.stop, solved.scope, solved.proof,
                    solved.code ? encode_code(*solved.code) : Bytes());
    });
    return solved;
  }

  /// Returns false if the field is still open.
  bool look_for_witness(int order, Work budget) {
    if (!is_field_order(order) || has_witness(smallest_factor(order)) ||
        !result_.at_most.contains(smallest_factor(order)) || refuted_.contains(order))
      return true;
    if (!matroid_ && binary_.problem.code_class.rank.low > max_rank(order)) return true;
    SolveResult solved = search_field(order, budget);
    if (solved.code) {
      result_.at_least = with(result_.at_least, smallest_factor(order));
      result_.witnesses.push_back(std::move(*solved.code));
      return true;
    }
    if (solved.stop == Stop::kBudgetSpent) return false;
    if (solved.answer == Answer::kUnknown) gap_ = solved.stop;
    refuted_.insert(order);
    take_refutation(std::move(solved));
    return true;
  }

  void look_for_more_witnesses() {
    control_.announce("a witness");
    bool is_settled = false;
    for (int doublings = 0;
         !is_settled && (result_.witnesses.empty() || (doublings == 0 && !result_.at_most.has_zero));
         ++doublings) {
      is_settled = true;
      for (int order = 2; order <= kMaxFieldOrder && (result_.witnesses.empty() || !result_.at_most.has_zero);
           ++order)
        is_settled = look_for_witness(order, std::ldexp(kWorkPerField / 4, doublings)) && is_settled;
    }
    if (result_.witnesses.empty() && !result_.at_most.is_empty()) result_.stop = gap_;
  }

  void decide_pieces(const Matroid& matroid) {
    const LimitCheck check = control_.limit_check();
    const std::vector<Minor> pieces = decompose(matroid, check).pieces;
    for (const Minor& piece : pieces) {
      if (result_.is_exact()) return;
      if (matroid.is_plainly_uniform(piece) || matroid.definition().form == Matroid::Form::kGraph) {
        rest_on("construction");
      } else if (!decide_binary(matroid, piece)) {
        decide(system_of(matroid, piece, check), pieces.size() == 1);
      }
    }
  }

  /// Tutte: a binary matroid has a representation over every field, or in characteristic 2 alone.
  bool decide_binary(const Matroid& matroid, const Minor& piece) {
    const auto end_over = [&](int order) {
      return matroid::attempt(matroid, piece, Field::of(order), kWorkOnBinary, {0, true},
                              control_.limit_check())
          .end;
    };
    const bool is_binary =
        matroid_ && !result_.witnesses.empty() && result_.witnesses[0].field().order() == 2;
    if (!is_binary && end_over(2) != walk::End::kFound) return false;
    const walk::End ternary = has_witness(3) ? walk::End::kFound : end_over(3);
    if (ternary == walk::End::kAborted) return false;
    if (ternary == walk::End::kExhausted) result_.at_most = intersection(result_.at_most, {false, {2}});
    rest_on("tutte");
    return true;
  }

  /// With `is_whole`, a solution of the system is a code.
  void decide(const System& system, bool is_whole) {
    rest_on("singular");
    std::vector<std::int64_t> open = result_.at_most.primes;
    if (result_.at_most.has_zero) {
      control_.announce("Singular, in characteristic 0");
      Solvability rational = solve_system(system, 0, control_);
      const auto is_suspect = [&](std::int64_t p) {
        return std::ranges::binary_search(rational.suspects, p);
      };
      if (!rational.is_solvable && !std::ranges::all_of(result_.at_least.primes, is_suspect))
        throw std::logic_error("the algebra rules out a code that was verified");
      if (!rational.is_solvable) result_.at_most = intersection(result_.at_most, {false, rational.suspects});
      if (rational.is_solvable && is_whole)
        result_.at_least =
            intersection({true, rational.suspects},
                         complement(intersection({false, rational.suspects}, complement(result_.at_least))));
      open = std::move(rational.suspects);
    }
    for (const std::int64_t p : open) {
      for (std::int64_t order = p; order <= kMaxFieldOrder; order *= p)
        look_for_witness(static_cast<int>(order), kWorkPerField / 4);
      if (has_witness(p) || !result_.at_most.contains(p)) continue;
      control_.announce(fmt::format("Singular, in characteristic {}", p));
      if (!solve_system(system, p, control_).is_solvable) {
        result_.at_most = intersection(result_.at_most, {true, {p}});
      } else if (is_whole) {
        result_.at_least = with(result_.at_least, p);
      }
    }
  }

  const Question& binary_;
  ClassOptions options_;
  const RunControl& control_;
  const Searches& searches_;
  FieldsResult& result_;
  std::shared_ptr<const Matroid> matroid_;
  /// Fields with no code, or whose search can never end, for the reason in gap_.
  std::set<int> refuted_;
  Stop gap_ = Stop::kNone;
};

}  // namespace

FieldsResult characteristics_of(const Statement& statement, const ClassOptions& options,
                                const RunControl& control, const Searches& searches) {
  const bool is_plain_ranks =
      statement.gives_ranks() && statement.arrows.empty() && statement.constraints.empty();
  if (!is_plain_ranks && statement.kind != Kind::kNetwork)
    throw InputError("fields takes a matroid, a rank vector, or a network with --dims");
  FieldsResult result;
  const Stop stop = run_until_stopped(
      [&] {
        const Question binary({}, statement, Field::of(2), options, control.limit_check());
        binary.require_agreement_with_ranks();
        CharacteristicSearch(binary, options, control, searches, result).run();
      },
      result.helper_message);
  if (stop != Stop::kNone) result.stop = stop;
  std::ranges::sort(result.witnesses, {}, [](const Arrangement& code) { return code.field().order(); });
  return result;
}

}  // namespace clrp::fields
