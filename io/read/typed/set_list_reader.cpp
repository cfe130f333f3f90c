#include "io/read/typed/set_list_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/read/lists/list_reader.h"

namespace clrp::io {
namespace {

class SetListParser {
  using Gap = ListItem::Gap;
  using Items = std::span<const ListItem>;

 public:
  SetListParser(const Entry& entry, const Tokens& tokens, const Warn& warn)
      : entry_(entry), tokens_(tokens), warn_(warn), is_matroid_(is_of_matroids(entry.key)) {}

  std::vector<VariableSet> parse(Items items) && {
    add_alternatives(items);
    return std::move(sets_);
  }

 private:
  /// The runs of items between the gaps that are at least this loose.
  static std::vector<Items> parted(Items items, Gap least) {
    std::vector<Items> runs;
    for (auto begin = items.begin(); begin != items.end();) {
      const auto end =
          std::find_if(begin + 1, items.end(), [&](const ListItem& item) { return item.gap >= least; });
      runs.emplace_back(std::exchange(begin, end), end);
    }
    return runs;
  }

  /// Checkpoints hold the sets in this order.
  static std::vector<Items> bracketed_first(std::vector<Items> runs) {
    if (runs.size() > 1) std::ranges::stable_partition(runs, [](Items run) { return run[0].is_bracketed; });
    return runs;
  }

  static bool has_gap(Items items, Gap gap) {
    return std::ranges::count(items.subspan(1), gap, &ListItem::gap) > 0;
  }
  static bool has_comma(Items items) {
    return has_gap(items, Gap::kComma) || has_gap(items, Gap::kTightComma);
  }
  static bool is_several(Items items) { return union_of(items).size() > 1; }

  static bool overlap(const std::vector<Items>& runs) {
    VariableSet seen;
    return std::ranges::any_of(
        runs, [&](Items run) { return std::exchange(seen, seen | union_of(run)).meets(union_of(run)); });
  }

  [[nodiscard]] InputError ambiguous() const {
    return entry_.place().error(
        fmt::format("{} could be one set or several: put each set in braces, with a comma between its names, "
                    "as in {{A,B}}, {{B,C}}",
                    io::quoted(tokens_.text())));
  }

  void add_set(Items items) {
    const VariableSet set = sets_.emplace_back(union_of(items));
    int named = 0;
    for (const ListItem& item : items) named += item.set.size();
    if (named == set.size()) return;
    if (is_matroid_)
      throw entry_.place().error(
          "an element is named twice in one set; for several sets, put each in braces");
    if (warn_)
      warn_(entry_.place().message(
          "this is read as one set, though a name repeats; for several sets, put each in braces"));
  }

  void add_each(const std::vector<Items>& runs) {
    for (const Items run : runs) add_set(run);
  }

  void add_alternatives(Items items) {
    // "A, B or C" is how English lists three.
    if (items.size() > 2 && items.back().gap == Gap::kOr && !items.back().is_bracketed &&
        !items.back().is_compound && has_comma(parted(items, Gap::kOr)[0]) && !items[0].is_bracketed &&
        !items[0].is_compound && !has_gap(items, Gap::kSpace) && !has_gap(items, Gap::kAnd))
      throw ambiguous();
    for (const Items alternative : bracketed_first(parted(items, Gap::kOr))) {
      if (!has_gap(alternative, Gap::kPlus)) {
        add_list(alternative);
        continue;
      }
      // AB + BC is a sum of products, but A + B could be one set or two.
      const std::vector<Items> terms = parted(alternative, Gap::kPlus);
      if (has_comma(alternative) ||
          (has_gap(alternative, Gap::kSpace) && !std::ranges::all_of(terms, is_several)) ||
          std::ranges::none_of(terms, is_several))
        throw ambiguous();
      for (const Items term : terms) add_list(term);
    }
  }

  void add_list(Items items) {
    if (std::ranges::none_of(items, &ListItem::is_bracketed)) return add_unbracketed(items);
    // One pair of brackets may hold one set, or the whole list.
    if (items.size() == 1) return items[0].inside.empty() ? add_set({}) : add_alternatives(items[0].inside);
    for (const Items run : bracketed_first(parted(items, Gap::kTightComma))) {
      if (std::ranges::none_of(run, &ListItem::is_bracketed)) {
        add_one(run);
        continue;
      }
      // "{A,B}, {B,C} and {C,D}" is English, but "(A or B) and C" is a formula.
      const bool is_formula = has_gap(run, Gap::kAnd) && (run.end() != items.end() || !has_comma(items));
      if (is_formula || !std::ranges::all_of(run, &ListItem::is_bracketed))
        throw entry_.place().error(
            "write the sets as a list, with each in braces and commas between them, and no 'and' outside a "
            "set");
      for (const ListItem& item : run) {
        std::ranges::any_of(item.inside, &ListItem::is_bracketed) ? add_alternatives(item.inside)
                                                                  : add_one(item.inside);
      }
    }
  }

  /// Where only one set can stand.
  void add_one(Items items) {
    if (items.size() > 1 &&
        (parted(items, Gap::kPlus).size() > 1 || std::ranges::any_of(items, &ListItem::is_compound)))
      throw ambiguous();
    add_set(items);
  }

  void add_unbracketed(Items items) {
    const std::vector<Items> by_commas = parted(items, Gap::kTightComma);
    const auto has_range = [](Items run) { return has_gap(run, Gap::kRange); };
    if (const auto ranges = std::ranges::count_if(by_commas, has_range); ranges > 0) {
      if (ranges > 1 || (by_commas.size() > 1 && has_gap(items, Gap::kSpace))) throw ambiguous();
      return add_set(items);
    }
    if (has_gap(items, Gap::kTightComma) && has_gap(items, Gap::kSpace) && !has_gap(items, Gap::kComma) &&
        add_tight_lists(items))
      return;
    if (std::ranges::any_of(items, &ListItem::is_compound)) {
      // "AB, CD and EF" is three sets, but "AB and CD" could be one.
      if (has_gap(items, Gap::kAnd) &&
          (by_commas.size() == 1 || !std::ranges::all_of(items, &ListItem::is_compound)))
        throw ambiguous();
      // In AB BC, the words are the sets.
      const bool is_mixed =
          !std::ranges::all_of(items, &ListItem::is_compound) && has_gap(items, Gap::kSpace);
      if (is_mixed && (is_matroid_ || by_commas.size() > 1)) throw ambiguous();
      return add_each(parted(items, Gap::kAnd));
    }
    if (by_commas.size() > 1 && std::ranges::any_of(by_commas, is_several)) {
      if (std::ranges::all_of(by_commas, is_several) || overlap(by_commas)) return add_each(by_commas);
      // A, B and C is how English lists one set.
      if (!has_gap(by_commas.back(), Gap::kAnd) ||
          std::any_of(by_commas.begin(), by_commas.end() - 1, is_several))
        throw ambiguous();
    }
    add_set(items);
  }

  /// In A,B B,C, the spaces part the sets.
  bool add_tight_lists(Items items) {
    std::vector<Items> words;
    for (auto begin = items.begin(); begin != items.end();) {
      const auto end =
          std::find_if(begin + 1, items.end(), [](const ListItem& item) { return item.gap == Gap::kSpace; });
      words.emplace_back(std::exchange(begin, end), end);
    }
    if (!std::ranges::all_of(words, is_several)) return false;
    add_each(words);
    return true;
  }

  const Entry& entry_;
  const Tokens& tokens_;
  const Warn& warn_;
  bool is_matroid_;
  std::vector<VariableSet> sets_;
};

}  // namespace

std::vector<VariableSet> read_sets(const Entry& entry, const Names& names, const Warn& warn) {
  constexpr ListSigns kOfParties{" ∪ & * ∧ - ", " ; or ∨ | + "};
  constexpr ListSigns kOfElements{" ∪ & + - ", " ; | "};
  const std::vector<Token> all = without_markup(entry.tokens(), names);
  Tokens tokens(all, entry.place());
  if (!all.empty() && all.back().is(".") && !names.use(". ")) tokens.drop_back(1);
  const Tokens whole = tokens;
  const std::vector<ListItem> items =
      take_items(tokens, names, is_of_matroids(entry.key) ? kOfElements : kOfParties);
  if (!tokens.empty()) throw tokens.unexpected("a name, or a set in braces");
  if (items.empty()) return {VariableSet()};

  std::vector<VariableSet> sets = SetListParser(entry, whole, warn).parse(items);
  if (entry.has_heading && all.back().is(",") && sets.size() == 1 && items.size() > 1 &&
      items.back().gap >= ListItem::Gap::kTightComma)
    throw entry.place().error(
        "after this comma, the set could go on in the next line, or end: put each set in braces");
  return sets;
}

}  // namespace clrp::io
