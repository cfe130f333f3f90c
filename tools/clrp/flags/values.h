// From the text of a flag to its value. A bad one is an InputError that names the flag.
#pragma once

#include "core/algebra/field.h"
#include "core/problem/result.h"

namespace clrp::cli {

[[nodiscard]] inline std::string parse_text(std::string_view /*flag*/, std::string_view text) {
  return std::string(text);
}
[[nodiscard]] int parse_number(std::string_view flag, std::string_view text, int low, int high = INT32_MAX);
[[nodiscard]] inline auto number_within(int low, int high = INT32_MAX) {
  return [low, high](std::string_view flag, std::string_view text) {
    return parse_number(flag, text, low, high);
  };
}
/// "3" or "1..4".
[[nodiscard]] Range parse_range(std::string_view flag, std::string_view text);
/// "1,1,2" or "1x2,2", with or without GAP's brackets.
[[nodiscard]] std::vector<int> parse_dims(std::string_view flag, std::string_view text);
/// The same, with ranges.
[[nodiscard]] std::vector<int> parse_dim_ranges(std::string_view flag, std::string_view text);
[[nodiscard]] double parse_seconds(std::string_view flag, std::string_view text);
/// "512M" or "1.5GiB". A bare number is MiB, as in Slurm.
[[nodiscard]] std::size_t parse_memory(std::string_view flag, std::string_view text);
/// "4", "GF(4)" or "2^2".
[[nodiscard]] const Field* parse_field(std::string_view flag, std::string_view typed);
[[nodiscard]] std::vector<int> parse_field_orders(std::string_view flag, std::string_view text);
/// At least one.
[[nodiscard]] std::vector<std::string> parse_words(std::string_view flag, std::string_view text);

template <class Parse>
[[nodiscard]] auto list_of(Parse parse) {
  return [parse](std::string_view flag, std::string_view text) {
    std::vector<decltype(parse(flag, text))> values;
    for (const std::string& word : parse_words(flag, text)) values.push_back(parse(flag, word));
    return values;
  };
}

[[nodiscard]] Engine parse_engine(std::string_view flag, std::string_view text);

}  // namespace clrp::cli
