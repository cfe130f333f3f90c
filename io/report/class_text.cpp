#include "io/report/class_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/algebra/rank_vector.h"
#include "core/problem/code_groups.h"
#include "io/report/answer_text.h"
#include "io/report/code_text.h"
#include "io/report/linear_code.h"

namespace clrp::io {
namespace {

std::string describe_code_by_distance(const ListedClass& listed) {
  std::string text = fmt::format("  automorphisms: {}", listed.automorphisms.decimal());
  if (has_only_points(listed.code))
    text += fmt::format(" of the points, {} of the code",
                        monomial_order(listed.code, listed.automorphisms).decimal());
  if (listed.rank_automorphisms)
    text += fmt::format(", {} of the rank function", listed.rank_automorphisms->decimal());
  return fmt::format("{}\n{}\n", text, describe_linear_code(listed.code));
}

std::string describe_growth(const SearchStats& stats, Growth growth) {
  const bool is_by_rows = growth == Growth::kRows || growth == Growth::kDualRows;
  constexpr std::array<std::string_view, 5> kKept{
      "", "the parts of these codes, with fewer subspaces",
      "the subcodes that lead to these codes, without their zero coordinates",
      "the codes with fewer coordinates, the same redundancy and the same distance",
      "the subcodes that lead to the duals of these codes, without their zero coordinates"};
  constexpr std::string_view kRow = "{:>9}  {:>14}  {:>14}  {:>15}  {:>16}\n";
  std::string text = fmt::format("On the way, by {}: {}\n", kGrowthKeys[static_cast<std::size_t>(growth)],
                                 kKept[static_cast<std::size_t>(growth)]);
  text += fmt::format(kRow, is_by_rows ? "dimension" : "length", "classes", is_by_rows ? "" : "complete",
                      "canonical forms", "finished classes");
  for (std::size_t size = 0; size < stats.levels.size(); ++size) {
    const LevelStats& level = stats.levels[size];
    text += fmt::format(kRow, size, level.classes, is_by_rows ? "" : std::to_string(level.complete),
                        level.canonical_forms, level.completed);
  }
  return text;
}

}  // namespace

std::string_view isomorphism_name(Isomorphism up_to) {
  return up_to == Isomorphism::kWeak ? "weak" : up_to == Isomorphism::kStrong ? "strong" : "projective";
}

std::vector<std::uint8_t> short_rank_vector(const Arrangement& code) {
  constexpr int kLongestCode = 8;
  if (code.size() > kLongestCode || !code.is_packed()) return {};
  std::vector<std::uint8_t> ranks = rank_vector_of(code);
  ranks.erase(ranks.begin());
  return ranks;
}

std::string describe_listed_class(const Question& question, const ListedClass& listed) {
  if (question.problem.is_by_distance()) return describe_code_by_distance(listed);
  std::vector<std::string> pmap;
  pmap.reserve(listed.pmap.size());
  for (const int variable : listed.pmap)
    pmap.push_back(fmt::format("{}->{}", pmap.size() + 1, question.statement.names[variable]));
  std::string text =
      fmt::format("  rank: {}\n  dimensions: {}\n  p-map: {}\n  automorphisms: {}\n", listed.code.ambient(),
                  fmt::join(listed.code.dims(), " "), fmt::join(pmap, " "), listed.automorphisms.decimal());
  if (listed.rank_automorphisms)
    text += fmt::format("  automorphisms of the rank function: {}\n", listed.rank_automorphisms->decimal());
  if (const auto ranks = short_rank_vector(listed.code); !ranks.empty())
    text += fmt::format("  rank vector: {}\n", fmt::join(ranks, " "));
  return fmt::format("{}\n{}\n", text, describe_code(question.statement, listed.code));
}

std::string describe_enumeration(const Question& question, const EnumerateResult& result, Isomorphism up_to) {
  const std::string classes = fmt::format("{} {} of codes for {} over {} with\n{}", isomorphism_name(up_to),
                                          result.count == 1U ? "class" : "classes", question.title,
                                          question.problem.field->name(), describe_class(question));
  if (!result.count)
    return fmt::format("Unknown: the number of {}\nThe enumeration is incomplete, because {}.\n", classes,
                       describe_stop(result.stop));

  constexpr std::string_view kRow = "{:>4}  {:>14}  {:>16}  {:>15}  {:>16}\n";
  std::string text = fmt::format("{} {}\n", *result.count, classes);
  if (up_to == Isomorphism::kProjective) return text;
  if (result.stats.settled_by == kSingletonBound)
    return text + "No rank in this class is within Singleton's bound.\n";
  if (result.stats.growth) return text + describe_growth(result.stats, *result.stats.growth);
  text +=
      fmt::format(kRow, "size", "simple classes", "rank evaluations", "canonical forms", "finished classes");
  for (std::size_t size = 0; size < result.stats.levels.size(); ++size) {
    const LevelStats& level = result.stats.levels[size];
    text += fmt::format(kRow, size, level.classes, level.rank_evaluations, level.canonical_forms,
                        level.completed);
  }
  return text;
}

}  // namespace clrp::io
