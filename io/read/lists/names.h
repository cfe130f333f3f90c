// The declared variables, and the ways in which people spell them: X_1 for X1, and AB for both A and B.
#pragma once

#include <map>
#include <unordered_map>

#include "core/base/variable_set.h"
#include "io/read/lists/tokens.h"

namespace clrp::io {

/// Without subscript marks, braces, dollars and quotes: X1 for $X_{1}$.
[[nodiscard]] std::string bare_form(std::string_view word);

/// Adds the next token to a word that is being put together, or a whole index such as {1,2} if the word has
/// begun. Returns false if what comes next can be in no bare name.
bool extend_word(Tokens& tokens, std::string& word);

/// One name, or several run together.
struct Named {
  VariableSet set;
  std::string spelling;
};

class Names {
 public:
  /// Each with its first place. A quoted one has its quotes.
  using Words = std::map<std::string, Place>;

  Names() = default;
  /// Takes any word for a variable and notes it, so that a first reading can find the names.
  explicit Names(Words& words) : words_(&words) {}

  [[nodiscard]] const std::vector<std::string>& all() const { return names_; }
  [[nodiscard]] bool is_collecting() const { return words_ != nullptr; }
  /// Whether a name has this in it, so that it cannot be punctuation.
  [[nodiscard]] bool use(std::string_view part) const { return has(joined_, part); }
  [[nodiscard]] bool is_name(std::string_view word) const { return index_of(word).has_value(); }

  /// They may stand in a constraint, beside the entropies.
  [[nodiscard]] const std::vector<std::string>& rates() const { return rates_; }
  void set_rates(std::vector<std::string> rates) { rates_ = std::move(rates); }

  /// Throws InputError unless `name` is new, and stays within the limit on variables.
  void declare(std::string_view name, Place place);

  /// Throws InputError if the word can be split into names in two ways.
  [[nodiscard]] std::optional<VariableSet> find(std::string_view word, Place place) const;
  /// Throws InputError if it finds nothing.
  [[nodiscard]] VariableSet require(std::string_view word, Place place) const;
  /// Reads the longest word that is made of declared names, so that a declared a+b wins over a sum. Nothing
  /// at a sign that starts no name. Throws InputError at any other word.
  [[nodiscard]] std::optional<Named> take(Tokens& tokens) const;

 private:
  struct TextHash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  [[nodiscard]] std::optional<int> index_of(std::string_view word) const;
  [[nodiscard]] InputError undeclared(std::string_view word, Place place) const;
  [[nodiscard]] std::optional<Named> take_with_signs(Tokens& tokens) const;

  std::vector<std::string> names_;
  std::string joined_;
  bool have_signs_ = false;
  std::vector<std::string> rates_;
  std::unordered_map<std::string, int, TextHash, std::equal_to<>> by_spelling_;
  /// -1 where two names have one bare form.
  std::map<std::string, int, std::less<>> by_bare_form_;
  Words* words_ = nullptr;
};

}  // namespace clrp::io
