#include "search/questions/inspect/inspect.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "clrp/error.h"
#include "core/base/random_stream.h"
#include "core/oracle/dependent_sets.h"
#include "core/trusted/weight_enumerator.h"
#include "search/methods/codes/code_form.h"
#include "search/methods/codes/code_job.h"
#include "search/methods/codes/costs.h"
#include "search/methods/codes/weights.h"

namespace clrp {
namespace {

/// A walk polls after about 50 microseconds.
constexpr int kPollsOfProbe = 2000;
/// Past this, even starting a walk takes long.
constexpr double kMostCellsOfProbe = 2e7;

mpz_class sum_of_parts(const std::vector<std::uint64_t>& counts) {
  mpz_class sum;
  for (const std::uint64_t count : counts) sum += mpz_class(std::to_string(count));
  return sum;
}

std::vector<std::string> decimals_of(const codes::Weights& weights) {
  std::vector<std::string> decimals;
  decimals.reserve(weights.size());
  for (const mpz_class& count : weights) decimals.push_back(count.get_str());
  return decimals;
}

/// Each step writes what it has shown at once, so a stop loses nothing that was settled.
class Inspector {
 public:
  Inspector(const oracle::LinearCode& code, const InspectSettings& settings, const RunControl& control,
            Inspection& result)
      : code_(code),
        checks_(oracle::SubspaceList::of_columns(code.field(), code.checks())),
        control_(control),
        is_exhaustive_(settings.is_exhaustive),
        result_(result) {
    if (code.dimension() > 0) {
      result.least_distance = 1;
      result.most_distance = code.lightest_row();
    }
    if (!settings.erasures) return;
    mpz_class patterns;
    mpz_bin_uiui(patterns.get_mpz_t(), code.length(), *settings.erasures);
    result.erasures = {*settings.erasures, patterns.get_str()};
  }

  void run() {
    // The distance may settle a count that would be slow.
    if (result_.erasures && (result_.erasures->size > code_.redundancy() ||
                             codes::cost_of_erasures(code_, result_.erasures->size) <= kInspectionReach))
      count_erasures(*result_.erasures);
    if (codes::cost_of_weights(code_) <= kInspectionReach) take_weights(codes::weights_of(code_, control_));
    find_distance(kInspectionReach);
    if (result_.erasures && !result_.erasures->unrepairable) count_erasures(*result_.erasures);
    if (is_exhaustive_) find_distance(HUGE_VAL);
    if (result_.weights.empty() && (code_.dimension() == 0 || result_.least_distance > code_.redundancy()))
      take_weights(codes::weights_of_mds(code_));
    if (codes::CodeForm::can_take(code_)) count_automorphisms();
    if (result_.weights.empty() && is_exhaustive_ && std::isfinite(codes::cost_of_weights(code_)))
      take_weights(codes::weights_of(code_, control_));
  }

 private:
  [[nodiscard]] bool has_distance() const { return result_.least_distance == result_.most_distance; }

  void take_weights(const codes::Weights& weights) {
    result_.weights = decimals_of(weights);
    result_.dual_weights = decimals_of(trusted::dual_weights(weights, code_.field()->order()));
    if (code_.dimension() == 0) return;
    const auto lightest =
        std::find_if(weights.begin() + 1, weights.end(), [](const mpz_class& count) { return count != 0; });
    result_.least_distance = result_.most_distance = static_cast<int>(lightest - weights.begin());
  }

  /// The first dependent set of the check matrix in one part, within that many polls.
  [[nodiscard]] std::optional<std::vector<int>> first_unrepairable(oracle::SetQuery query,
                                                                   std::int64_t polls) const {
    std::optional<std::vector<int>> found;
    query.as_rows = true;
    query.visit = [&](std::span<const int> members) {
      found.emplace(members.begin(), members.end());
      return false;
    };
    query.poll = [&] {
      control_.throw_if_stopped();
      if (--polls < 0) throw Stopped{Stop::kBudgetSpent};
    };
    const Stop stop = run_until_stopped([&] { oracle::find_dependent_sets(checks_, query); });
    if (stop != Stop::kNone && stop != Stop::kBudgetSpent) throw Stopped{stop};
    return found;
  }

  /// A short search, for where such sets are many.
  [[nodiscard]] std::optional<std::vector<int>> probe(int size) const {
    if (1.0 * size * code_.length() * checks_.rows().cells() > kMostCellsOfProbe) return std::nullopt;
    return first_unrepairable({size}, kPollsOfProbe);
  }

  /// It is checked on the generator matrix, which the walk did not use.
  void take_example(ErasureCount& erasures, std::optional<std::vector<int>> lost) const {
    if (!lost) return;
    std::vector<int> kept;
    for (int column = 0; column < code_.length(); ++column) {
      if (!std::ranges::binary_search(*lost, column)) kept.push_back(column);
    }
    if (oracle::SubspaceList::of_columns(code_.field(), code_.generator()).rank(kept) == code_.dimension())
      throw std::logic_error("a pattern that should lose information can be repaired");
    erasures.example = std::move(lost);
  }

  void count_erasures(ErasureCount& erasures) {
    if (erasures.size > code_.redundancy()) {
      std::vector<int> first(erasures.size);
      std::iota(first.begin(), first.end(), 0);
      take_example(erasures, first);
      erasures.unrepairable = erasures.patterns;
      return;
    }
    if (erasures.size < result_.least_distance || code_.dimension() == 0) {
      erasures.unrepairable = "0";
      return;
    }
    if (codes::cost_of_erasures(code_, erasures.size) > kInspectionReach)
      take_example(erasures, probe(erasures.size));
    const std::vector<std::uint64_t> counts = count_by_part(erasures.size);
    erasures.unrepairable = sum_of_parts(counts).get_str();
    const std::uint64_t part =
        std::ranges::find_if(counts, [](std::uint64_t count) { return count != 0; }) - counts.begin();
    if (part < counts.size() && !erasures.example)
      take_example(erasures, first_unrepairable({.size = erasures.size, .part = part, .parts = counts.size()},
                                                INT64_MAX));
  }

  /// A set is unrepairable just if it holds the support of a word, so a count also bounds the distance.
  std::vector<std::uint64_t> count_by_part(int size) {
    std::vector<std::uint64_t> counts = codes::count_unrepairable(code_, size, control_);
    if (sum_of_parts(counts) == 0) {
      result_.least_distance = std::max(result_.least_distance, size + 1);
    } else {
      result_.most_distance = std::min(result_.most_distance, size);
    }
    return counts;
  }

  /// Each order of the columns gives an echelon form whose rows are words with many zeros.
  void try_information_sets() {
    const int length = code_.length();
    const oracle::MatrixView rows = code_.generator();
    std::vector<oracle::Entry> entries(rows.entries.begin(), rows.entries.end());
    RandomStream random(length);
    const double cost = 1e4 + (length * (20.0 * length + (0.1 * rows.rows * rows.rows)));
    for (int tries = static_cast<int>(std::min(kInspectionReach / 16 / cost, 200.0));
         tries > 0 && !has_distance(); --tries) {
      control_.throw_if_stopped();
      for (int column = 1; column < length; ++column) {
        const auto other = random.below(column + 1);
        for (std::size_t row = 0; row < entries.size(); row += length)
          std::swap(entries[row + column], entries[row + other]);
      }
      result_.most_distance =
          std::min(result_.most_distance,
                   oracle::LinearCode(code_.field(), {rows.rows, length, entries}).lightest_row());
    }
  }

  /// It takes a count to know how many sets there are to measure, and that is made only if it costs little.
  Work cost_by_hyperplanes(Work most) {
    const Work walk = codes::cost_of_erasures(code_, code_.redundancy());
    if (2 * walk >= most) return HUGE_VAL;
    if (!dependent_bases_) dependent_bases_ = sum_of_parts(count_by_part(code_.redundancy())).get_d();
    return walk + codes::cost_of_hyperplanes(code_, *dependent_bases_);
  }

  /// From above while light words are easy to find, and then by the cheapest complete method. If none is in
  /// reach, it raises the lower bound as far as that is.
  void find_distance(Work reach) {
    if (!has_distance()) try_information_sets();
    while (!has_distance()) {
      const int size = result_.most_distance - 1;
      const Work by_sets = codes::cost_of_erasures(code_, size);
      if (by_sets > kInspectionReach / 64 && probe(size)) {
        result_.most_distance = size;
        continue;
      }
      const Work by_words = codes::cost_of_weights(code_);
      const Work by_hyperplanes = cost_by_hyperplanes(std::min({by_sets, by_words, reach}));
      if (has_distance()) return;
      const Work least = std::min({by_sets, by_words, by_hyperplanes});
      const Work from_below = codes::cost_of_erasures(code_, result_.least_distance);
      if (least > reach || 16 * from_below < least) {
        if (from_below > reach) return;
        count_by_part(result_.least_distance);
      } else if (least == by_sets) {
        count_by_part(size);
      } else if (least == by_words) {
        take_weights(codes::weights_of(code_, control_));
      } else {
        result_.least_distance = result_.most_distance =
            code_.length() - codes::most_zeros_of_a_word(code_, control_);
      }
    }
  }

  void count_automorphisms() {
    control_.announce("automorphisms");
    const Work budget = is_exhaustive_ ? HUGE_VAL : kInspectionReach;
    const Stop stop = run_until_stopped(
        [&] { result_.automorphisms = codes::CodeForm(code_, control_, budget).symmetry(); });
    if (stop != Stop::kNone && stop != Stop::kBudgetSpent) throw Stopped{stop};
  }

  const oracle::LinearCode& code_;
  oracle::SubspaceList checks_;
  const RunControl& control_;
  bool is_exhaustive_;
  Inspection& result_;
  std::optional<double> dependent_bases_;
};

}  // namespace

Inspection inspect_code(const oracle::LinearCode& code, const InspectSettings& settings,
                        const RunControl& control) {
  if (settings.erasures && (*settings.erasures < 0 || *settings.erasures > code.length()))
    throw InputError(
        fmt::format("a code of length {} cannot have {} erasures", code.length(), *settings.erasures));
  Inspection result;
  Inspector inspector(code, settings, control, result);
  result.stop = run_until_stopped([&] { inspector.run(); });
  return result;
}

}  // namespace clrp
