#include "io/read/typed/matroid_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/read/common/matroid_builder.h"
#include "io/read/typed/declaration_reader.h"
#include "io/read/typed/matrix_reader.h"
#include "io/read/typed/set_list_reader.h"

namespace clrp::io {
namespace {

class MatroidParser {
 public:
  MatroidParser(const Layout& layout, const ReadOptions& options)
      : options_(options), file_{layout.entries().front().place().file} {
    for (const Entry& entry : layout.entries()) {
      if (!is_of_matroids(entry.key)) {
        throw entry.place().error(
            "a line of a matroid starts with elements:, basis:, rank:, nonbasis:, circuit:, flat K:, "
            "matrix:, row: or graph:");
      }
      entries_[entry.key].push_back(&entry);
    }
    declare_names(layout, Key::kElements, names_, options.warn);
  }

  Statement parse() {
    require_one_form();
    Statement statement = read_form();
    const int rank = statement.matroid->rank();
    if (const std::optional<int> stated = stated_rank(); stated && *stated != rank)
      throw entries_[Key::kRank][0]->place().error(
          fmt::format("the matroid has rank {}, not {}", rank, *stated));
    return statement;
  }

 private:
  bool has_entries(Key key) { return !entries_[key].empty(); }

  void require_one_form() {
    const auto form_of = [](Key key) {
      return key == Key::kRow                            ? Key::kMatrix
             : key == Key::kCircuit || key == Key::kFlat ? Key::kNonBasis
                                                         : key;
    };
    const Entry* first = nullptr;
    for (const auto& [key, entries] : entries_) {
      if (key < Key::kBasis || entries.empty()) continue;
      if (first == nullptr) first = entries[0];
      if (form_of(key) != form_of(first->key))
        throw entries[0]->place().error(fmt::format(
            "this does not go with line {}: give the bases, or the dependent sets, or a matrix, or a graph",
            first->place().line));
    }
  }

  std::optional<int> stated_rank() {
    const std::vector<const Entry*>& entries = entries_[Key::kRank];
    if (entries.empty()) return std::nullopt;
    if (entries.size() > 1) throw entries[1]->place().error("the rank is given twice");
    const std::vector<Token> tokens = entries[0]->tokens();
    const std::int64_t rank = tokens.size() == 1 ? to_integer(tokens[0].text).value_or(-1) : -1;
    if (rank < 0 || rank > kMaxVariables)
      throw entries[0]->place().error(io::quoted(entries[0]->lines.front().text) +
                                      " is not a rank: a whole number up to 128");
    return static_cast<int>(rank);
  }

  std::vector<VariableSet> sets_on(const Entry& entry) {
    options_.check(entry.lines.front().text.size());
    return read_sets(entry, names_, options_.warn);
  }

  Statement read_form() {
    if (has_entries(Key::kGraph)) return read_graph();
    if (has_entries(Key::kMatrix) || has_entries(Key::kRow)) return read_matrix();
    if (names_.all().empty()) throw file_.error("a matroid needs a line 'elements:' with at least one name");
    MatroidBuilder builder(names_.all(), file_, options_.check);
    if (!has_entries(Key::kBasis)) return builder.from_bounds(stated_rank(), read_bounds());
    MatroidBuilder::Sets bases;
    for (const Entry* entry : entries_[Key::kBasis]) {
      for (const VariableSet basis : sets_on(*entry)) {
        if (bases.emplace_back(basis).size() != bases[0].size())
          throw entry->place().error(
              fmt::format("all bases have one size, but this has {} elements, and {{{}}} has {}",
                          basis.size(), name_list(names_.all(), bases[0]), bases[0].size()));
      }
    }
    return builder.from_bases(std::move(bases));
  }

  MatroidBuilder::Bounds read_bounds() {
    const std::optional<int> rank = stated_rank();
    if (!rank && (!has_entries(Key::kCircuit) || has_entries(Key::kFlat) || has_entries(Key::kNonBasis)))
      throw file_.error("a matroid needs a line 'rank:', unless it lists all its bases or all its circuits");
    MatroidBuilder::Bounds bounds;
    for (const Key key : {Key::kNonBasis, Key::kCircuit, Key::kFlat}) {
      for (const Entry* entry : entries_[key]) {
        const Place place = entry->place();
        if (key == Key::kFlat && !entry->number)
          throw place.error("a flat needs its rank, as in 'flat 2: a b c'");
        for (const VariableSet set : sets_on(*entry)) {
          if (key == Key::kNonBasis && set.size() != rank)
            throw place.error(
                fmt::format("a non-basis has as many elements as the rank, which is {}, but this has {}",
                            rank.value_or(0), set.size()));
          if (key != Key::kFlat && set.empty())
            throw place.error("the empty set is independent in every matroid");
          if (key == Key::kCircuit && rank && set.size() > *rank + 1)
            throw place.error(fmt::format("a circuit in rank {} has at most {} elements, but this has {}",
                                          *rank, *rank + 1, set.size()));
          bounds.push_back({set, key == Key::kFlat ? static_cast<int>(std::min<std::int64_t>(
                                                         entry->number.value_or(0), kMaxVariables))
                                                   : set.size() - 1});
        }
      }
    }
    return bounds;
  }

  Statement read_matrix() {
    const std::vector<const Entry*>& heads = entries_[Key::kMatrix];
    if (heads.size() != 1)
      throw(heads.empty() ? entries_[Key::kRow][0] : heads[1])
          ->place()
          .error("a matrix needs one line such as 'matrix: GF(4)'");
    const MatrixForm form = read_matrix_form(*heads[0]);
    if (form.order > kMaxFieldOrder)
      throw heads[0]->place().error(fmt::format(
          "GF({}) is not a field that clrp has for a matroid: only `inspect` takes more than 256 elements",
          form.order));
    // Problem files that earlier releases took must still open, so a doubt is only a warning.
    const Warn doubt = [&](const std::string& message) {
      if (options_.warn) options_.warn(message);
    };
    MatroidBuilder::Rows rows = read_rows(entries_[Key::kRow], form, options_.check, doubt).rows;
    if (form.polynomial != 0) {
      const std::array<std::uint8_t, 256> usual = form.field()->usual_elements();
      for (std::vector<mpq_class>& row : rows) {
        for (mpq_class& entry : row) entry = usual[entry.get_num().get_ui()];
      }
    }
    return MatroidBuilder(names_.all(), heads[0]->place(), options_.check)
        .from_matrix(static_cast<int>(form.order), rows);
  }

  static std::string take_vertex(Tokens& tokens) {
    if (tokens.peek().kind == Token::Kind::kQuoted) return unquoted(tokens.pop().text);
    std::string word;
    while (!tokens.peek().is("-") && extend_word(tokens, word)) continue;
    if (word.empty()) throw tokens.unexpected("an edge such as u-v");
    return word;
  }

  Statement read_graph() {
    std::vector<MatroidBuilder::Edge> edges;
    for (const Entry* entry : entries_[Key::kGraph]) {
      options_.check(entry->lines.front().text.size());
      const std::vector<Token> all = entry->tokens();
      for (Tokens tokens(all, entry->place()); !tokens.empty();
           std::ignore = tokens.take(",") || tokens.take(";")) {
        const Tokens start = tokens;
        std::string tail = take_vertex(tokens);
        if (!tokens.take("-")) throw start.unexpected("an edge such as u-v");
        tokens.take("-");
        edges.emplace_back(std::move(tail), take_vertex(tokens));
      }
    }
    return MatroidBuilder(names_.all(), entries_[Key::kGraph][0]->place(), options_.check).from_graph(edges);
  }

  const ReadOptions& options_;
  Place file_;
  std::map<Key, std::vector<const Entry*>> entries_;
  Names names_;
};

}  // namespace

Statement read_matroid(const Layout& layout, const ReadOptions& options) {
  return MatroidParser(layout, options).parse();
}

}  // namespace clrp::io
