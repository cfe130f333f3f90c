#include "io/read/typed/keyword_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/read/network_checks.h"
#include "io/read/tables/rank_table.h"
#include "io/read/typed/rate_reader.h"
#include "io/read/typed/relation_reader.h"
#include "io/read/typed/set_list_reader.h"
#include "io/read/typed/typed_lines.h"

namespace clrp::io {
namespace {

constexpr std::size_t kMostTermsInAll = std::size_t{1} << 25;

enum class Key : std::uint8_t {
  kSources,
  kEdges,
  kParties,
  kAuthorized,
  kRanks,
  kVariables,
  kRates,
  kClaim,
  kMarkov,
  kIndependent,
  kRelation
};

struct Keyword {
  /// Each between bars. The first is the one that the docs use.
  std::string_view spellings;
  Key key;
  std::optional<Kind> kind;

  [[nodiscard]] std::string_view word() const { return spellings.substr(1, spellings.find('|', 1) - 1); }
};

constexpr std::array<Keyword, 11> kKeywords{{
    {"|sources|source|messages|", Key::kSources, Kind::kNetwork},
    {"|edges|edge|links|", Key::kEdges, Kind::kNetwork},
    {"|parties|party|participants|players|", Key::kParties, Kind::kSharing},
    {"|authorized|authorised|qualified|authorized sets|authorised sets|qualified sets|minimal sets|minimal "
     "authorized sets|"
     "minimal qualified sets|access structure|",
     Key::kAuthorized, Kind::kSharing},
    {"|ranks|rank vector|", Key::kRanks, Kind::kRankVector},
    {"|variables|variable|vars|random variables|", Key::kVariables, Kind::kGeneral},
    {"|rates|", Key::kRates, std::nullopt},
    {"|prove|claim|", Key::kClaim, std::nullopt},
    {"|markov|markov chain|", Key::kMarkov, std::nullopt},
    {"|independent|mutually independent|", Key::kIndependent, std::nullopt},
    {"|constraints|constraint|subject to|s.t.|arrows|encoders|decoders|", Key::kRelation, std::nullopt},
}};

/// The keyword that starts the line, and what follows it.
std::pair<const Keyword*, std::string_view> keyword_of(std::string_view text) {
  const std::size_t end = text.substr(0, 64).find_first_of(":=(");
  if (end == std::string_view::npos || text[end] == '(') return {};
  std::string word = lower_case(text.substr(0, end));
  std::ranges::replace(word, '\t', ' ');
  word = fmt::format("|{}|", trimmed(word));
  const auto* keyword =
      std::ranges::find_if(kKeywords, [&](const Keyword& entry) { return has(entry.spellings, word); });
  // A row of ranks or a variable could have had these two names, before an equals sign.
  if (keyword == kKeywords.end() ||
      ((keyword->key == Key::kRates || keyword->key == Key::kClaim) && text[end] != ':'))
    return {};
  return {keyword, trimmed(text.substr(end + (text.substr(end).starts_with(":=") ? 2 : 1)))};
}

/// Declarations may stand anywhere in the file, so the lines are sorted by kind before any is read.
class KeywordParser {
 public:
  KeywordParser(std::span<const Line> lines, const ReadOptions& options)
      : options_(options), kind_place_(lines.front().place) {
    Key open = Key::kRelation;
    for (const Line& line : lines) {
      options.check();
      const auto [keyword, rest] = keyword_of(line.text);
      if (keyword != nullptr) {
        note_kind(*keyword, line.place);
        open = rest.empty() || has_any(rest.substr(rest.size() - 1), ",{[") || keyword->key == Key::kRanks
                   ? keyword->key
                   : Key::kRelation;
        if (!rest.empty() || keyword->key == Key::kRanks || keyword->key == Key::kRates)
          file(keyword->key, {rest, line.place});
        continue;
      }
      if (!continues(open, line.text)) open = Key::kRelation;
      file(open, line);
    }
  }

  Statement parse() && {
    statement_.kind =
        kind_keyword_ == nullptr ? Kind::kGeneral : kind_keyword_->kind.value_or(Kind::kGeneral);
    if (statement_.kind == Kind::kNetwork) {
      declare_all(Key::kSources, "a network needs a line 'sources:' with at least one name");
      statement_.sources = static_cast<int>(names_.all().size());
      declare_all(Key::kEdges, "");
    } else if (statement_.kind == Kind::kSharing) {
      names_.declare("secret", kind_place_);
      declare_all(Key::kParties, "secret sharing needs a line 'parties:' with at least one name");
      read_authorized();
    } else if (statement_.kind == Kind::kRankVector) {
      read_ranks();
    } else if (kind_keyword_ != nullptr) {
      declare_all(Key::kVariables, "'variables:' needs at least one name");
    } else {
      infer_variables();
    }
    statement_.names = names_.all();
    if (const std::vector<std::string> rates = rate_names();
        !rates.empty() || declarations_.contains(Key::kRates)) {
      declare_rates(rates, rates_place(), statement_);
      names_.set_rates(rates);
    }
    read_relations(names_, statement_);
    if (!names_.rates().empty()) separate_rate_bounds(rates_place(), statement_);
    statement_.claims = read_claims(names_);
    if (statement_.kind == Kind::kNetwork) {
      require_edges_derived(statement_, places_);
      warn_of_rival_encoders(statement_, arrow_places_, options_.warn);
    }
    return std::move(statement_);
  }

 private:
  /// Whether a line with no keyword goes on with the list above it.
  bool continues(Key open, std::string_view text) {
    if (open == Key::kClaim) return declarations_[open].empty();
    if (open == Key::kMarkov || open == Key::kIndependent) return !has(text, "=");
    return !has_any(text, "=<>:") && !has(text, "_|_") &&
           (open == Key::kRanks || open == Key::kAuthorized || !has_any(text, "/("));
  }

  void file(Key key, const Line& line) {
    if (key == Key::kRelation || key == Key::kMarkov || key == Key::kIndependent) {
      const RelationKind kind =
          key == Key::kMarkov ? RelationKind::kMarkovChain : RelationKind::kIndependence;
      relations_.emplace_back(line, key == Key::kRelation ? RelationKind::kAny : kind);
    } else {
      declarations_[key].push_back(line);
    }
  }

  void note_kind(const Keyword& keyword, Place place) {
    if (!keyword.kind) return;
    // 'variables:' may name those of a rank vector.
    const auto is_pair = [&](Kind first, Kind second) {
      return kind_keyword_->kind == first && keyword.kind == second;
    };
    if (kind_keyword_ == nullptr || is_pair(Kind::kGeneral, Kind::kRankVector)) {
      kind_keyword_ = &keyword;
      kind_place_ = place;
    } else if (kind_keyword_->kind != keyword.kind && !is_pair(Kind::kRankVector, Kind::kGeneral)) {
      throw place.error(
          fmt::format("'{}:' does not go with '{}:' on line {}: a file holds one kind of problem",
                      keyword.word(), kind_keyword_->word(), kind_place_.line));
    }
  }

  void declare_all(Key key, std::string_view if_none) {
    const std::size_t before = names_.all().size();
    for (const Line& line : declarations_[key]) {
      std::string list(line.text);
      // Dollars around a formula are LaTeX's, and one at the start of a name is part of it.
      if (list.starts_with('$') && (list.ends_with('$') || list.ends_with("$."))) std::erase(list, '$');
      if (list.ends_with('.') && std::ranges::count(list, '.') % 3 == 1 && has(list, ",")) list.pop_back();
      if (has_any(list.substr(0, 1), "[{(") && has_any(list.substr(1, 2), "\"'"))
        std::erase_if(list, [](char c) { return c == '"' || c == '\''; });
      for (const std::string& name : names_.items_of(list, line.place)) names_.declare(name, line.place);
      places_.resize(names_.all().size(), line.place);
    }
    if (names_.all().size() == before && !if_none.empty()) throw kind_place_.error(if_none);
  }

  void read_authorized() {
    for (const Line& line : declarations_[Key::kAuthorized]) {
      options_.check(line.text.size());
      if (line.text.size() == 1 && has_any(line.text, "{}[]")) continue;
      for (const VariableSet parties : parse_set_list(line, names_, options_.warn)) {
        if (parties.empty()) throw line.place.error("an authorized set is empty");
        if (parties.contains(0)) throw line.place.error("'secret' is not a party");
        statement_.authorized.push_back(parties);
      }
    }
    if (statement_.authorized.empty())
      throw kind_place_.error("secret sharing needs a line 'authorized:' for each minimal set");
  }

  void read_ranks() {
    statement_ =
        read_rank_table(declarations_[Key::kRanks], true, options_.order, options_.warn, options_.check);
    declare_all(Key::kVariables, "");
    if (names_.all().empty()) {
      for (const std::string& name : statement_.names) names_.declare(name, kind_place_);
    } else if (names_.all().size() != statement_.names.size()) {
      throw kind_place_.error(fmt::format("the rank vector has {} variables, but 'variables:' names {}",
                                          statement_.size(), names_.all().size()));
    } else if (statement_.names != names_.all() &&
               statement_.names != numbered_statement(Kind::kRankVector, statement_.size()).names) {
      throw kind_place_.error(
          "the header of the ranks and 'variables:' differ in their names, or in their order");
    }
  }

  Place rates_place() { return declarations_[Key::kRates].front().place; }

  [[nodiscard]] std::vector<std::string> rate_names() const {
    std::vector<std::string> names;
    const auto lines = declarations_.find(Key::kRates);
    if (lines == declarations_.end()) return names;
    for (const Line& line : lines->second)
      std::ranges::move(Names().items_of(line.text, line.place), std::back_inserter(names));
    return names;
  }

  /// An equation is two claims.
  std::vector<Inequality> read_claims(Names names) {
    names.set_rates({});
    Statement claimed;
    for (const Line& line : declarations_[Key::kClaim])
      read_relation(line, RelationKind::kAny, names, claimed);
    for (const Arrow& arrow : claimed.arrows)
      claimed.constraints.push_back(
          {information(arrow.to, arrow.to, arrow.from), -Constraint::kUnbounded, 0});
    std::vector<Inequality> claims;
    for (Constraint& constraint : claimed.constraints) {
      constraint.simplify();
      std::ranges::move(inequalities_of(constraint), std::back_inserter(claims));
    }
    return claims;
  }

  void infer_variables() {
    const auto is_marks = [](const auto& relation) {
      return relation.first.text.find_first_not_of("*0") == std::string_view::npos;
    };
    if (std::ranges::any_of(relations_, is_marks))
      throw kind_place_.error("a line of marks needs --format bases");
    std::map<std::string, Place> words;
    Statement trial;
    Names collector(words);
    collector.set_rates(rate_names());
    read_relations(collector, trial);
    read_claims(collector);
    // Arrows alone are more likely a network that lacks its sources.
    const auto is_arrow = [](const auto& relation) {
      return has(relation.first.text, "->") && relation.second == RelationKind::kAny &&
             !has(relation.first.text, "<->");
    };
    if (words.empty() || (std::ranges::any_of(relations_, is_arrow) && declarations_[Key::kClaim].empty()))
      throw kind_place_.error(
          "no variables are declared: add 'sources:' for a network, or 'parties:', 'ranks:' or 'variables:'");
    names_ = inferred_names(words);
    if (options_.order_matters && options_.warn) {
      options_.warn(kind_place_.message(
          "no variables are declared, so their order is taken to be " +
          name_list(names_.all(), VariableSet::first(static_cast<int>(names_.all().size())))));
    }
  }

  void read_relations(const Names& names, Statement& statement) {
    std::size_t terms = 0;
    arrow_places_.clear();
    for (const auto& [line, kind] : relations_) {
      const std::size_t known = statement.constraints.size();
      read_relation(line, kind, names, statement);
      arrow_places_.resize(statement.arrows.size(), line.place);
      std::size_t added = 0;
      for (const Constraint& constraint : std::span(statement.constraints).subspan(known))
        added += constraint.terms.size();
      options_.check(added + line.text.size());
      terms += added;
      if (terms > kMostTermsInAll)
        throw line.place.error(fmt::format(
            "the constraints are too large: the limit is {} terms in all, once expanded", kMostTermsInAll));
    }
  }

  const ReadOptions& options_;
  const Keyword* kind_keyword_ = nullptr;
  Place kind_place_;
  std::map<Key, std::vector<Line>> declarations_;
  std::deque<std::pair<Line, RelationKind>> relations_;
  Names names_;
  /// Of each variable's declaration, and of each arrow.
  std::vector<Place> places_;
  std::vector<Place> arrow_places_;
  Statement statement_;
};

}  // namespace

bool has_keyword(const Line& line) {
  // ranks = [...] is an assignment, which the reader of tables takes.
  const Keyword* keyword = keyword_of(line.text).first;
  return keyword != nullptr && (keyword->key != Key::kRanks || !has(line.text, "="));
}

Statement read_keyword_problem(std::vector<Line> lines, const ReadOptions& options) {
  const Place file{lines.front().place.file};
  const TypedLines typed(std::move(lines), options.warn, options.check);
  if (typed.lines().empty()) throw file.error("the file is empty, or holds only comments");
  return KeywordParser(typed.lines(), options).parse();
}

}  // namespace clrp::io
