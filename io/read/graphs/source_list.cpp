#include "io/read/graphs/source_list.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/statement/statement.h"

namespace clrp::io {
namespace {

constexpr std::size_t kLongestRunOfSources = 512;
constexpr std::size_t kLongestSourceIndex = 64;

/// One end of a range: a name around its last number, or a single letter.
struct SourceIndex {
  std::string before;
  std::int64_t index = 0;
  std::string after;
  bool is_letter = false;
  bool is_braced = false;
  std::size_t digits = 0;

  [[nodiscard]] static std::optional<SourceIndex> of(const std::string& word) {
    if (word.size() == 1 && io::is_letter(word[0])) return SourceIndex{"", word[0], "", true};
    const std::size_t end = word.find_last_of("0123456789") + 1;
    if (end == 0) return std::nullopt;
    const std::size_t begin = word.find_last_not_of("0123456789", end - 1) + 1;
    const std::optional<std::int64_t> index = to_integer(std::string_view(word).substr(begin, end - begin));
    if (!index) return std::nullopt;
    // x_9 and x_{10} belong to one range.
    if (word.substr(end) == "}" && begin > 0 && word[begin - 1] == '{')
      return SourceIndex{word.substr(0, begin - 1), *index, "", false, true, end - begin};
    return SourceIndex{word.substr(0, begin), *index, word.substr(end), false, false, end - begin};
  }

  [[nodiscard]] bool precedes(const SourceIndex& other) const {
    return before == other.before && after == other.after && is_letter == other.is_letter &&
           index < other.index;
  }

  [[nodiscard]] std::string name_at(std::int64_t at) const {
    const std::string number =
        is_letter ? std::string(1, static_cast<char>(at)) : fmt::format("{:0{}}", at, digits);
    return before + (is_braced ? "{" + number + "}" : number) + after;
  }
};

class SourceListParser {
 public:
  SourceListParser(std::string_view text, Place place) : text_(text), rest_(trimmed(text)), place_(place) {}

  std::vector<SourcePhrase> parse() && {
    if (rest_ == "set()") return {};
    for (; !rest_.empty(); rest_ = trimmed(rest_)) {
      if (rest_.starts_with("..")) {
        take_dots();
      } else if (rest_.starts_with('(') && !closers_.empty()) {
        add_alone(take_tuple());
      } else if (has_any(rest_.substr(0, 1), ",;([{}])")) {
        take_sign();
      } else if (has_any(rest_.substr(0, 1), "'\"")) {
        add_quoted(take_quoted());
      } else {
        add_word(take_word());
      }
    }
    if (!closers_.empty()) throw fault(fmt::format("lacks a closing '{}'", closers_.back()));
    if (is_in_range_) throw range_fault();
    return std::move(phrases_);
  }

 private:
  [[nodiscard]] InputError fault(std::string_view cause) const {
    return place_.error(fmt::format("the list {} {}", io::quoted(text_), cause));
  }
  [[nodiscard]] InputError range_fault() const {
    return fault("has a '..' that needs two ends which differ only in a number, as in x1..x4");
  }

  void take_dots() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of('.'), rest_.size()));
    is_in_range_ = true;
  }

  void take_sign() {
    const char sign = rest_.front();
    if (const std::size_t kind = std::string_view("([{").find(sign); kind != std::string_view::npos) {
      closers_ += ")]}"[kind];
    } else if (sign != ',' && sign != ';') {
      if (!closers_.ends_with(sign)) throw fault(fmt::format("has a '{}' that closes nothing", sign));
      closers_.pop_back();
    }
    rest_.remove_prefix(1);
    is_phrase_open_ = false;
  }

  std::string take_quoted() {
    std::string name;
    for (std::size_t at = 1; at < rest_.size(); ++at) {
      if (rest_[at] == rest_.front()) {
        rest_.remove_prefix(at + 1);
        if (trimmed(name).empty()) throw fault("has an empty name");
        return name;
      }
      if (rest_[at] == '\\' && has_any(rest_.substr(at + 1, 1), "\\'\"")) ++at;
      name += rest_[at];
    }
    throw fault("has a quote with no closing one");
  }

  /// A bracket that follows part of a word, as in x_{1,2}, belongs to it.
  std::string take_word() {
    std::string word;
    while (!rest_.empty() && !rest_.starts_with("..") && !has_any(rest_.substr(0, 1), " ,;}])")) {
      std::size_t last = 0;
      if (has_any(rest_.substr(0, 1), "([{")) {
        last = closing_bracket(rest_.substr(0, kLongestSourceIndex), 0);
        if (last == std::string_view::npos || word.find_first_not_of("$.") == std::string::npos) break;
      }
      std::ranges::remove_copy(rest_.substr(0, last + 1), std::back_inserter(word), ' ');
      rest_.remove_prefix(last + 1);
    }
    if (const std::size_t at = word.find_first_of("()|;:=<>"); at != std::string::npos) {
      throw fault(fmt::format(
          "has a '{}': put commas between names, and quote an odd one, as in \"['x:1', 'y']\"", word[at]));
    }
    return word;
  }

  std::string take_tuple() {
    std::string name;
    for (int depth = 0; depth > 0 || name.empty(); rest_ = trimmed(rest_)) {
      if (rest_.empty() || has_any(rest_.substr(0, 1), ";[]{}") || rest_.starts_with("..") ||
          rest_.starts_with("()"))
        throw fault("has a tuple that is no name, such as ('a', 1)");
      if (has_any(rest_.substr(0, 1), "(),")) {
        depth += (rest_.front() == '(' ? 1 : 0) - (rest_.front() == ')' ? 1 : 0);
        rest_.remove_prefix(1);
      } else {
        if (!name.empty()) name += '_';
        name += has_any(rest_.substr(0, 1), "'\"") ? take_quoted() : take_word();
      }
    }
    return name;
  }

  void add_quoted(const std::string& name) {
    const std::size_t dots = name.find("..");
    if (dots == std::string::npos || has(name, " ")) return add_alone(name);
    if (dots > 0) add_alone(name.substr(0, dots));
    is_in_range_ = true;
    if (const std::size_t last = name.find_first_not_of('.', dots); last != std::string::npos)
      add_alone(name.substr(last));
  }

  void add_word(const std::string& word) {
    const bool is_between = !words_.empty() && rest_.find_first_not_of(" ,;}])") != std::string_view::npos;
    if (is_between && has(" and & ∧ ∪ ", " " + lower_case(word) + " ")) {
      is_phrase_open_ = false;
    } else if (is_phrase_open_ && !is_in_range_) {
      note(word);
      phrases_.back().push_back(word);
    } else {
      add_alone(word);
      is_phrase_open_ = true;
    }
  }

  void add_alone(const std::string& name) {
    if (std::exchange(is_in_range_, false)) fill_range(name);
    note(name);
    phrases_.push_back({name});
    is_phrase_open_ = false;
  }

  void note(const std::string& name) {
    if (words_.size() == kMaxVariables)
      throw fault(fmt::format("is too long: the limit is {}", kMaxVariables));
    words_.push_back(name);
  }

  /// Adds what lies before `last`. In x1, x3, ..., x9 the step is 2.
  void fill_range(const std::string& last) {
    const auto from = words_.empty() ? std::nullopt : SourceIndex::of(words_.back());
    const auto to = SourceIndex::of(last);
    if (!from || !to || !from->precedes(*to)) throw range_fault();
    const auto earlier = words_.size() < 2 ? std::nullopt : SourceIndex::of(words_[words_.size() - 2]);
    const std::int64_t step = earlier && earlier->precedes(*from) ? from->index - earlier->index : 1;
    if ((to->index - from->index) % step != 0) throw range_fault();
    for (std::int64_t index = from->index + step; index < to->index; index += step)
      add_alone(from->name_at(index));
  }

  std::string_view text_;
  std::string_view rest_;
  Place place_;
  std::string closers_;
  std::vector<std::string> words_;
  std::vector<SourcePhrase> phrases_;
  bool is_phrase_open_ = false;
  bool is_in_range_ = false;
};

/// x1 for $x_{1}$
std::string source_without_marks(std::string_view word) {
  std::string bare(word);
  std::erase_if(bare, [](char c) { return has_any("_{}$", {&c, 1}); });
  return bare;
}

}  // namespace

std::vector<SourcePhrase> parse_source_list(std::string_view text, Place place) {
  return SourceListParser(text, place).parse();
}

std::optional<VariableSet> sources_named(std::string_view word, std::span<const std::string> sources,
                                         Place place) {
  const auto exact = std::ranges::find(sources, word);
  if (exact != sources.end()) return VariableSet::of(static_cast<int>(exact - sources.begin()));
  const std::string bare = source_without_marks(word);
  std::vector<std::string> names(sources.size());
  std::ranges::transform(sources, names.begin(), source_without_marks);
  if (std::ranges::count(names, bare) == 1)
    return VariableSet::of(static_cast<int>(std::ranges::find(names, bare) - names.begin()));
  // Among sources 1 to 12, the word 13 is a slip, and not the set of 1 and 3.
  const auto is_long_number = [](const std::string& name) {
    return name.size() > 1 && std::ranges::all_of(name, is_digit);
  };
  if (bare.empty() || bare.size() > kLongestRunOfSources ||
      (is_long_number(bare) && std::ranges::any_of(sources, is_long_number)))
    return std::nullopt;

  // For each beginning of the word, up to two ways to read it as distinct names.
  std::vector<std::vector<VariableSet>> readings(bare.size() + 1);
  readings[0].emplace_back();
  for (std::size_t at = 0; at < bare.size(); ++at) {
    for (int source = 0; source < std::ssize(names); ++source) {
      const std::string& name = names[source];
      if (name.empty() || bare.compare(at, name.size(), name) != 0) continue;
      std::vector<VariableSet>& longer = readings[at + name.size()];
      for (const VariableSet set : readings[at]) {
        if (!set.contains(source) && longer.size() < 2 && std::ranges::count(longer, set.with(source)) == 0)
          longer.push_back(set.with(source));
      }
    }
  }
  const std::vector<VariableSet>& whole = readings.back();
  if (whole.size() == 2) {
    throw place.error(
        fmt::format("{} could be {{{}}} or {{{}}}: write the names in full, with commas between",
                    io::quoted(word), name_list(sources, whole[0]), name_list(sources, whole[1])));
  }
  return whole.empty() ? std::nullopt : std::optional(whole.front());
}

}  // namespace clrp::io
