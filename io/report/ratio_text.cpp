#include "io/report/ratio_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/report/answer_text.h"
#include "io/report/mixture_text.h"
#include "io/report/problem_text.h"
#include "io/text/format_version.h"
#include "io/text/text.h"

namespace clrp::io {
namespace {

std::pair<std::string, std::string> lower_and_upper(const Statement& statement, const RatioResult& result) {
  return statement.kind == Kind::kNetwork ? std::pair(result.achieved, result.proved)
                                          : std::pair(result.proved, result.achieved);
}

std::string describe_scaling(const Statement& statement) {
  const bool is_network = statement.kind == Kind::kNetwork;
  return fmt::format(
      "Ranks are scaled so that {} 1, and t is the largest {}.",
      is_network ? "each source has" : "the secret has",
      is_network ? (statement.capacities.empty() ? "edge" : "edge for each unit of its capacity") : "share");
}

}  // namespace

std::string describe_ratio(const std::string& title, const Statement& statement, const RatioResult& result,
                           bool is_converse_only, const LimitCheck& check) {
  const bool is_network = statement.kind == Kind::kNetwork;
  const auto [lower, upper] = lower_and_upper(statement, result);
  std::string text = fmt::format(
      "The {} {} is ",
      is_network ? "linear coding capacity of" : "best information ratio of a linear scheme for", title);
  if (lower == upper) {
    text += fmt::format("exactly {}.\n", lower);
    if (result.code)
      text += fmt::format("That is reached over {}, and no other field does better.\n",
                          result.code->field().name());
  } else {
    text += fmt::format("between {} and {}.\n", lower, upper);
    if (result.stop != Stop::kNone)
      text += fmt::format("The search stopped because {}.\n", describe_stop(result.stop));
    if (is_converse_only) text += "No code was searched for.\n";
  }
  if (result.proof) text += describe_reading(statement);
  if (result.code) {
    text += fmt::format("\nThis code over {} achieves {}, with dimensions {}.\n\n{}",
                        result.code->field().name(), result.achieved, fmt::join(result.code->dims(), ", "),
                        describe_mixed_code(statement, *result.code, result.mixture, check));
  } else if (!is_network && result.achieved != "inf") {
    text += fmt::format(
        "\nSharing the secret apart for each authorized set achieves {} over any field. That scheme is not "
        "written out.\n",
        result.achieved);
  }
  if (result.proof) {
    text += fmt::format("\nNo {} does better than {}, by {}.\n{}\n\n{}, and what is left is the bound.\n",
                        describe_scope(result.proof->holds_for_all()), result.proved,
                        describe_rules(result.proof->strongest_rule()), describe_scaling(statement),
                        describe_proof(statement, *result.proof));
  }
  return text;
}

std::vector<Theorem> theorems_of(const Statement& statement, const RatioResult& result) {
  if (!result.proof) return {};
  // A network's capacity is the reciprocal of t.
  const std::size_t slash = result.proved.find('/');
  Inequality bound{{},
                   to_integer(slash == std::string::npos ? "1" : result.proved.substr(slash + 1)).value_or(0),
                   to_integer(result.proved.substr(0, slash)).value_or(0)};
  if (statement.kind == Kind::kNetwork) std::swap(bound.t, bound.bound);
  const std::string_view scope = describe_scope(result.proof->holds_for_all());
  if (bound.t == 0 || bound.bound == 0)
    return {{fmt::format("No {} does better than {}.", scope, result.proved), {}, *result.proof}};
  return {{fmt::format("{} Then each {} has", describe_scaling(statement), scope), bound, *result.proof}};
}

std::string describe_ratio_briefly(std::size_t line, std::string_view name, const Statement& statement,
                                   const RatioResult& result) {
  const auto [lower, upper] = lower_and_upper(statement, result);
  return fmt::format("{}: {}{}{}\n", line,
                     lower == upper ? lower : fmt::format("between {} and {}", lower, upper),
                     name.empty() ? "" : "  # ", name);
}

std::string_view ratio_csv_header() {
  return "format_version,line,name,status,lower,upper,proof_holds_for,field,message_size,parts,seconds\n";
}

std::string ratio_csv(std::size_t line, std::string_view name, const Statement& statement,
                      const RatioResult& result) {
  const auto [lower, upper] = lower_and_upper(statement, result);
  return fmt::format("{},{},{},{},{},{},{},{},{:.3f}\n", kFormatVersion, line, csv_cell(name),
                     lower == upper ? "exact" : "open", lower, upper,
                     !result.proof || result.proof->holds_for_all() ? "all" : "linear",
                     result.code ? fmt::format("{},{},{}", result.code->field().order(),
                                               (*result.code)[0].dim(), result.mixture.parts.size())
                                 : ",,",
                     result.stats.seconds);
}

std::string failed_ratio_csv(std::size_t line, std::string_view status) {
  return fmt::format("{},{},,{},,,,,,,\n", kFormatVersion, line, status);
}

}  // namespace clrp::io
