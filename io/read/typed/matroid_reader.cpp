#include "io/read/typed/matroid_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/read/matroid_builder.h"
#include "io/read/typed/names.h"

namespace clrp::io {
namespace {

enum class MatroidKey : std::uint8_t {
  kElements,
  kRank,
  kBasis,
  kNonBasis,
  kCircuit,
  kFlat,
  kMatrix,
  kRow,
  kGraph
};

constexpr std::array<std::string_view, 9> kMatroidSpellings{"|elements|element|groundset|ground set|",
                                                            "|rank|",
                                                            "|basis|bases|base|",
                                                            "|nonbasis|nonbases|non-basis|non-bases|",
                                                            "|circuit|circuits|",
                                                            "|flat|flats|",
                                                            "|matrix|",
                                                            "|row|rows|",
                                                            "|graph|"};

struct MatroidLine {
  MatroidKey key = MatroidKey::kElements;
  /// Of a flat.
  std::optional<std::int64_t> rank;
  Line rest;
};

std::optional<MatroidLine> matroid_line(const Line& line) {
  const std::size_t colon = line.text.substr(0, 24).find(':');
  if (colon == std::string_view::npos || line.text.substr(colon).starts_with(":=")) return std::nullopt;
  const std::string head = lower_case(line.text.substr(0, colon));
  const std::size_t digit = std::min(head.find_first_of("0123456789"), head.size());
  const std::string word = fmt::format("|{}|", trimmed(std::string_view(head).substr(0, digit)));
  const auto* found = std::ranges::find_if(kMatroidSpellings,
                                           [&](std::string_view spellings) { return has(spellings, word); });
  if (found == kMatroidSpellings.end()) return std::nullopt;
  return MatroidLine{static_cast<MatroidKey>(found - kMatroidSpellings.begin()),
                     to_integer(trimmed(std::string_view(head).substr(digit))),
                     {trimmed(line.text.substr(colon + 1)), line.place}};
}

class MatroidParser {
 public:
  MatroidParser(std::span<const Line> lines, const ReadOptions& options)
      : options_(options), file_{lines.front().place.file} {
    // A keyword with nothing after it, or with a comma at the end, goes on in the lines below.
    std::optional<MatroidLine> open;
    for (const Line& line : lines) {
      options.check(line.text.size());
      std::optional<MatroidLine> read = matroid_line(line);
      if (read) {
        open = read->rest.text.empty() || read->rest.text.ends_with(',') || read->key == MatroidKey::kMatrix
                   ? read
                   : std::nullopt;
      } else if (open && !has_any(line.text, ":=<>")) {
        const MatroidKey key = open->key == MatroidKey::kMatrix ? MatroidKey::kRow : open->key;
        if (!lines_[key].empty() && lines_[key].back().rest.text.empty()) lines_[key].pop_back();
        read = {key, open->rank, line};
      } else {
        throw line.place.error(
            "a line of a matroid starts with elements:, basis:, rank:, nonbasis:, circuit:, flat K:, "
            "matrix:, row: or graph:");
      }
      lines_[read->key].push_back(*read);
    }
  }

  Statement parse() {
    for (const MatroidLine& line : lines_[MatroidKey::kElements]) {
      for (const std::string& name : names_.items_of(line.rest.text, line.rest.place))
        names_.declare(name, line.rest.place);
    }
    require_one_form();
    Statement statement = read_form();
    const int rank = statement.matroid->rank();
    if (const std::optional<int> stated = stated_rank(); stated && *stated != rank)
      throw lines_[MatroidKey::kRank][0].rest.place.error(
          fmt::format("the matroid has rank {}, not {}", rank, *stated));
    return statement;
  }

 private:
  bool has_lines(MatroidKey key) { return !lines_[key].empty(); }

  void require_one_form() {
    const auto form_of = [](MatroidKey key) {
      return key == MatroidKey::kRow                                   ? MatroidKey::kMatrix
             : key == MatroidKey::kCircuit || key == MatroidKey::kFlat ? MatroidKey::kNonBasis
                                                                       : key;
    };
    const MatroidLine* first = nullptr;
    for (const auto& [key, lines] : lines_) {
      if (key < MatroidKey::kBasis || lines.empty()) continue;
      if (first == nullptr) first = lines.data();
      if (form_of(key) != form_of(first->key))
        throw lines[0].rest.place.error(fmt::format(
            "this does not go with line {}: give the bases, or the dependent sets, or a matrix, or a graph",
            first->rest.place.line));
    }
  }

  std::optional<int> stated_rank() {
    const std::vector<MatroidLine>& lines = lines_[MatroidKey::kRank];
    if (lines.empty()) return std::nullopt;
    if (lines.size() > 1) throw lines[1].rest.place.error("the rank is given twice");
    const std::int64_t rank = to_integer(lines[0].rest.text).value_or(-1);
    if (rank < 0 || rank > kMaxVariables)
      throw lines[0].rest.place.error(quoted(lines[0].rest.text) +
                                      " is not a rank: a whole number up to 128");
    return static_cast<int>(rank);
  }

  /// One set, or several in brackets or between semicolons.
  std::vector<VariableSet> sets_on(const Line& line) {
    options_.check(line.text.size());
    std::string text(line.text);
    for (char& c : text) c = has_any("{}[]()", {&c, 1}) && !names_.use({&c, 1}) ? ';' : c;
    std::vector<VariableSet> sets;
    for (const std::string_view part : split(text, ";")) {
      const std::vector<std::string_view> words = words_of(part);
      if (words.empty()) continue;
      const VariableSet set = sets.emplace_back(names_.parse_set(part, line.place));
      if (set.size() <
          std::ranges::count_if(words, [&](std::string_view word) { return names_.is_name(word); }))
        throw line.place.error("an element is named twice in one set");
    }
    if (sets.empty()) sets.emplace_back();
    return sets;
  }

  Statement read_form() {
    if (has_lines(MatroidKey::kGraph)) return read_graph();
    if (has_lines(MatroidKey::kMatrix) || has_lines(MatroidKey::kRow)) return read_matrix();
    if (names_.all().empty()) throw file_.error("a matroid needs a line 'elements:' with at least one name");
    MatroidBuilder builder(names_.all(), file_, options_.check);
    if (!has_lines(MatroidKey::kBasis)) return builder.from_bounds(stated_rank(), read_bounds());
    MatroidBuilder::Sets bases;
    for (const MatroidLine& line : lines_[MatroidKey::kBasis]) {
      for (const VariableSet basis : sets_on(line.rest)) {
        if (bases.emplace_back(basis).size() != bases[0].size())
          throw line.rest.place.error(
              fmt::format("all bases have one size, but this has {} elements, and {{{}}} has {}",
                          basis.size(), name_list(names_.all(), bases[0]), bases[0].size()));
      }
    }
    return builder.from_bases(std::move(bases));
  }

  MatroidBuilder::Bounds read_bounds() {
    const std::optional<int> rank = stated_rank();
    if (!rank && (!has_lines(MatroidKey::kCircuit) || has_lines(MatroidKey::kFlat) ||
                  has_lines(MatroidKey::kNonBasis)))
      throw file_.error("a matroid needs a line 'rank:', unless it lists all its bases or all its circuits");
    MatroidBuilder::Bounds bounds;
    for (const MatroidKey key : {MatroidKey::kNonBasis, MatroidKey::kCircuit, MatroidKey::kFlat}) {
      for (const MatroidLine& line : lines_[key]) {
        const Place place = line.rest.place;
        if (key == MatroidKey::kFlat && !line.rank)
          throw place.error("a flat needs its rank, as in 'flat 2: a b c'");
        for (const VariableSet set : sets_on(line.rest)) {
          if (key == MatroidKey::kNonBasis && set.size() != rank)
            throw place.error(
                fmt::format("a non-basis has as many elements as the rank, which is {}, but this has {}",
                            rank.value_or(0), set.size()));
          if (key != MatroidKey::kFlat && set.empty())
            throw place.error("the empty set is independent in every matroid");
          if (key == MatroidKey::kCircuit && rank && set.size() > *rank + 1)
            throw place.error(fmt::format("a circuit in rank {} has at most {} elements, but this has {}",
                                          *rank, *rank + 1, set.size()));
          bounds.push_back({set, key == MatroidKey::kFlat ? static_cast<int>(std::min<std::int64_t>(
                                                                line.rank.value_or(0), kMaxVariables))
                                                          : set.size() - 1});
        }
      }
    }
    return bounds;
  }

  Statement read_matrix() {
    const std::vector<MatroidLine>& heads = lines_[MatroidKey::kMatrix];
    if (heads.size() != 1)
      throw(heads.empty() ? lines_[MatroidKey::kRow][0] : heads[1])
          .rest.place.error("a matrix needs one line such as 'matrix: GF(4)'");
    std::vector<std::vector<std::string>> rows;
    for (const MatroidLine& line : lines_[MatroidKey::kRow]) {
      std::string text(line.rest.text);
      std::erase_if(text, [](char c) { return has_any("[]()|", {&c, 1}); });
      const std::vector<std::string_view> words = words_of(text);
      if (rows.emplace_back(words.begin(), words.end()).size() != rows[0].size())
        throw line.rest.place.error(
            fmt::format("this row has {} entries, but the first has {}", words.size(), rows[0].size()));
    }
    return MatroidBuilder(names_.all(), heads[0].rest.place, options_.check)
        .from_matrix(field_named(heads[0].rest.text, heads[0].rest.place), rows);
  }

  Statement read_graph() {
    std::vector<MatroidBuilder::Edge> edges;
    for (const MatroidLine& line : lines_[MatroidKey::kGraph]) {
      std::string text(line.rest.text);
      for (const std::string_view dash : {"--", " -", "- "}) {
        while (has(text, dash)) replace_all(text, dash, "-");
      }
      for (const std::string_view edge : words_of(text)) {
        const std::vector<std::string_view> ends = split(edge, "-");
        if (ends.size() != 2 || ends[0].empty() || ends[1].empty() || has_any(edge, "<>"))
          throw line.rest.place.error(quoted(edge) + " is not an edge such as u-v");
        edges.emplace_back(ends[0], ends[1]);
      }
    }
    return MatroidBuilder(names_.all(), lines_[MatroidKey::kGraph][0].rest.place, options_.check)
        .from_graph(edges);
  }

  const ReadOptions& options_;
  Place file_;
  std::map<MatroidKey, std::vector<MatroidLine>> lines_;
  Names names_;
};

}  // namespace

bool has_matroid_keyword(std::span<const Line> lines) {
  // Tables of ranks have rows and titles that start with the other words.
  return std::ranges::any_of(lines, [](const Line& line) {
    const std::optional<MatroidLine> read = matroid_line(line);
    return read && read->key != MatroidKey::kRank && read->key != MatroidKey::kRow;
  });
}

Statement read_matroid(std::span<const Line> lines, const ReadOptions& options) {
  return MatroidParser(lines, options).parse();
}

}  // namespace clrp::io
