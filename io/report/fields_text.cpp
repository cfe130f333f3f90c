#include "io/report/fields_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/report/answer_text.h"
#include "io/report/code_text.h"
#include "io/report/problem_text.h"
#include "io/report/proof_text.h"
#include "io/report/stop_text.h"

namespace clrp::io {
namespace {

std::string_view describe_method(std::string_view method) {
  if (method == "singular")
    return "elimination and Groebner bases in Singular, over the rationals and for each prime that those "
           "divide by";
  if (method == "tutte")
    return "Tutte's theorem that a binary matroid is regular or needs characteristic 2, and a search over "
           "GF(3)";
  if (method == "construction")
    return "the matrices that graphs and uniform matroids have in every characteristic";
  return "Shannon's inequalities, with ranks rounded to whole dimensions";
}

std::string describe_witness_fields(const FieldsResult& result) {
  std::vector<std::string> names;
  names.reserve(result.witnesses.size());
  for (const Arrangement& code : result.witnesses) names.push_back(code.field().name());
  return fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace

std::string describe(const Characteristics& set) {
  if (set.primes.empty()) return set.has_zero ? "every characteristic" : "no characteristic";
  const std::span<const std::int64_t> others = std::span(set.primes).first(set.primes.size() - 1);
  const std::string list =
      fmt::format("{}{}{}", fmt::join(others, ", "), others.empty() ? "" : " and ", set.primes.back());
  return set.has_zero ? "every characteristic but " + list
                      : fmt::format("characteristic{} {} alone", others.empty() ? "" : "s", list);
}

std::string describe_fields(const std::string& title, const Statement& statement, const ClassOptions& options,
                            const FieldsResult& result, const LimitCheck& check) {
  const std::string codes = describe_class_briefly(options);
  const std::string noun =
      fmt::format("{}{}", statement.kind == Kind::kNetwork ? "a linear network code" : "a representation",
                  codes.empty() ? "" : " (" + codes + ")");
  std::string text;
  if (result.is_exact()) {
    text = fmt::format("{} has {} in {}{}.\n", title, noun, describe(result.at_most),
                       result.at_most.has_zero ? ", and that includes 0" : "");
  } else {
    text = fmt::format(
        "Unknown: the characteristics in which {} has {}, because {}.\n  shown so far: {}\n  still possible: "
        "{}\n",
        title, noun, describe_stop_of(result), describe(result.at_least), describe(result.at_most));
  }
  if (!result.at_least.is_empty())
    text += "That is over some field of each characteristic, not over all of them.\n";
  text += describe_reading(statement);
  if (result.proof) {
    text +=
        fmt::format("\nThis follows from {}. `clrp verify` checks it.\n\n{}, and what is left is false.\n",
                    describe_rules(result.proof->strongest_rule()), describe_proof(statement, *result.proof));
  }
  if (!result.witnesses.empty()) {
    text +=
        fmt::format("\nWitnesses, which `clrp verify` checks, are over {}. The first:\n\n{}",
                    describe_witness_fields(result), describe_code(statement, result.witnesses[0], check));
  } else if (!result.at_least.is_empty()) {
    text += result.stop == Stop::kNone
                ? "\nNo field up to GF(256) has one.\n"
                : fmt::format("\nThere is no witness yet, because {}.\n", describe_stop_of(result));
  }
  if (!result.methods.empty()) text += "\n`clrp verify` cannot check the rest, which rests on\n";
  for (const std::string_view method : result.methods) text += fmt::format("  {}\n", describe_method(method));
  return text;
}

std::string describe_fields_briefly(std::size_t line, std::string_view name, const FieldsResult& result) {
  const std::string answer =
      result.is_exact() ? describe(result.at_most)
                        : fmt::format("unknown ({}): at least {}, at most {}", describe_stop_of(result),
                                      describe(result.at_least), describe(result.at_most));
  return fmt::format("{}: {}{}{}{}\n", line, answer,
                     result.witnesses.empty() ? "" : "; " + describe_witness_fields(result),
                     name.empty() ? "" : "  # ", name);
}

}  // namespace clrp::io
