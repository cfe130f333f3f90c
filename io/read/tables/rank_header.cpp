#include "io/read/tables/rank_header.h"

#include <algorithm>

#include "core/base/limits.h"
#include "io/read/lists/list_reader.h"

namespace clrp::io {
namespace {

/// Columns for names, numbers or remarks, at each end of a table.
constexpr std::size_t kMostOtherColumns = 4;

/// A,B for H(A,B) or h_{A,B}.
std::string_view inside_of(std::string_view label) {
  const std::size_t open = label.find_first_of("([{");
  const bool is_wrapped = open != std::string_view::npos && closing_bracket(label, open) + 1 == label.size();
  const std::string function = is_wrapped ? lower_case(bare_form(label.substr(0, open))) : "?";
  if (!function.empty() && !is_one_of(function, " h r rk rank dim f ")) return label;
  // Python writes a set of one as (1,).
  return label.substr(open + 1, label.size() - open - (label.ends_with(",)") ? 3 : 2));
}

/// Whether the label is one word, and so no list.
bool is_one_word(std::string_view label) {
  const std::vector<Token> all = tokens_of({label, {}});
  Tokens tokens(all, {});
  for (std::string word; !tokens.peek().is_among(" + & ∪ ") && extend_word(tokens, word);) continue;
  return !all.empty() && tokens.empty();
}

/// Throws InputError unless the label is a list of the names.
Subset set_labelled(std::string_view label, const Names& names) {
  const std::vector<Token> all = without_markup(tokens_of({label, {}}), names);
  Tokens tokens(all, {});
  const VariableSet set = take_set(tokens, names, {" ∪ + & ; "});
  if (!tokens.empty()) throw tokens.unexpected("a name");
  return set.mask();
}

std::optional<RankHeader> header_of_exactly(const std::vector<std::string_view>& labels) {
  std::vector<std::string_view> by_length = labels;
  std::ranges::stable_sort(by_length, {}, &std::string_view::size);
  const auto size = static_cast<std::size_t>(std::countr_zero(labels.size() + 1));
  try {
    // The variables are the labels that shorter ones do not make up, in the order of their columns.
    Names found;
    for (const std::string_view label : by_length) {
      if (found.all().size() < size && is_one_word(label) && !found.find(label, {})) found.declare(label, {});
    }
    Names names;
    for (const std::string_view label : labels) {
      if (found.is_name(label)) names.declare(label, {});
    }
    RankHeader header{names.all()};
    std::vector<bool> is_seen(labels.size() + 1);
    is_seen[0] = true;
    for (const std::string_view label : labels) {
      const Subset set = header.sets.emplace_back(set_labelled(label, names));
      if (is_seen[set]) return std::nullopt;
      is_seen[set] = true;
    }
    return header;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<RankHeader> header_of_labels(std::span<const std::string_view> labels) {
  std::vector<std::string_view> insides(labels.size());
  std::ranges::transform(labels, insides.begin(), &inside_of);
  if (std::optional<RankHeader> header = header_of_exactly(insides)) return header;
  // h1, h2, h12
  for (std::string_view& label : insides) {
    if (label.size() < 2 || label[0] != labels[0][0]) return std::nullopt;
    label.remove_prefix(label[1] == '_' ? 2 : 1);
  }
  return header_of_exactly(insides);
}

}  // namespace

std::optional<RankHeader> RankHeader::of(std::span<const std::string_view> labels) {
  // A row of ranks could pass for labels only if it had 1, 2 and 12.
  const auto is_short_number = [](std::string_view label) { return label.size() <= 1 && to_integer(label); };
  if (labels.size() < 3 || std::ranges::count_if(labels, is_short_number) > kMaxDenseVariables)
    return std::nullopt;
  const std::size_t count = std::bit_floor(labels.size() + 1) - 1;
  for (const std::size_t wanted : {count, count / 2}) {
    for (std::size_t first = 0; wanted >= 3 && first + wanted <= labels.size() && first <= kMostOtherColumns;
         ++first) {
      if (labels.size() - wanted > kMostOtherColumns || wanted >= (std::size_t{1} << kMaxDenseVariables))
        break;
      // Half of a header is a header too, so it is tried only where the rest cannot be sets.
      if (wanted < count && wanted > 3) break;
      std::optional<RankHeader> header = header_of_labels(labels.subspan(first, wanted));
      if (!header) continue;
      Names names;
      for (const std::string& name : header->names) names.declare(name, {});
      const auto is_set = [&](std::string_view label) {
        const std::string bare = bare_form(inside_of(label));
        return !bare.empty() && bare != "0" &&
               (to_integer(bare) || std::ranges::any_of(names.all(), [&](const std::string& name) {
                  return bare.size() <= 2 * name.size() + 1 && has(bare, name);
                }));
      };
      if (std::ranges::any_of(labels.subspan(first + wanted), is_set)) continue;
      // Beside A, B and AB, a column C is a variable whose other sets are missing.
      const auto is_variable = [&](std::string_view label) {
        const std::string_view letter = inside_of(label);
        const auto is_neighbour = [&](const std::string& name) {
          return name.size() == 1 && std::abs(name[0] - letter[0]) == 1;
        };
        return letter.size() == 1 && is_letter(letter[0]) && std::ranges::any_of(names.all(), is_neighbour);
      };
      if (std::ranges::any_of(labels.first(first), is_variable) ||
          std::ranges::any_of(labels.subspan(first + wanted), is_variable))
        continue;
      header->first_column = first;
      header->other_columns = labels.size() - first - wanted;
      return header;
    }
  }
  return std::nullopt;
}

std::optional<RankHeader> RankHeader::of_row(const TableRow& row) {
  std::optional<RankHeader> header = of(row.cells());
  if (header) header->first_column += row.indent();
  return header;
}

}  // namespace clrp::io
