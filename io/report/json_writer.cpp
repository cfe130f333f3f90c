#include "io/report/json_writer.h"

#include <nlohmann/json.hpp>

#include "core/problem/code_groups.h"
#include "io/report/answer_text.h"
#include "io/report/class_text.h"
#include "io/report/linear_code.h"

namespace clrp::io {
namespace {

using Json = nlohmann::ordered_json;

Json new_record() {
  Json record = Json::object();
  // The object is a vector, and growing it would copy every value.
  record.get_ref<Json::object_t&>().reserve(16);
  record["format_version"] = kFormatVersion;
  return record;
}

/// A file name need not be UTF-8.
std::string line_of(const Json& record) {
  return record.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

Json options_json(const ClassOptions& options) {
  Json json = Json::object();
  if (!options.dims.empty()) json["dims"] = options.dims;
  if (options.scale != 1) json["scale"] = options.scale;
  if (options.at_most) json["at_most"] = true;
  if (!options.singletons.empty()) json["singletons"] = options.singletons;
  if (options.rank) json["rank"] = {options.rank->low, options.rank->high};
  if (options.simple_size) json["simple_size"] = {options.simple_size->low, options.simple_size->high};
  if (options.distances.distance != 0) json["distance"] = options.distances.distance;
  if (options.distances.dual != 0) json["dual_distance"] = options.distances.dual;
  return json;
}

void add_question(const Question& question, Json& record) {
  record["field"] = question.problem.field->order();
  record["variables"] = question.statement.names;
  record["class"] = options_json(question.options);
}

void add_unknown(Stop stop, Json& record) {
  record["answer"] = answer_name(Answer::kUnknown);
  record["reason"] = stop_key(stop);
}

/// What every question has.
Json effort_json(const SearchStats& stats, Json json = {}) {
  json["seconds"] = std::round(stats.seconds * 1e6) / 1e6;
  for (std::size_t method = 0; method < stats.work.size(); ++method) {
    if (stats.work[method] >= 1)
      json["work"][kMethodKeys[method]] = static_cast<std::uint64_t>(stats.work[method]);
  }
  return json;
}

Json stats_json(const SearchStats& stats) {
  Json json = effort_json(stats, {{"engine", stats.engine}});
  json["nodes"] = stats.nodes;
  json["restarts"] = stats.restarts;
  if (!stats.model.empty()) json["model"] = stats.model;
  if (!stats.settled_by.empty()) json["settled_by"] = stats.settled_by;
  if (stats.growth) json["growth"] = kGrowthKeys[static_cast<std::size_t>(*stats.growth)];
  for (std::size_t size = 0; size < stats.levels.size(); ++size) {
    const LevelStats& level = stats.levels[size];
    json["levels"].push_back({{"size", size},
                              {"classes", level.classes},
                              {"rank_evaluations", level.rank_evaluations},
                              {"canonical_forms", level.canonical_forms},
                              {"finished", level.completed}});
    if (stats.growth == Growth::kColumns || stats.growth == Growth::kDualColumns)
      json["levels"].back()["complete"] = level.complete;
  }
  return json;
}

std::string_view rule_key(Rule rule) { return kRuleKeys[static_cast<std::size_t>(rule)]; }

/// A bit mask, or where some readers could not hold that, a list of variables from 1.
Json set_json(VariableSet set) {
  if (set.is_within(VariableSet::first(31))) return set.mask();
  Json members = Json::array();
  for (const int variable : set) members.push_back(variable + 1);
  return members;
}

Json proof_json(const Proof& proof) {
  Json json{{"symmetries", Json::array()}, {"steps", Json::array()}};
  for (std::vector<int> image : proof.symmetries) {
    for (int& variable : image) ++variable;
    json["symmetries"].push_back(image);
  }
  for (const ProofStep& step : proof.steps) {
    Json entry{{"multiplier", step.multiplier}, {"rule", rule_key(step.rule)}};
    const auto& [intersections, copied_over] = step.auxiliaries;
    for (const auto& [first, second] : intersections)
      entry["intersections"].push_back(Json::array({set_json(first), set_json(second)}));
    if (intersections.size() == 1) {
      entry["common"] = Json(entry["intersections"][0]);
      entry.erase("intersections");
    }
    if (copied_over) entry["copied_over"] = set_json(*copied_over);
    if (step.rule == Rule::kCommonInformation && !step.sets[0].empty())
      entry["sets"].push_back(set_json(step.sets[0]));
    if (step.rule == Rule::kShannon || step.rule == Rule::kIngleton) {
      for (const VariableSet set : std::span(step.sets).first(step.rule == Rule::kShannon ? 3 : 4))
        entry["sets"].push_back(set_json(set));
    } else if (step.rule == Rule::kGiven) {
      entry["terms"] = Json::array();
      for (const Term& term : step.given.terms)
        entry["terms"].push_back(Json::array({term.coefficient, set_json(term.set)}));
      if (step.given.t != 0) entry["t"] = step.given.t;
      if (!step.given.rates.empty()) entry["rates"] = step.given.rates;
      entry["at_least"] = step.given.bound;
    }
    json["steps"].push_back(std::move(entry));
  }
  return json;
}

void add_code(const Arrangement& code, const Mixture& mixture, Json& record) {
  record["field"] = code.field().order();
  record["dims"] = code.dims();
  record["code"] = code.bases();
  if (mixture.parts.empty()) return;
  Json& made_of =
      record["mixture"] = {{"field", mixture.parts[0].code.field().order()}, {"leak", mixture.leak}};
  for (const Mixture::Part& part : mixture.parts)
    made_of["parts"].push_back({{"multiplicity", part.multiplicity}, {"code", part.code.bases()}});
}

void add_linear_code(const Arrangement& code, Json& record) {
  record["generator_matrix"] = generator_matrix(code);
  if (const std::vector<std::string> counts = weight_counts(code); !counts.empty())
    record["weight_enumerator"] = counts;
}

std::string_view scope_key(bool holds_for_all) { return holds_for_all ? "all" : "linear"; }

void add_cone(const Cone& cone, Json& record) {
  // With both signs of each equality, the inequalities alone define the cone.
  std::vector<IntegerVector> inequalities = cone.facets;
  for (IntegerVector equality : cone.equalities) {
    inequalities.push_back(equality);
    std::ranges::transform(equality, equality.begin(), std::negate());
    inequalities.push_back(equality);
  }
  record["inequalities"] = inequalities;
  record["equalities"] = cone.equalities;
  record["rays"] = cone.rays;
}

}  // namespace

std::string_view reason_key(const SolveResult& result) {
  const Rule strongest = result.proof ? result.proof->strongest_rule() : Rule::kShannon;
  if (result.scope == Scope::kThisField) return "search";
  return strongest == Rule::kShannon && result.scope != Scope::kAllCodes ? kRoundingKey : rule_key(strongest);
}

std::string_view stop_key(Stop stop) {
  switch (stop) {
    case Stop::kTimeLimit:
    case Stop::kBudgetSpent:
      return "time_limit";
    case Stop::kInterrupted:
      return "interrupted";
    case Stop::kOutOfMemory:
      return "out_of_memory";
    case Stop::kRankLimit:
      return "rank_limit";
    case Stop::kTooManyCandidates:
    case Stop::kOverflow:
      return "too_many_candidates";
    case Stop::kHelperFailed:
      return "helper_failed";
    case Stop::kSmallerEdges:
      return "smaller_edges";
    case Stop::kProgramTooLarge:
      return "program_too_large";
    case Stop::kBoundsTooWeak:
      return "bounds_too_weak";
    case Stop::kNone:
      break;
  }
  return "none";
}

std::string question_json(const Question& question) {
  Json record;
  add_question(question, record);
  return record.dump();
}

std::string fields_json(const Statement& statement, const ClassOptions& options, const FieldsResult& result,
                        std::size_t line, std::string_view name) {
  const auto set_of = [](const Characteristics& set) {
    return Json{{set.has_zero ? "all_but" : "only", set.primes}};
  };
  Json record = new_record();
  if (line != 0) record["line"] = line;
  if (!name.empty()) record["name"] = name;
  if (result.is_exact()) {
    record["characteristics"] = set_of(result.at_most);
    if (result.stop != Stop::kNone) record["reason"] = stop_key(result.stop);
  } else {
    add_unknown(result.stop, record);
    record["at_least"] = set_of(result.at_least);
    record["at_most"] = set_of(result.at_most);
  }
  if (!result.helper_message.empty()) record["helper_message"] = result.helper_message;
  record["variables"] = statement.names;
  record["class"] = options_json(options);
  record["witnesses"] = Json::array();
  for (const Arrangement& code : result.witnesses)
    record["witnesses"].push_back({{"field", code.field().order()}, {"code", code.bases()}});
  if (result.proof) record["proof"] = proof_json(*result.proof);
  record["rests_on"] = result.methods;
  record["stats"] = effort_json(result.stats);
  return line_of(record);
}

std::string answer_json(const Question& question, const SolveResult& result, std::size_t line) {
  Json record = new_record();
  if (line != 0) record["line"] = line;
  if (line != 0 && !question.title.empty()) record["name"] = question.title;
  record["answer"] = answer_name(result.answer);
  if (result.answer == Answer::kUnknown) record["reason"] = stop_key(result.stop);
  if (!result.helper_message.empty()) record["helper_message"] = result.helper_message;
  if (result.answer == Answer::kNo) record["reason"] = reason_key(result);
  if (result.answer == Answer::kNo && result.scope != Scope::kThisField)
    record["holds_for"] = scope_key(result.scope == Scope::kAllCodes);
  for (const int variable : result.core) record["core"].push_back(question.statement.names[variable]);
  if (result.minor) {
    const auto names_of = [&](VariableSet set) {
      Json names = Json::array();
      for (const int element : set) names.push_back(question.statement.names[element]);
      return names;
    };
    record["minor"] = {{"elements", names_of(result.minor->elements)},
                       {"contracted", names_of(result.minor->contracted())},
                       {"rank", result.minor->rows().size()}};
  }
  add_question(question, record);
  if (result.code) {
    record["dims"] = result.code->dims();
    record["code"] = result.code->bases();
    if (question.options.distances.any()) add_linear_code(*result.code, record);
  }
  if (result.proof) record["proof"] = proof_json(*result.proof);
  record["stats"] = stats_json(result.stats);
  return line_of(record);
}

std::string class_json(const Question& question, const ListedClass& listed) {
  Json record = new_record();
  record["field"] = question.problem.field->order();
  record["rank"] = listed.code.ambient();
  record["dims"] = listed.code.dims();
  record["code"] = listed.code.bases();
  if (const auto ranks = short_rank_vector(listed.code); !ranks.empty()) record["rank_vector"] = ranks;
  for (const int variable : listed.pmap) record["pmap"].push_back(variable + 1);
  record["automorphisms"] = listed.automorphisms.decimal();
  if (question.options.distances.any()) {
    if (has_only_points(listed.code))
      record["code_automorphisms"] = monomial_order(listed.code, listed.automorphisms).decimal();
    add_linear_code(listed.code, record);
  }
  if (listed.rank_automorphisms) record["rank_automorphisms"] = listed.rank_automorphisms->decimal();
  return line_of(record);
}

std::string enumeration_json(const Question& question, const EnumerateResult& result, Isomorphism up_to) {
  Json record = new_record();
  if (result.count) {
    record["count"] = *result.count;
  } else {
    add_unknown(result.stop, record);
  }
  record["up_to"] = isomorphism_name(up_to);
  add_question(question, record);
  record["stats"] = stats_json(result.stats);
  return line_of(record);
}

std::string region_json(const Question& question, const RegionResult& region) {
  Json record = new_record();
  add_question(question, record);
  if (region.stop != Stop::kNone) add_unknown(region.stop, record);
  if (region.outer) {
    record["tight"] = region.outer->open_rays.empty();
    Json outer{{"bound", rule_key(region.outer->strongest)}, {"open_rays", region.outer->open_rays}};
    add_cone(region.outer->cone, outer);
    outer["complete"] = region.outer->is_complete;
    outer["holds_for"] = scope_key(region.outer->holds_for_all());
    outer["proofs"] = Json::array();
    for (const auto& [inequality, proof] : region.outer->proofs)
      outer["proofs"].push_back({{"inequality", inequality}, {"proof", proof_json(proof)}});
    record["outer"] = std::move(outer);
  }
  if (region.has_region) {
    add_cone(region.cone, record);
    record["dim_vectors"] = region.dim_vectors;
    Json codes = Json::array();
    for (std::size_t i = 0; i < region.cone.rays.size(); ++i) {
      const std::optional<Arrangement>& code = region.ray_codes[i];
      if (code)
        codes.push_back({{"ray", region.cone.rays[i]}, {"dims", code->dims()}, {"code", code->bases()}});
    }
    record["codes"] = std::move(codes);
  }
  record["stats"] = stats_json(region.stats);
  return line_of(record);
}

std::string ratio_json(const Statement& statement, const RatioResult& result, std::size_t line,
                       std::string_view name) {
  const bool is_network = statement.kind == Kind::kNetwork;
  Json record = new_record();
  if (line != 0) record["line"] = line;
  if (!name.empty()) record["name"] = name;
  record["quantity"] = is_network ? "capacity" : "information_ratio";
  record["lower"] = is_network ? result.achieved : result.proved;
  record["upper"] = is_network ? result.proved : result.achieved;
  if (result.stop != Stop::kNone) record["reason"] = stop_key(result.stop);
  record["variables"] = statement.names;
  if (result.code) add_code(*result.code, result.mixture, record);
  if (result.proof) {
    record["holds_for"] = scope_key(result.proof->holds_for_all());
    record["proof"] = proof_json(*result.proof);
  }
  record["stats"] = effort_json(result.stats);
  return line_of(record);
}

std::string claims_json(const Statement& statement, const ProveResult& result) {
  Json record = new_record();
  record["answer"] = result.answer();
  if (result.stop != Stop::kNone) {
    record["reason"] = stop_key(result.stop);
    record["tried"] = result.tried;
  }
  if (!result.proofs.empty()) record["holds_for"] = scope_key(result.holds_for_all());
  if (result.scope_stop != Stop::kNone) record["scope_stopped_by"] = stop_key(result.scope_stop);
  record["variables"] = statement.names;
  if (result.counterexample) add_code(*result.counterexample, {}, record);
  for (const Proof& proof : result.proofs) {
    (record.contains("proof") ? record["further_proofs"].emplace_back() : record["proof"]) =
        proof_json(proof);
  }
  record["stats"] = effort_json(result.stats);
  return line_of(record);
}

std::string tradeoff_json(const Statement& statement, const TradeoffResult& result) {
  Json record = new_record();
  record["rates"] = statement.rates.names;
  record["outer"] = result.outer;
  record["inner"] = Json::array();
  for (const TradeoffResult::CornerCode& entry : result.inner) record["inner"].push_back(entry.corner);
  record["tight"] = result.open.empty();
  record["holds_for"] = scope_key(result.holds_for_all());
  if (result.objective)
    record["objective"] = {{"lower", result.objective->first}, {"upper", result.objective->second}};
  if (result.stop != Stop::kNone) record["reason"] = stop_key(result.stop);
  record["variables"] = statement.names;
  record["codes"] = Json::array();
  for (const TradeoffResult::CornerCode& entry : result.inner) {
    Json& code = record["codes"].emplace_back(Json{{"corner", entry.corner}, {"scale", entry.scale}});
    add_code(entry.code, entry.mixture, code);
  }
  record["edges"] = Json::array();
  for (const TradeoffResult::Edge& edge : result.edges) {
    Json& entry = record["edges"].emplace_back();
    for (const std::int64_t coefficient : edge.coefficients)
      entry["coefficients"].push_back(std::to_string(coefficient));
    entry["at_least"] = std::to_string(edge.bound);
    entry["proof"] = proof_json(edge.proof);
  }
  record["stats"] = effort_json(result.stats);
  return line_of(record);
}

std::string error_json(std::size_t line, std::string_view message) {
  Json record = new_record();
  record["line"] = line;
  record["error"] = message;
  return line_of(record);
}

std::string stop_json(Stop stop, std::size_t line) {
  Json record = new_record();
  if (line != 0) record["line"] = line;
  add_unknown(stop, record);
  return line_of(record);
}

std::string verdict_json(std::size_t line, const trusted::Verdict& verdict) {
  Json record = new_record();
  record["line"] = line;
  record["valid"] = !verdict.fault.has_value();
  if (verdict.fault) record["fault"] = *verdict.fault;
  if (!verdict.unchecked.empty()) record["unchecked"] = verdict.unchecked;
  return line_of(record);
}

std::string problem_json(const Statement& statement, const std::string& text, std::size_t line,
                         std::string_view name) {
  Json record = new_record();
  if (line != 0) record["line"] = line;
  if (!name.empty()) record["name"] = name;
  record["variables"] = statement.names;
  record["text"] = text;
  return line_of(record);
}

std::string inspection_json(const oracle::LinearCode& code, const Inspection& result) {
  const auto or_null = [](bool is_known, const auto& value) { return is_known ? Json(value) : Json(); };
  Json record = new_record();
  record["field"] = code.field()->order();
  if (code.field()->degree() > 1) record["polynomial"] = code.field()->polynomial();
  record["length"] = code.length();
  record["dimension"] = code.dimension();
  record["distance"] = or_null(result.distance().has_value(), result.least_distance);
  if (result.least_distance < result.most_distance)
    record["distance_bounds"] = {result.least_distance, result.most_distance};
  record["dual_distance"] = or_null(least_weight(result.dual_weights) > 0, least_weight(result.dual_weights));
  record["weight_enumerator"] = or_null(!result.weights.empty(), result.weights);
  const CodeSymmetry symmetry = result.automorphisms.value_or(CodeSymmetry());
  record["automorphisms"] = or_null(result.automorphisms.has_value(), symmetry.of_points);
  record["code_automorphisms"] = or_null(result.automorphisms.has_value(), symmetry.of_code);
  if (const std::optional<ErasureCount>& erasures = result.erasures) {
    record["erasures"] = erasures->size;
    record["patterns"] = erasures->patterns;
    record["unrepairable"] = or_null(erasures->unrepairable.has_value(), erasures->unrepairable.value_or(""));
    for (const int column : erasures->example.value_or(std::vector<int>()))
      record["example"].push_back(column + 1);
  }
  if (result.stop != Stop::kNone) add_unknown(result.stop, record);
  return line_of(record);
}

std::string equivalence_json(const Equivalence& result) {
  constexpr std::array kDifferences{"field", "length", "dimension", "weights", "canonical_form"};
  Json record = new_record();
  if (result.map) {
    record["answer"] = answer_name(Answer::kYes);
    for (const int column : result.map->images) record["permutation"].push_back(column + 1);
    record["scalars"] = result.map->scalars;
    record["frobenius"] = result.map->frobenius;
  } else if (result.difference) {
    record["answer"] = answer_name(Answer::kNo);
    record["reason"] = kDifferences[static_cast<std::size_t>(*result.difference)];
  } else {
    add_unknown(result.stop, record);
  }
  record["equivalent"] = result.stop == Stop::kNone ? Json(result.map.has_value()) : Json();
  return line_of(record);
}

std::string catalog_json(const CatalogEntry& entry, const std::optional<std::string>& text) {
  Json record = new_record();
  record["name"] = entry.name;
  if (!entry.description.empty()) record["description"] = entry.description;
  if (text) record["text"] = *text;
  return line_of(record);
}

}  // namespace clrp::io
