#include "io/read/problem_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "io/read/constraint_reader.h"
#include "io/read/gap_reader.h"
#include "io/read/names.h"

namespace clrp::io {
namespace {

enum class Key : std::uint8_t { kSources, kEdges, kParties, kAuthorized, kRanks, kVariables };

struct Keyword {
  std::string_view word;
  Key key;
  Kind kind;
};

constexpr std::array<Keyword, 7> kKeywords{{{"sources", Key::kSources, Kind::kNetwork},
                                            {"edges", Key::kEdges, Kind::kNetwork},
                                            {"parties", Key::kParties, Kind::kSharing},
                                            {"authorized", Key::kAuthorized, Kind::kSharing},
                                            {"authorised", Key::kAuthorized, Kind::kSharing},
                                            {"ranks", Key::kRanks, Kind::kRankVector},
                                            {"variables", Key::kVariables, Kind::kGeneral}}};

bool is_numbers(std::string_view text) {
  return text.find_first_not_of("0123456789 ,[]") == std::string_view::npos;
}

/// Declarations may stand anywhere in the file, so the lines are sorted by kind before any is read.
class ProblemParser {
 public:
  ProblemParser(std::span<const Line> lines, RankOrder order) : order_(order), first_(lines.front()) {
    bool in_ranks = false;
    for (const Line& line : lines) {
      if (const std::size_t colon = line.text.find(':'); colon != std::string_view::npos) {
        in_ranks = file_declaration(line, colon) == Key::kRanks;
      } else if (in_ranks && is_numbers(line.text)) {
        declarations_[Key::kRanks].push_back(line);
      } else {
        in_ranks = false;
        relations_.push_back(line);
      }
    }
  }

  Statement parse() {
    if (kind_line_ == nullptr) {
      throw first_.place.error(
          is_numbers(first_.text) || first_.text.find_first_not_of("*0") == std::string_view::npos
              ? "a line of numbers or marks needs 'ranks:' before it, or --format ranks or --format bases"
              : "no variables are declared: add 'sources:', 'parties:', 'ranks:' or 'variables:'");
    }
    statement_.kind = kind_line_->kind;
    switch (statement_.kind) {
      case Kind::kNetwork:
        declare_all(Key::kSources, "a network needs a line 'sources:' with at least one name");
        statement_.sources = statement_.size();
        declare_all(Key::kEdges, "");
        break;
      case Kind::kSharing:
        statement_.names = {"secret"};
        declare_all(Key::kParties, "secret sharing needs a line 'parties:' with at least one name");
        read_authorized();
        break;
      case Kind::kRankVector:
        read_ranks();
        break;
      case Kind::kGeneral:
        declare_all(Key::kVariables, "'variables:' needs at least one name");
        break;
    }
    for (const Line& line : relations_) read_relation(line);
    return std::move(statement_);
  }

  /// Where each variable was declared.
  [[nodiscard]] const std::vector<Place>& places() const { return places_; }

 private:
  Key file_declaration(const Line& line, std::size_t colon) {
    const std::string_view word = trimmed(line.text.substr(0, colon));
    const auto* keyword = std::ranges::find(kKeywords, lower_case(word), &Keyword::word);
    if (keyword == kKeywords.end()) {
      throw line.place.error(
          quoted(word) + " is no keyword; they are sources, edges, parties, authorized, ranks and variables");
    }
    if (kind_line_ == nullptr) {
      kind_line_ = keyword;
      kind_place_ = line.place;
    } else if (kind_line_->kind != keyword->kind) {
      throw line.place.error(
          fmt::format("'{}:' does not go with '{}:' on line {}: a file holds one kind of problem",
                      keyword->word, kind_line_->word, kind_place_.line));
    }
    declarations_[keyword->key].push_back({line.text.substr(colon + 1), line.place});
    return keyword->key;
  }

  void declare_all(Key key, std::string_view if_none) {
    const int before = statement_.size();
    for (const Line& line : declarations_[key]) {
      for (const std::string_view name : words_of(line.text)) declare(name, statement_.names, line.place);
      places_.resize(statement_.names.size(), line.place);
    }
    if (statement_.size() == before && !if_none.empty()) throw kind_place_.error(if_none);
  }

  void read_authorized() {
    for (const Line& line : declarations_[Key::kAuthorized]) {
      const Subset parties = parse_set(line.text, statement_.names, line.place);
      if (parties == 0) throw line.place.error("an authorized set is empty");
      if (contains(parties, 0)) throw line.place.error("'secret' is not a party");
      statement_.authorized.push_back(parties);
    }
    if (statement_.authorized.empty())
      throw kind_place_.error("secret sharing needs a line 'authorized:' for each minimal set");
  }

  void read_ranks() {
    std::vector<std::int64_t> ranks;
    for (const Line& line : declarations_[Key::kRanks]) append_ranks(line, ranks);
    statement_ = rank_vector_statement(ranks, order_, kind_place_);
  }

  void read_relation(const Line& line) {
    if (const std::size_t arrow = line.text.find("->"); arrow != std::string_view::npos) {
      const std::string_view right = line.text.substr(arrow + 2);
      if (right.find("->") != std::string_view::npos) throw line.place.error("write one arrow on each line");
      const Arrow parsed{parse_set(line.text.substr(0, arrow), statement_.names, line.place),
                         parse_set(right, statement_.names, line.place)};
      if (parsed.from == 0 || parsed.to == 0) throw line.place.error("an arrow needs names on both sides");
      statement_.arrows.push_back(parsed);
    } else if (line.text.find_first_of("(=<>") != std::string_view::npos) {
      statement_.constraints.push_back(parse_constraint(line, statement_.names));
    } else {
      throw line.place.error(
          quoted(line.text) +
          " is not an arrow (a b -> c), a constraint (H(a|b) = 0) or a declaration (edges: c)");
    }
  }

  RankOrder order_;
  Line first_;
  const Keyword* kind_line_ = nullptr;
  Place kind_place_;
  std::map<Key, std::vector<Line>> declarations_;
  std::vector<Line> relations_;
  std::vector<Place> places_;
  Statement statement_;
};

void require_edges_derived(const Statement& network, std::span<const Place> places, Place fallback) {
  if (network.kind != Kind::kNetwork) return;
  const Subset underived = first_n(network.size()) & ~closure(network.arrows, first_n(network.sources));
  if (underived == 0) return;
  const Place place = places.empty() ? fallback : places[std::countr_zero(underived)];
  throw place.error(fmt::format("no arrows derive {} from the sources", name_list(network.names, underived)));
}

}  // namespace

Statement read_problem(std::string_view bytes, std::string_view file, const ReadOptions& options) {
  const std::string text = clean_text(bytes, {file});
  const std::vector<Line> lines = content_lines(text, file);
  if (lines.empty()) throw Place{file}.error("the file is empty, or holds only comments");

  Statement statement;
  std::vector<Place> places;
  if (options.access_structure) {
    statement = read_gap_access_structure(lines, options.size);
  } else if (looks_like_gap(lines)) {
    statement = read_gap_problem(lines, options.order);
  } else {
    ProblemParser parser(lines, options.order);
    statement = parser.parse();
    places = parser.places();
  }
  require_edges_derived(statement, places, lines.front().place);
  if (options.size && *options.size != statement.size()) {
    throw Place{file}.error(
        fmt::format("it has {} variables, but --size is {}", statement.size(), *options.size));
  }
  return statement;
}

}  // namespace clrp::io
