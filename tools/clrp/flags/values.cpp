#include "tools/clrp/flags/values.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "io/text/text.h"

namespace clrp::cli {
namespace {

/// By Engine.
std::string clean_flag(std::string_view flag, std::string_view text) {
  return std::string(io::trimmed(io::clean_text(std::string(text), {flag})));
}

/// Removes it from the front. Not from_chars, which Apple's library lacks for doubles.
std::optional<double> take_decimal(std::string_view& text) {
  const std::string copy(text);
  char* end = nullptr;
  const double number = std::strtod(copy.c_str(), &end);
  text.remove_prefix(end - copy.c_str());
  return end == copy.c_str() ? std::nullopt : std::optional(number);
}

std::vector<int> parse_list(std::string_view flag, std::string_view typed, bool allow_ranges) {
  std::string text = clean_flag(flag, typed);
  if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
  std::vector<int> values;
  for (const std::string_view word : io::words_of(text)) {
    // 4x5 is five fours.
    if (const std::size_t times = word.find_first_of("x*");
        !allow_ranges && times > 0 && times < word.size() - 1) {
      values.insert(values.end(), parse_number(flag, word.substr(times + 1), 1, kMaxVariables),
                    parse_number(flag, word.substr(0, times), 0));
      continue;
    }
    const Range range = allow_ranges ? parse_range(flag, word) : Range{parse_number(flag, word, 0), 0};
    // A range past the limit keeps its end, so that the refusal names it.
    for (int value = range.low; value < std::min(range.high, kMaxRank); ++value) values.push_back(value);
    values.push_back(std::max(range.low, range.high));
  }
  if (values.empty()) throw InputError(fmt::format("{} needs a list of numbers, such as 1,1,2", flag));
  return values;
}

}  // namespace

int parse_number(std::string_view flag, std::string_view text, int low, int high) {
  const std::optional<std::int64_t> number = io::to_integer(io::trimmed(text));
  if (!number || *number < low || *number > high) {
    throw InputError(fmt::format(
        "{}: {} is not a whole number {}", flag, io::quoted(text),
        high == INT32_MAX ? fmt::format("of {} or more", low) : fmt::format("from {} to {}", low, high)));
  }
  return static_cast<int>(*number);
}

Range parse_range(std::string_view flag, std::string_view text) {
  const std::size_t dots = text.find("..");
  const Range range{parse_number(flag, text.substr(0, dots), 0),
                    parse_number(flag, dots == std::string_view::npos ? text : text.substr(dots + 2), 0)};
  if (range.low > range.high)
    throw InputError(fmt::format("{}: the range {} is empty", flag, io::quoted(text)));
  return range;
}

std::vector<int> parse_dims(std::string_view flag, std::string_view text) {
  return parse_list(flag, text, false);
}

std::vector<int> parse_dim_ranges(std::string_view flag, std::string_view text) {
  return parse_list(flag, text, true);
}

double parse_seconds(std::string_view flag, std::string_view text) {
  std::string_view rest = text;
  const double seconds = take_decimal(rest).value_or(-1);
  if (!rest.empty() || !(seconds >= 0))
    throw InputError(fmt::format("{}: {} is not a number of seconds", flag, io::quoted(text)));
  return seconds;
}

std::size_t parse_memory(std::string_view flag, std::string_view text) {
  std::string_view rest = text;
  const double number = take_decimal(rest).value_or(0);
  const std::string unit = rest.empty() ? "m" : io::lower_case(io::trimmed(rest));
  const std::size_t power = unit.empty() ? std::string_view::npos : std::string_view("bkmgt").find(unit[0]);
  const std::string_view tail = std::string_view(unit).substr(unit.empty() ? 0 : 1);
  const bool is_unit =
      power != std::string_view::npos && (tail.empty() || (power > 0 && (tail == "b" || tail == "ib")));
  if (!(number > 0) || !is_unit)
    throw InputError(fmt::format("{}: {} is not a size such as 500M or 4G", flag, io::quoted(text)));
  return static_cast<std::size_t>(std::clamp(std::ldexp(number, 10 * static_cast<int>(power)), 1.0, 1e18));
}

std::vector<std::string> parse_words(std::string_view flag, std::string_view text) {
  const std::string clean = clean_flag(flag, text);
  const std::vector<std::string_view> words = io::words_of(clean);
  if (words.empty()) throw InputError(fmt::format("{} needs a list", flag));
  return {words.begin(), words.end()};
}

const Field* parse_field(std::string_view flag, std::string_view typed) {
  std::string text = io::lower_case(clean_flag(flag, typed));
  if (text.starts_with("gf(") && text.ends_with(')')) text = text.substr(3, text.size() - 4);
  const std::size_t caret = text.find('^');
  const std::int64_t base = io::to_integer(io::trimmed(text.substr(0, caret))).value_or(0);
  const std::int64_t exponent =
      caret == std::string::npos ? 1 : io::to_integer(io::trimmed(text.substr(caret + 1))).value_or(0);
  std::int64_t order = 1;
  for (int i = 0; i < exponent && base > 1 && order <= kMaxFieldOrder; ++i)
    order *= std::min<std::int64_t>(base, 1000);
  if (!Field::exists(static_cast<int>(order))) {
    throw InputError(fmt::format("--field: {} is not a prime power from 2 to the limit of {}",
                                 io::quoted(typed), kMaxFieldOrder));
  }
  return &Field::of(static_cast<int>(order));
}

std::vector<int> parse_field_orders(std::string_view flag, std::string_view text) {
  std::vector<int> orders;
  for (const Field* field : list_of (&parse_field)(flag, text)) {
    if (std::ranges::count(orders, field->order()) == 0) orders.push_back(field->order());
  }
  return orders;
}

Engine parse_engine(std::string_view flag, std::string_view text) {
  const auto* found = std::ranges::find(kEngineKeys, text);
  if (found == kEngineKeys.end())
    throw InputError(fmt::format("{}: {} is no engine; they are auto, direct, orbits, groebner and bounds",
                                 flag, io::quoted(text)));
  return static_cast<Engine>(found - kEngineKeys.begin());
}

}  // namespace clrp::cli
