#include "io/report/proof_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/report/answer_text.h"
#include "io/report/code_text.h"

namespace clrp::io {
namespace {

using ProofNames = std::vector<std::string>;

std::string list(const ProofNames& names, VariableSet set) {
  std::string text;
  for (const int i : set) text.append(text.empty() ? "" : ",").append(names[i]);
  return text;
}

std::string measure(const ProofNames& names, VariableSet a, VariableSet b, VariableSet given) {
  const std::string condition = given.empty() ? "" : fmt::format("|{}", list(names, given));
  return a == b ? fmt::format("H({}{})", list(names, a), condition)
                : fmt::format("I({};{}{})", list(names, a), list(names, b), condition);
}

std::string describe(const ProofNames& names, const Inequality& given) {
  const auto side = [&](int sign) {
    ProofNames parts;
    const auto add = [&](std::int64_t coefficient, const std::string& what) {
      if (sign * coefficient > 0)
        parts.push_back(sign * coefficient == 1 && !what.empty()
                            ? what
                            : fmt::format("{}{}{}", sign * coefficient, what.empty() ? "" : " ", what));
    };
    for (const Term& term : given.terms) add(term.coefficient, measure(names, term.set, term.set, 0));
    add(given.t, "t");
    add(-given.bound, "");
    return parts.empty() ? "0" : fmt::format("{}", fmt::join(parts, " + "));
  };
  return side(1) + " >= " + side(-1);
}

std::pair<std::string, std::string_view> describe(const ProofNames& names, const ProofStep& step) {
  const auto [a, b, c, d] = step.sets;
  switch (step.rule) {
    case Rule::kShannon:
      return {measure(names, a, b, c) + " >= 0", "Shannon"};
    case Rule::kIngleton:
      return {fmt::format("{} + {} + {} >= {}", measure(names, a, b, c), measure(names, a, b, d),
                          measure(names, c, d, 0), measure(names, a, b, 0)),
              "Ingleton"};
    case Rule::kCommonInformation: {
      const auto [first, second] = step.common.value_or(ProofStep::Pair());
      return {fmt::format("H({}) >= {}", names.back(), measure(names, first, second, 0)), "linear"};
    }
    case Rule::kGiven:
      break;
  }
  return {describe(names, step.given), "given"};
}

}  // namespace

std::string describe_rules(Rule strongest) {
  if (strongest == Rule::kIngleton) return "Shannon's and Ingleton's inequalities";
  return strongest == Rule::kCommonInformation ? "linear rank inequalities, from common information"
                                               : "Shannon's inequalities";
}

std::string describe_proof(const Statement& statement, const Proof& proof) {
  std::string text = "Proof. Add these inequalities, each times its multiplier.\n";
  ProofNames names = statement.names;
  names.emplace_back("Z");
  while (std::ranges::count(names, names.back()) > 1) names.back() += '\'';
  std::size_t width = 1;
  for (const ProofStep& step : proof.steps) width = std::max(width, step.multiplier.size());
  std::optional<ProofStep::Pair> common;
  for (const ProofStep& step : proof.steps) {
    if (step.common && step.common != common) {
      text += fmt::format("  With {} the intersection of the spans of {{{}}} and {{{}}}:\n", names.back(),
                          list(names, step.common->first), list(names, step.common->second));
    }
    common = step.common;
    const auto [inequality, rule] = describe(names, step);
    text += fmt::format("  {:>{}} x  {:<8}  {}\n", step.multiplier, width, rule, inequality);
  }

  if (statement.kind == Kind::kSharing || !statement.arrows.empty() || !statement.constraints.empty()) {
    text += "A set has the rank of all that it determines.\n";
  }
  if (!proof.symmetries.empty())
    text += "By symmetry we may take ranks to be unchanged when the variables are reordered as\n";
  for (const std::vector<int>& image : proof.symmetries) {
    ProofNames order;
    for (const int variable : image) order.push_back(names[variable]);
    text += fmt::format("  {}\n", fmt::join(order, " "));
  }
  return text + "So every rank cancels";
}

std::string describe_ratio(const std::string& title, const Statement& statement, const RatioResult& result) {
  const bool is_network = statement.kind == Kind::kNetwork;
  std::string text = fmt::format(
      "The {} {} is ",
      is_network ? "linear coding capacity of" : "best information ratio of a linear scheme for", title);
  if (result.proved == result.achieved) {
    text += fmt::format("exactly {}.\n", result.proved);
    if (result.code)
      text += fmt::format("That is reached over {}, and no other field does better.\n",
                          result.code->field().name());
  } else {
    text += fmt::format("between {} and {}.\nThe search stopped because {}.\n",
                        is_network ? result.achieved : result.proved,
                        is_network ? result.proved : result.achieved, describe_stop(result.stop));
  }
  if (result.code) {
    text += fmt::format("\nThis code over {} achieves {}, with dimensions {}.\n\n{}",
                        result.code->field().name(), result.achieved, fmt::join(result.code->dims(), ", "),
                        describe_code(statement, *result.code));
  } else if (!is_network && result.achieved != "inf") {
    text += fmt::format(
        "\nSharing the secret apart for each authorized set achieves {} over any field. That scheme is not "
        "written out.\n",
        result.achieved);
  }
  if (result.proof) {
    const Rule strongest = result.proof->strongest_rule();
    text += fmt::format(
        "\nNo {} does better than {}, by {}.\nRanks are scaled so that {} 1, and t is the "
        "largest {}.\n\n{}, and what is left is the bound.\n",
        strongest == Rule::kShannon ? "code, linear or not," : "linear code over any field", result.proved,
        describe_rules(strongest), is_network ? "each source has" : "the secret has",
        is_network ? (statement.capacities.empty() ? "edge" : "edge for each unit of its capacity") : "share",
        describe_proof(statement, *result.proof));
  }
  return text;
}

}  // namespace clrp::io
