#include "io/read/typed/names.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/statement/statement.h"

namespace clrp::io {
namespace {

constexpr std::size_t kLongestRunOfNames = 512;

/// A bracket that follows part of a word, as in X_{1,2}, belongs to it.
std::vector<std::string> raw_words(std::string_view list) {
  std::vector<std::string> words(1);
  for (std::size_t at = 0; at < list.size(); ++at) {
    const char c = list[at];
    const bool opens_index =
        has_any("{[(", {&c, 1}) && words.back().find_first_not_of("$.") != std::string::npos;
    const std::size_t close =
        opens_index ? closing_bracket(list.substr(0, at + 64), at) : std::string_view::npos;
    if (close != std::string_view::npos) {
      std::ranges::remove_copy(list.substr(at, close + 1 - at), std::back_inserter(words.back()), ' ');
      at = close;
    } else if (list.substr(at).starts_with("..")) {
      words.insert(words.end(), {"...", ""});
      at = std::min(list.find_first_not_of('.', at), list.size()) - 1;
    } else if (has_any(" ,;{}[]()", {&c, 1})) {
      words.emplace_back();
    } else {
      words.back() += c;
    }
  }
  std::erase(words, "");
  return words;
}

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

/// Appends what lies between the last of `items` and `last`.
void fill_range(std::vector<std::string>& items, const std::string& last, Place place) {
  const std::optional<Indexed> from = items.empty() ? std::nullopt : indexed(items.back());
  const std::optional<Indexed> to = indexed(last);
  const std::optional<Indexed> earlier = items.size() < 2 ? std::nullopt : indexed(items[items.size() - 2]);
  const std::int64_t step = from && earlier && earlier->is_like(*from) && earlier->index < from->index
                                ? from->index - earlier->index
                                : 1;
  if (!from || !to || !from->is_like(*to) || to->index <= from->index ||
      (to->index - from->index) % step != 0)
    throw place.error("'...' needs two ends that differ only in a number, as in X1, ..., X4");
  if ((to->index - from->index) / step > kMaxVariables)
    throw place.error(
        fmt::format("too many variables up to {}: the limit is {}", io::quoted(last), kMaxVariables));
  const bool is_braced = items.back().ends_with('}') && from->after.empty();
  const std::size_t digits =
      items.back().size() - from->before.size() - from->after.size() - (is_braced ? 2 : 0);
  for (std::int64_t index = from->index + step; index < to->index; index += step) {
    const std::string number =
        from->is_letter ? std::string(1, static_cast<char>(index)) : fmt::format("{:0{}}", index, digits);
    items.push_back(from->before + (is_braced ? "{" + number + "}" : number) + from->after);
  }
}

/// X1X2 gives X1 and X2. Any word that is not such a run gives itself.
std::vector<std::string> indexed_letters(const std::string& word) {
  std::vector<std::string> parts;
  for (const char c : word) {
    if (parts.empty() || is_letter(c)) parts.emplace_back();
    parts.back() += c;
  }
  const auto is_indexed_letter = [](const std::string& part) {
    return is_letter(part[0]) && has_any(part, "0123456789");
  };
  return std::ranges::all_of(parts, is_indexed_letter) ? parts : std::vector{word};
}

auto natural_key(const std::string& name) {
  const Indexed parts = indexed(bare_form(name)).value_or(Indexed{name, -1});
  return std::tuple(parts.is_letter ? name : parts.before, parts.is_letter ? -1 : parts.index, name);
}

}  // namespace

std::string bare_form(std::string_view word) {
  if (word.size() > 2 && word.front() == '\'' && word.back() == '\'') word = word.substr(1, word.size() - 2);
  std::string bare(word);
  std::erase_if(bare, [](char c) { return has_any("_{}$\"", {&c, 1}); });
  return bare;
}

void Names::declare(std::string_view name, Place place) {
  if (has_any(name, "()|;:=<>"))
    throw place.error(
        fmt::format("{} cannot be a name: names may not contain ( ) | ; : = < >", quoted(name)));
  if (by_spelling_.contains(name)) throw place.error(quoted(name) + " is declared twice");
  if (names_.size() == kMaxVariables)
    throw place.error(fmt::format("too many variables at {}: the limit is {}", quoted(name), kMaxVariables));
  const auto index = static_cast<int>(names_.size());
  by_spelling_.emplace(name, index);
  if (const auto [entry, is_new] = by_bare_form_.emplace(bare_form(name), index); !is_new) entry->second = -1;
  joined_.append(name).push_back(' ');
  names_.emplace_back(name);
}

std::optional<int> Names::index_of(std::string_view word) const {
  if (const auto found = by_spelling_.find(word); found != by_spelling_.end()) return found->second;
  const auto found = by_bare_form_.find(bare_form(word));
  return found == by_bare_form_.end() || found->second < 0 ? std::nullopt : std::optional(found->second);
}

std::vector<std::string> Names::items_of(std::string_view list, Place place) const {
  const std::vector<std::string> words = raw_words(list);
  std::vector<std::string> items;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool is_between = i > 0 && i + 1 < words.size();
    if (words[i] == "...") {
      fill_range(items, i + 1 < words.size() ? words[i + 1] : "", place);
    } else if (!is_between || is_name(words[i]) || !has(" and & ∧ ∪ ", " " + lower_case(words[i]) + " ")) {
      items.push_back(words[i]);
    }
  }
  return items;
}

std::optional<VariableSet> Names::find(std::string_view word, Place place) const {
  if (words_ != nullptr) {
    words_->emplace(word, place);
    return VariableSet::of(0);
  }
  if (const std::optional<int> index = index_of(word)) return VariableSet::of(*index);
  const std::string bare = bare_form(word);
  // Among variables 1 to 12, the word 13 is a slip, and not the set of 1 and 3.
  const auto is_long_number = [](const std::string& name) {
    return name.size() > 1 && std::ranges::all_of(name, is_digit);
  };
  if (bare.empty() || bare.size() > kLongestRunOfNames ||
      (is_long_number(bare) && std::ranges::any_of(names_, is_long_number)))
    return std::nullopt;

  // For each beginning of the word, up to two ways to read it as distinct names.
  std::vector<std::vector<VariableSet>> readings(bare.size() + 1);
  readings[0].emplace_back();
  for (std::size_t at = 0; at < bare.size(); ++at) {
    for (const auto& [name, index] : by_bare_form_) {
      if (readings[at].empty() || index < 0 || name.empty() || bare.compare(at, name.size(), name) != 0)
        continue;
      for (const VariableSet set : readings[at]) {
        std::vector<VariableSet>& longer = readings[at + name.size()];
        if (!set.contains(index) && longer.size() < 2) longer.push_back(set.with(index));
      }
    }
  }
  const std::vector<VariableSet>& whole = readings.back();
  if (whole.size() == 2 && whole[0] != whole[1]) {
    throw place.error(fmt::format("{} could be {{{}}} or {{{}}}: put commas between the names", quoted(word),
                                  name_list(names_, whole[0]), name_list(names_, whole[1])));
  }
  return whole.empty() ? std::nullopt : std::optional(whole.front());
}

VariableSet Names::parse_set(std::string_view list, Place place) const {
  VariableSet set;
  const auto add_exactly = [&](std::string_view word) {
    const auto found = by_spelling_.find(word);
    if (found != by_spelling_.end()) set.insert(found->second);
    return found != by_spelling_.end();
  };
  if (std::ranges::all_of(words_of(list), add_exactly)) return set;

  set = {};
  std::string spaced(list);
  for (const std::string_view sign : {"∪", "∅", "+", "&"}) {
    if (!use(sign)) replace_all(spaced, sign, " ");
  }
  for (const std::string& word : items_of(spaced, place)) {
    const std::optional<VariableSet> found = find(word, place);
    if (!found) {
      throw place.error(fmt::format("{} is not declared (the variables are {})", io::quoted(word),
                                    name_list(names_, VariableSet::first(static_cast<int>(names_.size())))));
    }
    set |= *found;
  }
  return set;
}

Names inferred_names(const std::map<std::string, Place>& words) {
  std::vector<std::pair<std::string, Place>> by_length;
  for (const auto& [word, place] : words) {
    for (std::string& part : indexed_letters(word)) by_length.emplace_back(std::move(part), place);
  }
  std::ranges::stable_sort(by_length, {}, [](const auto& entry) { return bare_form(entry.first).size(); });

  // A word is a name unless shorter ones make it up.
  Names found;
  std::set<char> letters;
  for (const auto& [word, place] : by_length) {
    if (found.find(word, place)) continue;
    const bool is_letters = std::ranges::all_of(word, is_letter);
    const bool is_capitals = std::ranges::all_of(word, [](char c) { return c >= 'A' && c <= 'Z'; });
    const bool shares_letter = std::ranges::any_of(word, [&](char c) { return letters.contains(c); });
    if (word.size() > 1 && (is_capitals || std::ranges::all_of(word, is_digit) ||
                            (is_letters && word.size() == 2 && shares_letter))) {
      throw place.error(
          io::quoted(word) +
          " could be one variable, or one for each character: add a line 'variables:' that names them");
    }
    if (is_letters && word.size() <= 2) letters.insert(word.begin(), word.end());
    found.declare(word, place);
  }
  std::vector<std::string> sorted = found.all();
  std::ranges::sort(sorted, {}, &natural_key);
  Names names;
  for (const std::string& name : sorted) names.declare(name, {});
  return names;
}

}  // namespace clrp::io
