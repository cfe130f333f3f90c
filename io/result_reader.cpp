#include "io/result_reader.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/json_writer.h"

namespace clrp::io {
namespace {

using Json = nlohmann::json;

constexpr int kDeepestNesting = 16;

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
      if ((c == '{' || c == '[') && ++depth_ > kDeepestNesting) {
        throw place.error(fmt::format("the JSON is nested too deeply: the limit is {}", kDeepestNesting));
      }
    }
  }

  [[nodiscard]] bool is_open() const { return depth_ > 0; }

 private:
  int depth_ = 0;
};

/// nlohmann would quietly turn 1.5 into 1, and a large number into a small one.
bool holds_small_integers(const Json& value) {
  if (value.is_array()) return std::ranges::all_of(value, holds_small_integers);
  return value.is_number_integer() && std::abs(value.get<double>()) <= INT32_MAX;
}

template <class Target>
void read_key(const Json& record, const char* key, Target& target, Place place) {
  const auto found = record.find(key);
  if (found == record.end()) return;
  constexpr bool kNumeric =
      !std::is_same_v<Target, bool> && !std::is_same_v<Target, std::vector<std::string>>;
  try {
    if (!kNumeric || holds_small_integers(*found)) {
      found->get_to(target);
      return;
    }
  } catch (const Json::exception& error) {
    throw place.error(fmt::format("\"{}\" has the wrong form ({})", key, error.what()));
  }
  throw place.error(fmt::format("\"{}\" must hold whole numbers only", key));
}

template <class Target>
void read_key(const Json& record, const char* key, std::optional<Target>& target, Place place) {
  if (record.contains(key)) read_key(record, key, target.emplace(), place);
}

std::optional<Range> read_range(const Json& record, const char* key, Place place) {
  std::optional<std::pair<int, int>> ends;
  read_key(record, key, ends, place);
  return ends ? std::optional(Range{ends->first, ends->second}) : std::nullopt;
}

SavedResult interpret(const Json& record, Place place) {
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
  const Json record = Json::parse(text, nullptr, false);
  if (record.is_discarded()) throw start.error("this is not JSON; save a result with `clrp solve --json`");
  return interpret(record, start);
}

}  // namespace clrp::io
