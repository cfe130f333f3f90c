#include "io/read/graphs/source_list.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/base/limits.h"
#include "io/read/lists/name_ranges.h"

namespace clrp::io {
namespace {

constexpr std::size_t kLongestSourceIndex = 64;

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
    if (is_in_range_)
      throw fault("has a '..' that needs two ends which differ only in a number, as in x1..x4");
    return std::move(phrases_);
  }

 private:
  [[nodiscard]] InputError fault(std::string_view cause) const {
    return place_.error(fmt::format("the list {} {}", io::quoted(text_), cause));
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
    if (is_between && is_one_of(lower_case(word), " and & ∧ ∪ ")) {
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
    if (std::exchange(is_in_range_, false)) {
      for (const std::string& between : names_between(words_, name, place_)) add_alone(between);
    }
    note(name);
    phrases_.push_back({name});
    is_phrase_open_ = false;
  }

  void note(const std::string& name) {
    if (words_.size() == kMaxVariables)
      throw fault(fmt::format("is too long: the limit is {}", kMaxVariables));
    words_.push_back(name);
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

}  // namespace

std::vector<SourcePhrase> parse_source_list(std::string_view text, Place place) {
  return SourceListParser(text, place).parse();
}

}  // namespace clrp::io
