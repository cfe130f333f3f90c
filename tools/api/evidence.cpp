// The calls whose results carry evidence that verify() can check.
#include "clrp/solver.h"

#include "io/report/answer_text.h"
#include "io/report/curve_text.h"
#include "io/report/fields_text.h"
#include "io/report/json_writer.h"
#include "io/report/proof_text.h"
#include "io/report/ratio_text.h"
#include "io/report/region_text.h"
#include "io/stored/result_reader.h"
#include "tools/api/call.h"

namespace clrp::solver {
namespace {

Witness witness_of(const Arrangement& code) { return {code.field().order(), code.bases()}; }

std::optional<Witness> witness_if(const std::optional<Arrangement>& code) {
  return code ? std::optional(witness_of(*code)) : std::nullopt;
}

HoldsFor holds_for(bool is_for_all) { return is_for_all ? HoldsFor::kAllCodes : HoldsFor::kLinearCodes; }

std::optional<clrp::Rule> internal_rule(std::optional<Rule> rule) {
  if (!rule) return std::nullopt;
  switch (*rule) {
    case Rule::kShannon:
      return clrp::Rule::kShannon;
    case Rule::kIngleton:
      return clrp::Rule::kIngleton;
    case Rule::kCommonInformation:
      return clrp::Rule::kCommonInformation;
    case Rule::kCopy:
      return clrp::Rule::kCopy;
  }
  throw InputError("there is no such rule");
}

/// `Sided` has its own defaults for the fields and the rule.
template <class Sided>
Sided settings_of(const BoundOptions& options) {
  Sided settings;
  for (const int order : options.fields) std::ignore = Field::of(order);
  if (!options.fields.empty()) settings.fields = options.fields;
  if (const std::optional<clrp::Rule> rule = internal_rule(options.strongest)) {
    const clrp::Rule strongest = *rule;
    settings.strongest = strongest;
  }
  return settings;
}

TwoSidedSettings two_sided_settings(const BoundOptions& options, Engine engine) {
  using Methods = TwoSidedSettings::Methods;
  if (engine == Engine::kOrbits || engine == Engine::kGroebner)
    throw InputError("ratio and tradeoff do not take that engine");
  auto settings = settings_of<TwoSidedSettings>(options);
  if (engine == Engine::kDirect) settings.methods = Methods::kDirect;
  if (engine == Engine::kParts) settings.methods = Methods::kParts;
  if (engine == Engine::kBounds || options.is_converse_only) settings.methods = Methods::kBounds;
  return settings;
}

Report report_before_question(const RunControl& control) {
  const Stop stop = run_until_stopped([&] { control.throw_if_stopped(); });
  return report_of("", io::stop_json(stop), stop);
}

}  // namespace

Explanation Problem::explain(const Options& options, std::optional<Rule> strongest) const {
  const Call call(state_->settings, options);
  const std::optional<Question> question = state_->question_of(options, call.control());
  if (!question) return {.report = report_before_question(call.control())};
  SolveSettings settings = state_->solve_settings();
  settings.strongest = internal_rule(strongest);
  const SolveResult result =
      call.search([&] { return identity_of(*question, settings); },
                  [&](const RunControl& control) { return clrp::solve(*question, control, settings); });
  Explanation explanation{.report = report_of(io::describe_answer(*question, result, call.report_limits()),
                                              io::answer_json(*question, result), result.stop)};
  if (result.code) {
    explanation.answer = Answer::kYes;
    explanation.code = result.code->bases();
  } else if (result.answer == clrp::Answer::kNo) {
    explanation.answer = Answer::kNo;
    explanation.reason = io::reason_key(result);
    if (result.scope != Scope::kThisField)
      explanation.holds_for = holds_for(result.scope == Scope::kAllCodes);
    explanation.has_proof = result.proof.has_value();
  }
  return explanation;
}

BoundedRegion Problem::bounded_region(Rule outer, const Options& options) const {
  std::ignore = state_->plain_statement();
  const bool has_class = !options.dims.empty() || !options.singletons.empty();
  if (!has_class && (options.rank || options.simple_size))
    throw InputError("a class for a region needs dims or singletons");
  Options asked = options;
  if (!has_class) {
    asked.singletons = {0};  // unused
    asked.time_limit_seconds = options.time_limit_seconds.value_or(kOpenEndedSeconds);
  }
  const Call call(state_->settings, asked);
  std::optional<Question> question = state_->question_of(asked, call.control());
  if (!question) return {.report = report_before_question(call.control())};
  const RegionSettings settings{state_->solve_settings().engine, internal_rule(outer), !has_class};
  const RegionResult result =
      call.search([&] { return identity_of(*question, settings); },
                  [&](const RunControl& control) { return find_region(*question, control, settings); });
  if (!has_class) question->options = {};
  const OuterBound bound = result.outer.value_or(OuterBound());
  return {region_of(result.cone, result.dim_vectors), region_of(bound.cone),
          result.outer && bound.open_rays.empty(), holds_for(bound.holds_for_all()),
          report_of(io::describe_region(*question, result, has_class, call.report_limits()),
                    io::region_json(*question, result), result.stop)};
}

Fields Problem::fields(const Options& options) const {
  const Statement& statement = state_->plain_statement();
  const ClassOptions codes = state_->class_of(options);
  const Call call(state_->settings, options);
  const FieldsResult result =
      call.search([&] { return identity_of(kProblemTitle, statement, codes); },
                  [&](const RunControl& control) { return find_fields(statement, codes, control); });
  Fields found{{result.at_least.has_zero, result.at_least.primes},
               {result.at_most.has_zero, result.at_most.primes},
               {},
               report_of(io::describe_fields(kProblemTitle, statement, codes, result, call.report_limits()),
                         io::fields_json(statement, codes, result), result.stop)};
  for (const Arrangement& code : result.witnesses) found.witnesses.push_back(witness_of(code));
  return found;
}

Ratio Problem::ratio(const BoundOptions& options) const {
  const Statement& statement = state_->plain_statement();
  const Call call(state_->settings, options);
  const TwoSidedSettings settings = two_sided_settings(options, state_->settings.engine);
  const RatioResult result =
      call.search([&] { return identity_of("ratio", kProblemTitle, statement, settings); },
                  [&](const RunControl& control) { return find_ratio(statement, settings, control); });
  const bool is_capacity = statement.kind == Kind::kNetwork;
  return {is_capacity ? result.achieved : result.proved, is_capacity ? result.proved : result.achieved,
          witness_if(result.code), holds_for(!result.proof || result.proof->holds_for_all()),
          report_of(io::describe_ratio(kProblemTitle, statement, result,
                                       settings.methods == TwoSidedSettings::Methods::kBounds,
                                       call.report_limits()),
                    io::ratio_json(statement, result), result.stop)};
}

Judgement Problem::prove(const BoundOptions& options) const {
  const Statement& statement = state_->plain_statement();
  const Call call(state_->settings, options);
  const auto settings = settings_of<ProveSettings>(options);
  const ProveResult result =
      call.search([&] { return identity_of(kProblemTitle, statement, settings); },
                  [&](const RunControl& control) { return clrp::prove(statement, settings, control); });
  Answer answer = result.proofs.empty() ? Answer::kUnknown : Answer::kYes;
  if (result.counterexample) answer = Answer::kNo;
  return {answer, holds_for(result.holds_for_all()), witness_if(result.counterexample),
          report_of(io::describe_claims(kProblemTitle, statement, result), io::claims_json(statement, result),
                    result.stop)};
}

Curve Problem::tradeoff(const BoundOptions& options) const {
  const Statement& statement = state_->plain_statement();
  const Call call(state_->settings, options);
  const TwoSidedSettings settings = two_sided_settings(options, state_->settings.engine);
  const TradeoffResult result =
      call.search([&] { return identity_of("tradeoff", kProblemTitle, statement, settings); },
                  [&](const RunControl& control) { return find_tradeoff(statement, settings, control); });
  Curve curve{.rates = statement.rates.names,
              .outer = result.outer,
              .holds_for = holds_for(result.holds_for_all()),
              .report = report_of(io::describe_curve(kProblemTitle, statement, result, call.report_limits()),
                                  io::tradeoff_json(statement, result), result.stop)};
  for (const TradeoffResult::CornerCode& corner : result.inner) {
    curve.inner.push_back(corner.corner);
    curve.codes.push_back(witness_of(corner.code));
  }
  return curve;
}

Verdict Problem::verify(std::string_view json) const {
  io::InputFile file = io::InputFile::from_bytes("result", json);
  Verdict total;
  bool has_evidence = false;
  while (std::optional<io::SavedResult> result = io::read_result(file)) {
    if (result->is_error) continue;
    if (state_->distances.any()) result->claims.options.distances = state_->distances;
    const trusted::Verdict verdict = trusted::check_claims(state_->statement, result->claims);
    total.unchecked.insert(total.unchecked.end(), verdict.unchecked.begin(), verdict.unchecked.end());
    if (verdict.fault && total.fault.empty()) total.fault = result->place.message(*verdict.fault);
    has_evidence = has_evidence || verdict.shown != trusted::Verdict::Shown::kNothing;
  }
  if (!has_evidence && total.fault.empty()) throw InputError("the result has no code or proof to check");
  total.is_valid = total.fault.empty();
  return total;
}

}  // namespace clrp::solver
