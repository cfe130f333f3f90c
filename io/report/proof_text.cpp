#include "io/report/proof_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/report/answer_text.h"
#include "io/report/code_text.h"
#include "io/report/problem_text.h"
#include "io/text/format_version.h"

namespace clrp::io {
namespace {

constexpr std::array<std::string_view, 5> kRuleWords{"given", "Shannon", "Ingleton", "linear", "copy"};

/// The steps of a claim's proof add up to a multiple of the claim, once the step that names it is left out.
std::pair<Proof, std::string> without_claim(Proof proof) {
  const auto names_claim = [](const ProofStep& step) { return step.given.t != 0; };
  const auto found = std::ranges::find_if(proof.steps, names_claim);
  const std::string multiple = found == proof.steps.end() ? "0" : found->multiplier;
  std::erase_if(proof.steps, names_claim);
  return {std::move(proof), multiple};
}

std::string steps_of(Formulas& formulas, const Proof& proof, Notation notation) {
  std::size_t width = 1;
  for (const ProofStep& step : proof.steps) width = std::max(width, step.multiplier.size());
  std::string text;
  for (Auxiliaries current; const ProofStep& step : proof.steps) {
    if (step.auxiliaries != current) {
      const std::string sentence = formulas.introduce(current = step.auxiliaries);
      if (!sentence.empty())
        text += fmt::format(fmt::runtime(notation == Notation::kLatex ? "\n\\noindent {}:\n\n" : "  {}:\n"),
                            sentence);
    }
    const std::string_view rule = kRuleWords[static_cast<std::size_t>(step.rule)];
    text += notation == Notation::kLatex
                ? fmt::format("\\step{{{}}}{{{}}}{{{}}}\n", step.multiplier, rule, formulas.of(step))
                : fmt::format("  {:>{}} x  {:<8}  {}\n", step.multiplier, width, rule, formulas.of(step));
  }
  return text;
}

std::string argument_of(const Statement& statement, const Proof& proof, Notation notation) {
  Formulas formulas(statement, notation);
  const bool is_latex = notation == Notation::kLatex;
  std::string text =
      fmt::format("{}Add these inequalities, each times its multiplier.\n{}{}", is_latex ? "" : "Proof. ",
                  steps_of(formulas, proof, notation), is_latex ? "\\noindent " : "");
  if (statement.kind == Kind::kSharing || !statement.arrows.empty() || !statement.constraints.empty())
    text += "A set has the rank of all that it determines.\n";
  if (!proof.symmetries.empty())
    text += "By symmetry we may take ranks to be unchanged when the variables are reordered as\n";
  for (const std::vector<int>& image : proof.symmetries)
    text += fmt::format(fmt::runtime(is_latex ? "$({})$;\n" : "  {}\n"), formulas.of(image));
  return text;
}

std::string argument_for_claim(const Statement& statement, const Proof& proof, Notation notation) {
  const auto [steps, multiple] = without_claim(proof);
  if (steps.steps.empty()) return "The two sides are the same.\n";
  return fmt::format("{}The sum is {}.\n", argument_of(statement, steps, notation),
                     multiple == "0"   ? "false, so the premises contradict each other"
                     : multiple == "1" ? "the claim"
                                       : multiple + " times the claim");
}

std::string describe_counterexample(const Statement& statement, const Arrangement& code) {
  const Formulas formulas(statement, Notation::kText);
  std::string text;
  for (const Inequality& claim : statement.claims) {
    const std::int64_t excess =
        Constraint{claim.terms}.value([&](VariableSet set) { return code.rank(set); }) - claim.bound;
    if (excess < 0)
      text += fmt::format("  {}\nfails by {}, with dimensions as entropies.\n", formulas.of(claim), -excess);
  }
  return text + "\n" + describe_code(statement, code);
}

}  // namespace

std::string describe_rules(Rule strongest) {
  if (strongest == Rule::kIngleton) return "Shannon's and Ingleton's inequalities";
  if (strongest == Rule::kCopy) return "Shannon's inequalities and the copy lemma";
  return strongest == Rule::kCommonInformation ? "linear rank inequalities, from common information"
                                               : "Shannon's inequalities";
}

std::string_view describe_scope(bool holds_for_all) {
  return holds_for_all ? "code, linear or not," : "linear code over any field";
}

std::string describe_proof(const Statement& statement, const Proof& proof, Notation notation) {
  return argument_of(statement, proof, notation) + "So every rank cancels";
}

std::string latex_document(const Statement& statement, const std::vector<Theorem>& theorems) {
  std::string text = fmt::format(
      "% clrp format version {}\n\\documentclass{{article}}\n\\usepackage{{amsmath,amsthm}}\n"
      "\\newtheorem{{theorem}}{{Theorem}}\n"
      "\\newcommand{{\\step}}[3]{{{{\\par\\raggedright\\hangindent "
      "9em\\noindent\\makebox[3.5em][r]{{$#1\\times$}}"
      "\\makebox[5em][l]{{\\ #2}}$#3$\\par}}}}\n\\begin{{document}}\n",
      kFormatVersion);
  for (const Theorem& theorem : theorems) {
    const std::string formula =
        theorem.formula ? fmt::format("\n${}$.", Formulas(statement, Notation::kLatex).of(*theorem.formula))
                        : "";
    const bool is_claim = theorem.formula && std::ranges::count(statement.claims, *theorem.formula) > 0;
    text += fmt::format(
        "\n\\begin{{theorem}}\\raggedright\n{}{}\n\\end{{theorem}}\n\\begin{{proof}}\n{}\\end{{proof}}\n",
        theorem.premise, formula,
        is_claim ? argument_for_claim(statement, theorem.proof, Notation::kLatex)
                 : describe_proof(statement, theorem.proof, Notation::kLatex) +
                       (theorem.formula ? ", and what is left is the bound.\n"
                                        : ", and what is left is false.\n"));
  }
  return text + (theorems.empty() ? "Nothing was proved.\n" : "") + "\\end{document}\n";
}

std::vector<Theorem> theorems_of(const Statement& statement, const ProveResult& result) {
  const bool has_premises =
      statement.kind != Kind::kGeneral || !statement.arrows.empty() || !statement.constraints.empty();
  std::vector<Theorem> theorems;
  theorems.reserve(result.proofs.size());
  for (std::size_t i = 0; i < result.proofs.size(); ++i) {
    theorems.push_back({fmt::format("For {}{},",
                                    result.proofs[i].holds_for_all()
                                        ? "any random variables"
                                        : "subspaces over any field, with dimensions as entropies",
                                    has_premises ? ", under the premises" : ""),
                        statement.claims[i], result.proofs[i]});
  }
  return theorems;
}

std::string describe_claims(const std::string& title, const Statement& statement, const ProveResult& result) {
  if (result.counterexample) {
    return fmt::format("Refuted: these subspaces over {} meet the premises of {}, and\n{}\n{}",
                       result.counterexample->field().name(), title,
                       describe_counterexample(statement, *result.counterexample),
                       describe_reading(statement));
  }
  if (result.proofs.empty()) {
    return fmt::format("Unknown: the claim of {} is neither proved nor refuted, because {}.\n{}{}\n", title,
                       describe_stop(result.stop), result.tried.empty() ? "" : "These gave nothing:\n  ",
                       fmt::join(result.tried, "\n  "));
  }
  std::string text = fmt::format(
      "Proved: the claim of {} holds for {}.\n", title,
      result.holds_for_all() ? "any random variables"
                             : "linear codes over every field. That says nothing of other random variables");
  text += describe_reading(statement);
  if (result.scope_stop != Stop::kNone)
    text += fmt::format("The search for a proof for them all was cut short, because {}.\n",
                        describe_stop(result.scope_stop));
  for (std::size_t i = 0; i < result.proofs.size(); ++i) {
    text += fmt::format("\n  {}\nfollows from {}.\n\n{}",
                        Formulas(statement, Notation::kText).of(statement.claims[i]),
                        describe_rules(result.proofs[i].strongest_rule()),
                        argument_for_claim(statement, result.proofs[i], Notation::kText));
  }
  return text;
}

}  // namespace clrp::io
