#include "io/stored/result_reader.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/report/json_writer.h"

namespace clrp::io {
namespace {

constexpr int kDeepestJson = 16;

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
                            !std::is_same_v<Target, std::vector<std::string>>;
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

ProofStep read_step(const nlohmann::json& entry, Place place) {
  // Small enough that a step's coefficients can be added up in 64 bits.
  constexpr double kLargestProofNumber = 1e14;
  constexpr std::size_t kMostStepTerms = 10'000;
  ProofStep step;
  std::string rule;
  read_key(entry, "rule", rule, place);
  const auto* known = std::ranges::find(kRuleKeys, rule);
  if (known == kRuleKeys.end())
    throw place.error("a step of the proof has the unknown rule " + io::quoted(rule));
  step.rule = static_cast<Rule>(known - kRuleKeys.begin());
  read_key(entry, "multiplier", step.multiplier, place);
  read_key(entry, "common", step.common, place);
  read_key(entry, "t", step.given.t, place);
  read_key(entry, "at_least", step.given.bound, place, kLargestProofNumber);
  std::vector<Subset> sets;
  std::vector<std::pair<std::int64_t, std::int64_t>> terms;
  read_key(entry, "sets", sets, place);
  read_key(entry, "terms", terms, place, kLargestProofNumber);
  if (sets.size() > step.sets.size() || terms.size() > kMostStepTerms)
    throw place.error("a step of the proof has too many sets");
  std::ranges::copy(sets, step.sets.begin());
  for (const auto& [coefficient, set] : terms)
    step.given.terms.push_back(
        {set < 0 || set > INT32_MAX ? ~Subset{0} : static_cast<Subset>(set), coefficient});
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

SavedResult interpret(const nlohmann::json& record, Place place) {
  if (!record.is_object()) throw place.error("expected a JSON object, as `clrp solve --json` writes");
  int version = kFormatVersion;
  read_key(record, "format_version", version, place);
  if (version > kFormatVersion) {
    throw place.error(fmt::format("format version {} is from a later clrp; this one reads up to {}", version,
                                  kFormatVersion));
  }
  SavedResult result;
  result.place = place;
  read_key(record, "field", result.field, place);
  read_key(record, "variables", result.variables, place);
  read_key(record, "dims", result.dims, place);
  read_key(record, "line", result.batch_line, place);
  read_key(record, "code", result.code, place);
  read_key(record, "lower", result.lower, place);
  read_key(record, "upper", result.upper, place);
  if (const auto proof = record.find("proof"); proof != record.end())
    result.proof = read_proof(*proof, place);
  if (const auto codes = record.find("class"); codes != record.end()) {
    read_key(*codes, "dims", result.options.dims, place);
    read_key(*codes, "at_most", result.options.at_most, place);
    read_key(*codes, "singletons", result.options.singletons, place);
    result.options.rank = read_range(*codes, "rank", place);
    result.options.simple_size = read_range(*codes, "simple_size", place);
  }
  return result;
}

}  // namespace

Arrangement SavedResult::arrangement(const Field& over) const {
  if (!code) throw InputError("there is no code");
  std::vector<Matrix> bases;

  for (const auto& rows : *code) {
    Matrix& basis = bases.emplace_back();
    for (const auto& row : rows) {
      Vector& entries = basis.emplace_back();
      for (const std::int64_t entry : row) {
        if (entry < 0 || entry >= over.order())
          throw InputError(fmt::format("{} is not an element of {}", entry, over.name()));
        entries.push_back(static_cast<Element>(entry));
      }
    }
  }
  return Arrangement::spanned_by(over, bases);
}

std::optional<SavedResult> read_result(InputFile& file) {
  std::string text;
  Place start{file.name()};
  for (Nesting nesting; text.empty() || nesting.is_open();) {
    const std::optional<std::string_view> bytes = file.read_line();
    if (!bytes) break;
    const Place place{file.name(), file.line_number()};
    const std::string line = clean_text(*bytes, place);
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
