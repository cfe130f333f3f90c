#include "search/questions/solve/refutations.h"

#include <functional>
#include <stdexcept>

#include "core/trusted/proof_checker.h"
#include "search/methods/bounds/bounds.h"
#include "search/methods/bounds/cuts.h"
#include "search/methods/bounds/minor_bounds.h"
#include "search/methods/bounds/subproblem_bounds.h"

namespace clrp {
namespace {

/// Makes the result a no, or else returns the fault in the proof.
std::string conclude(const Question& question, Proof proof, const RunControl& control, SolveResult& result) {
  const trusted::Refutation refutation =
      trusted::check_refutation(question.statement, question.options, proof, control.limit_check());
  if (!refutation.fault.empty()) return refutation.fault;
  const bool is_for_all = proof.holds_for_all() && refutation.ranks == RankValues::kReal;
  result.answer = Answer::kNo;
  result.scope = is_for_all ? Scope::kAllCodes : Scope::kEveryField;
  result.proof = std::move(proof);
  return "";
}

SolveResult attempt(const std::function<void(SolveResult&)>& work) {
  SolveResult result;
  result.stats.engine = "bounds";
  result.stop = run_until_stopped([&] { work(result); });
  if (result.stop == Stop::kNone && !result.proof) result.stop = Stop::kBoundsTooWeak;
  return result;
}

std::optional<Proof> proof_by_program(const Question& question, Rule strongest, const RunControl& control) {
  const Problem& problem = question.problem;
  if (!problem.ranks.empty()) {
    std::optional<Proof> proof =
        covers(strongest, Rule::kIngleton) ? bounds::refute_ranks(problem, control) : std::nullopt;
    if (proof || strongest < Rule::kCommonInformation) return proof;
  }
  const auto refute = [&](RankValues ranks) {
    return bounds::refute(
        trusted::Premises::of_class(question.statement, question.options, ranks, control.limit_check()),
        strongest, control);
  };
  // A proof that does not round holds for more codes.
  std::optional<Proof> proof = refute(RankValues::kReal);
  return proof || !problem.has_rounded_arrow ? proof : refute(RankValues::kWhole);
}

}  // namespace

// The searches' class is cut off at the rank limit, and a part's premises are derived ones. So these two may
// come to a proof that is none for the question as it was asked, and that is then dropped.
SolveResult refute_by_cut(const Question& question, const RunControl& control) {
  return attempt([&](SolveResult& result) {
    if (std::optional<Proof> proof =
            bounds::refute_by_cut(question.statement, question.problem, control.limit_check()))
      conclude(question, std::move(*proof), control, result);
  });
}

SolveResult refute_by_parts(const Question& question, std::span<const VariableSet> parts, Rule strongest,
                            const RunControl& control) {
  control.announce("linear programs on parts");
  return attempt([&](SolveResult& result) {
    for (const VariableSet part : parts) {
      std::optional<Proof> proof = bounds::refute_subproblem(question.problem, part, strongest, control);
      if (!proof || !conclude(question, std::move(*proof), control, result).empty()) continue;
      if (part != question.problem.variables()) result.core = part;
      return;
    }
  });
}

SolveResult refute_by_minor(const Question& question, const Matroid& matroid, const Minor& minor,
                            const RunControl& control) {
  return attempt([&](SolveResult& result) {
    std::optional<Proof> proof = bounds::refute_minor(matroid, minor, control);
    const std::string fault = proof ? conclude(question, std::move(*proof), control, result) : "";
    if (!fault.empty()) throw std::logic_error("a minor gave a wrong proof: " + fault);
  });
}

SolveResult refute_by_program(const Question& question, Rule strongest, const RunControl& control) {
  control.announce("linear program");
  return attempt([&](SolveResult& result) {
    std::optional<Proof> proof = proof_by_program(question, strongest, control);
    const std::string fault = proof ? conclude(question, std::move(*proof), control, result) : "";
    if (!fault.empty()) throw std::logic_error("a bound gave a wrong proof: " + fault);
  });
}

}  // namespace clrp
