#include "io/stored/result_reader.h"

#include <set>

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "io/text/format_version.h"

namespace clrp::io {
namespace {

constexpr int kDeepestJson = 16;
/// Small enough that a step's coefficients can be added up in 64 bits.
constexpr double kLargestProofNumber = 1e14;

/// Follows the brackets of JSON text, line by line, to find where an object ends.
class Nesting {
 public:
  void scan(std::string_view line, Place place) {
    bool in_string = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const char c = line[i];
      if (c == '"') in_string = !in_string;
      if (in_string) {
        i += c == '\\' ? 1 : 0;
        continue;
      }
      if (c == '}' || c == ']') --depth_;
      if ((c == '{' || c == '[') && ++depth_ > kDeepestJson) {
        throw place.error(fmt::format("the JSON is nested too deeply: the limit is {}", kDeepestJson));
      }
    }
  }

  [[nodiscard]] bool is_open() const { return depth_ > 0; }

 private:
  int depth_ = 0;
};

/// nlohmann would quietly turn 1.5 into 1, and a large number into a small one.
bool holds_integers(const nlohmann::json& value, double largest) {
  if (value.is_array())
    return std::ranges::all_of(value,
                               [&](const nlohmann::json& item) { return holds_integers(item, largest); });
  return value.is_number_integer() && std::abs(value.get<double>()) <= largest;
}

template <class Target>
void read_key(const nlohmann::json& record, const char* key, Target& target, Place place,
              double largest = INT32_MAX) {
  const auto found = record.find(key);
  if (found == record.end()) return;
  constexpr bool kNumeric = !std::is_same_v<Target, bool> && !std::is_same_v<Target, std::string> &&
                            !std::is_same_v<Target, std::vector<std::string>> &&
                            !std::is_same_v<Target, std::vector<std::vector<std::string>>>;
  try {
    if (!kNumeric || holds_integers(*found, largest)) {
      found->get_to(target);
      return;
    }
  } catch (const nlohmann::json::exception& error) {
    throw place.error(fmt::format("\"{}\" has the wrong form ({})", key, error.what()));
  }
  throw place.error(fmt::format("\"{}\" must hold whole numbers only", key));
}

template <class Target>
void read_key(const nlohmann::json& record, const char* key, std::optional<Target>& target, Place place) {
  if (record.contains(key)) read_key(record, key, target.emplace(), place);
}

std::optional<Range> read_range(const nlohmann::json& record, const char* key, Place place) {
  std::optional<std::pair<int, int>> ends;
  read_key(record, key, ends, place);
  return ends ? std::optional(Range{ends->first, ends->second}) : std::nullopt;
}

/// A bit mask, or a list of variables from 1.
VariableSet read_set(const nlohmann::json& value, Place place) {
  if (value.is_number_unsigned()) return VariableSet::from_bits(value.get<std::uint64_t>());
  const auto is_variable = [](const nlohmann::json& item) {
    return item.is_number_unsigned() && item >= 1 && item <= kMaxVariables;
  };
  if (!value.is_array() || !std::ranges::all_of(value, is_variable))
    throw place.error("a set in the proof is neither a bit mask nor a list of variables");
  VariableSet set;
  for (const nlohmann::json& item : value) set.insert(item.get<int>() - 1);
  return set;
}

const nlohmann::json& list_at(const nlohmann::json& record, const char* key, std::size_t longest,
                              Place place) {
  static const nlohmann::json none = nlohmann::json::array();
  const auto found = record.find(key);
  if (found == record.end()) return none;
  if (!found->is_array() || found->size() > longest)
    throw place.error(fmt::format("\"{}\" must be a list of at most {} items", key, longest));
  return *found;
}

ProofStep read_step(const nlohmann::json& entry, Place place) {
  constexpr std::size_t kMostStepTerms = 50'000;
  ProofStep step;
  std::string rule;
  read_key(entry, "rule", rule, place);
  const auto* known = std::ranges::find(kRuleKeys, rule);
  if (known == kRuleKeys.end())
    throw place.error("a step of the proof has the unknown rule " + io::quoted(rule));
  step.rule = static_cast<Rule>(known - kRuleKeys.begin());
  read_key(entry, "multiplier", step.multiplier, place);
  if (const nlohmann::json& pair = list_at(entry, "common", 2, place); !pair.empty())
    step.auxiliaries.intersections.emplace_back(read_set(pair.front(), place), read_set(pair.back(), place));
  for (const nlohmann::json& pair : list_at(entry, "intersections", kMaxVariables, place)) {
    if (!pair.is_array() || pair.size() != 2)
      throw place.error("an intersection in the proof is not a pair of sets");
    step.auxiliaries.intersections.emplace_back(read_set(pair[0], place), read_set(pair[1], place));
  }
  if (entry.contains("copied_over")) step.auxiliaries.copied_over = read_set(entry["copied_over"], place);
  read_key(entry, "rates", step.given.rates, place, kLargestProofNumber);
  read_key(entry, "t", step.given.t, place);
  read_key(entry, "at_least", step.given.bound, place, kLargestProofNumber);
  std::size_t count = 0;
  for (const nlohmann::json& set : list_at(entry, "sets", step.sets.size(), place))
    step.sets[count++] = read_set(set, place);
  for (const nlohmann::json& term : list_at(entry, "terms", kMostStepTerms, place)) {
    if (!term.is_array() || term.size() != 2 || term[0].is_array() ||
        !holds_integers(term[0], kLargestProofNumber))
      throw place.error("a term of the proof is not a whole coefficient and a set");
    step.given.terms.push_back({read_set(term[1], place), term[0].get<std::int64_t>()});
  }
  return step;
}

Proof read_proof(const nlohmann::json& json, Place place) {
  const auto steps = json.find("steps");
  if (steps == json.end() || !steps->is_array()) throw place.error("the proof has no list of steps");
  Proof proof;
  read_key(json, "symmetries", proof.symmetries, place);
  for (std::vector<int>& image : proof.symmetries) {
    for (int& variable : image) --variable;
  }
  for (const nlohmann::json& entry : *steps) proof.steps.push_back(read_step(entry, place));
  return proof;
}

std::optional<trusted::Claims::Mixture> read_mixture(const nlohmann::json& record, Place place) {
  const auto found = record.find("mixture");
  if (found == record.end()) return std::nullopt;
  trusted::Claims::Mixture mixture;
  read_key(*found, "field", mixture.field, place);
  read_key(*found, "leak", mixture.leak, place);
  for (const nlohmann::json& entry : list_at(*found, "parts", INT32_MAX, place)) {
    trusted::Claims::Mixture::Part& part = mixture.parts.emplace_back();
    read_key(entry, "multiplicity", part.multiplicity, place);
    read_key(entry, "code", part.code, place);
  }
  return mixture;
}

trusted::Claims::Region read_region(const nlohmann::json& record, Place place) {
  constexpr double kLargestRate = 9.3e18;
  trusted::Claims::Region region;
  read_key(record, "rays", region.rays, place, kLargestRate);
  read_key(record, "inequalities", region.inequalities, place, kLargestRate);
  read_key(record, "equalities", region.equalities, place, kLargestRate);
  for (const nlohmann::json& entry : list_at(record, "codes", INT32_MAX, place)) {
    trusted::Claims::RayCode& code = region.codes.emplace_back();
    read_key(entry, "ray", code.ray, place, kLargestRate);
    read_key(entry, "dims", code.dims, place);
    read_key(entry, "code", code.code, place);
  }
  const auto bound = record.find("outer");
  if (bound == record.end() || !bound->contains("proofs")) return region;
  trusted::Claims::OuterSide& outer = region.outer.emplace(trusted::Claims::OuterSide());
  read_key(record, "tight", outer.is_tight, place);
  read_key(*bound, "holds_for", outer.holds_for, place);
  read_key(*bound, "inequalities", outer.inequalities, place, kLargestRate);
  read_key(*bound, "bound", outer.strongest, place);
  read_key(*bound, "complete", outer.is_complete, place);
  read_key(*bound, "equalities", outer.equalities, place, kLargestRate);
  read_key(*bound, "rays", outer.rays, place, kLargestRate);
  read_key(*bound, "open_rays", outer.open_rays, place, kLargestRate);
  for (const nlohmann::json& entry : list_at(*bound, "proofs", INT32_MAX, place)) {
    auto& [inequality, proof] = outer.proofs.emplace_back();
    read_key(entry, "inequality", inequality, place, kLargestProofNumber);
    if (entry.contains("proof")) proof = read_proof(entry["proof"], place);
  }
  return region;
}

trusted::Claims::Curve read_curve(const nlohmann::json& record, Place place) {
  trusted::Claims::Curve curve;
  read_key(record, "rates", curve.rates, place);
  read_key(record, "outer", curve.outer, place);
  read_key(record, "inner", curve.inner, place);
  read_key(record, "tight", curve.is_tight, place);
  if (const auto bounds = record.find("objective"); bounds != record.end()) {
    auto& [lower, upper] = curve.objective.emplace();
    read_key(*bounds, "lower", lower, place);
    read_key(*bounds, "upper", upper, place);
  }
  for (const nlohmann::json& entry : list_at(record, "codes", INT32_MAX, place)) {
    trusted::Claims::Curve::CornerCode& code = curve.codes.emplace_back();
    read_key(entry, "corner", code.corner, place);
    read_key(entry, "field", code.field, place);
    read_key(entry, "scale", code.scale, place);
    read_key(entry, "dims", code.dims, place);
    code.mixture = read_mixture(entry, place);
    read_key(entry, "code", code.code, place);
  }
  for (const nlohmann::json& entry : list_at(record, "edges", INT32_MAX, place)) {
    trusted::Claims::Curve::Edge& edge = curve.edges.emplace_back();
    read_key(entry, "coefficients", edge.coefficients, place);
    read_key(entry, "at_least", edge.at_least, place);
    if (entry.contains("proof")) edge.proof = read_proof(entry["proof"], place);
  }
  return curve;
}

void read_characteristics(const nlohmann::json& record, trusted::Claims& claims, Place place) {
  for (const nlohmann::json& entry : list_at(record, "witnesses", kMaxFieldOrder, place)) {
    trusted::Claims::Witness& witness = claims.witnesses.emplace_back();
    read_key(entry, "field", witness.field, place);
    read_key(entry, "code", witness.code, place);
  }
  const auto set = record.find("characteristics");
  if (set == record.end()) return;
  if (set->size() != 1 || set->contains("only") == set->contains("all_but"))
    throw place.error(R"("characteristics" must have "only" or "all_but")");
  claims.characteristics = {set->contains("all_but")};
  read_key(*set, set->contains("only") ? "only" : "all_but", claims.characteristics->primes, place);
}

void read_class(const nlohmann::json& codes, ClassOptions& options, Place place) {
  read_key(codes, "dims", options.dims, place);
  read_key(codes, "at_most", options.at_most, place);
  read_key(codes, "singletons", options.singletons, place);
  read_key(codes, "scale", options.scale, place);
  read_key(codes, "distance", options.distances.distance, place);
  read_key(codes, "dual_distance", options.distances.dual, place);
  options.rank = read_range(codes, "rank", place);
  options.simple_size = read_range(codes, "simple_size", place);
}

SavedResult interpret(const nlohmann::json& record, Place place) {
  if (!record.is_object()) throw place.error("expected a JSON object, as `clrp solve --json` writes");
  int version = kFormatVersion;
  read_key(record, "format_version", version, place);
  if (version > kFormatVersion) {
    throw place.error(fmt::format("format version {} is from a later clrp; this one reads up to {}", version,
                                  kFormatVersion));
  }
  SavedResult result{place};
  result.is_error = record.contains("error") && record.size() <= 3 && record.contains("line");
  read_key(record, "line", result.batch_line, place);

  trusted::Claims& claims = result.claims;
  std::set<std::string_view> understood{"format_version", "line", "name", "stats", "up_to", "class", "proof"};
  const auto read = [&](const char* key, auto& target) {
    understood.insert(key);
    read_key(record, key, target, place);
  };
  read("field", claims.field);
  read("variables", claims.variables);
  // The name of a link has an arrow, which clean_text() has spelled out.
  for (std::string& name : claims.variables) replace_all(name, "->", "→");
  read("answer", claims.answer);
  read("reason", claims.reason);
  read("holds_for", claims.holds_for);
  read("code", claims.code);
  read("dims", claims.dims);
  read("rank", claims.rank);
  read("rank_vector", claims.rank_vector);
  read("generator_matrix", claims.generator_matrix);
  read("weight_enumerator", claims.weight_enumerator);
  read("quantity", claims.quantity);
  read("lower", claims.lower);
  read("upper", claims.upper);
  if (const auto proof = record.find("proof"); proof != record.end())
    claims.proof = read_proof(*proof, place);
  if (const auto codes = record.find("class"); codes != record.end())
    read_class(*codes, claims.options, place);
  claims.mixture = read_mixture(record, place);
  read_characteristics(record, claims, place);
  for (const nlohmann::json& proof : list_at(record, "further_proofs", INT32_MAX, place))
    claims.further_proofs.push_back(read_proof(proof, place));
  understood.insert({"witnesses", "characteristics", "rests_on", "further_proofs", "tried", "mixture",
                     "scope_stopped_by", "helper_message"});
  if (record.contains("inner") || (record.contains("outer") && record["outer"].is_array())) {
    claims.curve = read_curve(record, place);
    understood.insert({"rates", "outer", "inner", "tight", "objective", "codes", "edges"});
  }
  if (record.contains("rays")) {
    claims.region = read_region(record, place);
    understood.insert({"rays", "inequalities", "equalities", "codes"});
    if (claims.region->outer) understood.insert({"outer", "tight"});
  }
  for (const auto& entry : record.items()) {
    if (!understood.contains(entry.key())) claims.other_keys.push_back(entry.key());
  }
  return result;
}

}  // namespace

std::optional<SavedResult> read_result(InputFile& file) {
  std::string text;
  Place start{file.name()};
  for (Nesting nesting; text.empty() || nesting.is_open();) {
    const std::optional<std::string_view> bytes = file.read_line();
    if (!bytes) break;
    const Place place{file.name(), file.line_number()};
    const std::string line = clean_text(std::string(*bytes), place);
    if (text.empty()) start = place;
    nesting.scan(line, place);
    text += trimmed(line);
    if (text.size() > InputFile::kMostBytes)
      throw start.error("the result is too large: the limit is 64 MiB");
  }
  if (text.empty()) return std::nullopt;
  const nlohmann::json record = nlohmann::json::parse(text, nullptr, false);
  if (record.is_discarded()) throw start.error("this is not JSON; save a result with `clrp solve --json`");
  return interpret(record, start);
}

}  // namespace clrp::io
