// Lists of variables, as people write them: A B, {A, B}, A and B, AB, X_1 for X1, and X1, ..., X4.
#pragma once

#include <map>

#include "core/base/variable_set.h"
#include "io/text/text.h"

namespace clrp::io {

class Names {
 public:
  Names() = default;
  /// Takes any word for a variable and notes it, so that a first reading can find the names.
  explicit Names(std::map<std::string, Place>& words) : words_(&words) {}

  [[nodiscard]] const std::vector<std::string>& all() const { return names_; }
  [[nodiscard]] bool is_collecting() const { return words_ != nullptr; }
  /// Whether a name has this in it, so that it cannot be punctuation.
  [[nodiscard]] bool use(std::string_view part) const { return has(joined_, part); }
  [[nodiscard]] bool is_name(std::string_view word) const { return index_of(word).has_value(); }

  /// They may stand in a constraint, beside the entropies.
  [[nodiscard]] const std::vector<std::string>& rates() const { return rates_; }
  void set_rates(std::vector<std::string> rates) { rates_ = std::move(rates); }

  /// Throws InputError unless `name` is new, fits the syntax, and stays within the limit on variables.
  void declare(std::string_view name, Place place);

  /// The words of a list, with its ranges written out, and without its brackets and conjunctions.
  [[nodiscard]] std::vector<std::string> items_of(std::string_view list, Place place) const;
  /// One name, or several run together. Throws InputError if they can be told apart in two ways.
  [[nodiscard]] std::optional<VariableSet> find(std::string_view word, Place place) const;
  /// Throws InputError for a name that is not declared.
  [[nodiscard]] VariableSet parse_set(std::string_view list, Place place) const;

 private:
  [[nodiscard]] std::optional<int> index_of(std::string_view word) const;

  std::vector<std::string> names_;
  std::string joined_;
  std::vector<std::string> rates_;
  std::map<std::string, int, std::less<>> by_spelling_;
  /// -1 where two names have one bare form.
  std::map<std::string, int, std::less<>> by_bare_form_;
  std::map<std::string, Place>* words_ = nullptr;
};

/// Without subscript marks, braces, dollars and quotes: X1 for $X_{1}$.
[[nodiscard]] std::string bare_form(std::string_view word);

/// The variables of a file that declares none, in natural order (X2 before X10). Throws InputError for a word
/// that could be one name or several.
[[nodiscard]] Names inferred_names(const std::map<std::string, Place>& words);

}  // namespace clrp::io
