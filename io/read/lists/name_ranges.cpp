#include "io/read/lists/name_ranges.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/limits.h"
#include "io/read/lists/names.h"

namespace clrp::io {
namespace {

/// A name around its last number, or a single letter.
struct Indexed {
  std::string before;
  std::int64_t index = 0;
  std::string after;
  bool is_letter = false;

  [[nodiscard]] bool is_like(const Indexed& other) const {
    return before == other.before && after == other.after && is_letter == other.is_letter;
  }
};

std::optional<Indexed> indexed(const std::string& word) {
  if (word.size() == 1 && is_letter(word[0])) return Indexed{"", word[0], "", true};
  const std::size_t end = word.find_last_of("0123456789") + 1;
  if (end == 0) return std::nullopt;
  std::size_t begin = word.find_last_not_of("0123456789", end - 1) + 1;
  const std::optional<std::int64_t> index = to_integer(std::string_view(word).substr(begin, end - begin));
  // X_9 and X_{10} belong to one range.
  const bool is_braced = word.ends_with('}') && end + 1 == word.size() && begin > 0 && word[begin - 1] == '{';
  if (is_braced) --begin;
  return index ? std::optional(Indexed{word.substr(0, begin), *index, is_braced ? "" : word.substr(end)})
               : std::nullopt;
}

auto natural_key(const std::string& name) {
  const Indexed parts = indexed(bare_form(name)).value_or(Indexed{name, -1});
  return std::tuple(parts.is_letter ? name : parts.before, parts.is_letter ? -1 : parts.index, name);
}

}  // namespace

std::vector<std::string> names_between(std::span<const std::string> earlier, const std::string& last,
                                       Place place) {
  const std::optional<Indexed> from = earlier.empty() ? std::nullopt : indexed(earlier.back());
  const std::optional<Indexed> to = indexed(last);
  const std::optional<Indexed> second_last =
      earlier.size() < 2 ? std::nullopt : indexed(earlier[earlier.size() - 2]);
  const std::int64_t step =
      from && second_last && second_last->is_like(*from) && second_last->index < from->index
          ? from->index - second_last->index
          : 1;
  if (!from || !to || !from->is_like(*to) || to->index <= from->index ||
      (to->index - from->index) % step != 0)
    throw place.error("'...' needs two ends that differ only in a number, as in X1, ..., X4");
  if ((to->index - from->index) / step > kMaxVariables)
    throw place.error(
        fmt::format("too many variables up to {}: the limit is {}", io::quoted(last), kMaxVariables));
  const bool is_braced = earlier.back().ends_with('}') && from->after.empty();
  const std::size_t digits =
      earlier.back().size() - from->before.size() - from->after.size() - (is_braced ? 2 : 0);
  std::vector<std::string> names;
  for (std::int64_t index = from->index + step; index < to->index; index += step) {
    const std::string number =
        from->is_letter ? std::string(1, static_cast<char>(index)) : fmt::format("{:0{}}", index, digits);
    names.push_back(from->before + (is_braced ? "{" + number + "}" : number) + from->after);
  }
  return names;
}

void sort_naturally(std::vector<std::string>& names) { std::ranges::sort(names, {}, &natural_key); }

}  // namespace clrp::io
