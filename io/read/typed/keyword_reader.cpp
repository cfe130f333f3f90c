#include "io/read/typed/keyword_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/common/network_checks.h"
#include "io/read/lists/inferred_names.h"
#include "io/read/lists/list_reader.h"
#include "io/read/tables/rank_table.h"
#include "io/read/typed/constraint_reader.h"
#include "io/read/typed/declaration_reader.h"
#include "io/read/typed/rate_reader.h"
#include "io/read/typed/relation_reader.h"
#include "io/read/typed/set_list_reader.h"

namespace clrp::io {
namespace {

constexpr std::size_t kMostTermsInAll = std::size_t{1} << 25;

/// Declarations may stand anywhere in the file, so it is read one keyword at a time.
class KeywordParser {
 public:
  KeywordParser(const Layout& layout, const ReadOptions& options)
      : layout_(layout), options_(options), kind_place_(layout.entries().front().place()) {
    for (const Entry& entry : layout.entries()) {
      entries_[is_relation(entry.key) ? Key::kRelation : entry.key].push_back(&entry);
      note_kind(entry);
    }
  }

  Statement parse() && {
    read_rate_names();
    declare_variables();
    statement_.names = names_.all();
    if (has_entries(Key::kRates)) declare_rates(names_.rates(), place_of(Key::kRates), statement_);
    read_constraints_and_arrows(names_, statement_);
    if (has_entries(Key::kRates)) separate_rate_bounds(place_of(Key::kRates), statement_);
    read_objective();
    statement_.claims = read_claims(names_);
    if (statement_.kind == Kind::kNetwork) {
      read_capacities();
      require_edges_derived(statement_, places_);
      warn_of_rival_encoders(statement_, arrow_places_, options_.warn);
    }
    return std::move(statement_);
  }

 private:
  static bool is_relation(Key key) {
    return key == Key::kRelation || key == Key::kMarkov || key == Key::kIndependent;
  }
  bool has_entries(Key key) { return !entries_[key].empty(); }
  Place place_of(Key key) { return entries_[key].front()->place(); }

  void note_kind(const Entry& entry) {
    const std::optional<Kind> kind = kind_shown_by(entry.key);
    if (!kind) return;
    // 'variables:' may name those of a rank vector.
    const auto is_pair = [&](Kind first, Kind second) { return statement_.kind == first && kind == second; };
    if (!kind_key_ || is_pair(Kind::kGeneral, Kind::kRankVector)) {
      kind_key_ = entry.key;
      kind_place_ = entry.place();
      statement_.kind = *kind;
    } else if (statement_.kind != kind && !is_pair(Kind::kRankVector, Kind::kGeneral)) {
      throw entry.place().error(
          fmt::format("'{}:' does not go with '{}:' on line {}: a file holds one kind of problem",
                      keyword_text(entry.key), keyword_text(*kind_key_), kind_place_.line));
    }
  }

  void declare_variables() {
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
    } else if (kind_key_) {
      declare_all(Key::kVariables, "'variables:' needs at least one name");
    } else {
      infer_variables();
    }
  }

  void declare_all(Key key, std::string_view if_none) {
    const std::vector<Place> places = declare_names(layout_, key, names_, options_.warn);
    if (places.empty() && !if_none.empty()) throw kind_place_.error(if_none);
    places_.insert(places_.end(), places.begin(), places.end());
  }

  void read_authorized() {
    for (const Entry* entry : entries_[Key::kAuthorized]) {
      options_.check(entry->lines.front().text.size());
      if (entry->is_blank()) continue;
      for (const VariableSet parties : read_sets(*entry, names_, options_.warn)) {
        if (parties.empty()) throw entry->place().error("an authorized set is empty");
        if (parties.contains(0)) throw entry->place().error("'secret' is not a party");
        statement_.authorized.push_back(parties);
      }
    }
    if (statement_.authorized.empty())
      throw kind_place_.error("secret sharing needs a line 'authorized:' for each minimal set");
  }

  void read_ranks() {
    std::vector<Line> lines;
    for (const Entry* entry : entries_[Key::kRanks])
      lines.insert(lines.end(), entry->lines.begin(), entry->lines.end());
    statement_ = read_rank_table(lines, true, options_.order, options_.warn, options_.check);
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

  void read_rate_names() {
    Names rates;
    declare_names(layout_, Key::kRates, rates, {});
    names_.set_rates(rates.all());
  }

  void read_objective() {
    if (!has_entries(Key::kObjective)) return;
    const Entry& entry = *entries_[Key::kObjective].back();
    if (entries_[Key::kObjective].size() > 1) throw entry.place().error("the objective is given twice");
    const std::vector<Token> tokens = without_markup(entry.tokens(), names_);
    if (!set_objective(read_sum({tokens, entry.place()}, names_), statement_))
      throw entry.place().error(
          "'minimize:' takes a sum of the rates that 'rates:' declares, with no negative weight and no "
          "constant");
  }

  void read_capacities() {
    VariableSet given;
    for (const Entry* entry : entries_[Key::kCapacity]) {
      const std::int64_t capacity = entry->number.value_or(0);
      if (capacity < 1 || capacity > kMaxCapacity)
        throw entry->place().error(fmt::format("a capacity is a whole number from 1 to {}", kMaxCapacity));
      const std::vector<Token> all = without_markup(entry->tokens(), names_);
      Tokens tokens(all, entry->place());
      const VariableSet edges = take_set(tokens, names_);
      if (!tokens.empty()) throw tokens.unexpected("the name of an edge");
      if (edges.meets(VariableSet::first(statement_.sources)))
        throw entry->place().error("only an edge has a capacity");
      if (edges.meets(given))
        throw entry->place().error(
            fmt::format("the capacity of {} is given twice", name_list(statement_.names, edges & given)));
      given |= edges;
      if (capacity == 1) continue;
      statement_.capacities.resize(statement_.names.size(), 1);
      for (const int edge : edges) statement_.capacities[edge] = static_cast<int>(capacity);
    }
  }

  /// An equation is two claims.
  std::vector<Inequality> read_claims(Names names) {
    names.set_rates({});
    Statement claimed;
    for (const Entry* entry : entries_[Key::kClaim]) read_relations(*entry, names, claimed);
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
    const auto is_marks = [](const Entry* entry) {
      return !entry->is_blank() &&
             entry->lines.front().text.find_first_not_of("*0") == std::string_view::npos;
    };
    if (std::ranges::any_of(entries_[Key::kRelation], is_marks))
      throw kind_place_.error("a line of marks needs --format bases");
    Names::Words words;
    Statement trial;
    Names collector(words);
    collector.set_rates(names_.rates());
    // Arrows alone are more likely a network that lacks its sources.
    const bool has_arrows = read_constraints_and_arrows(collector, trial);
    read_claims(collector);
    if (words.empty() || (has_arrows && !has_entries(Key::kClaim)))
      throw kind_place_.error(
          "no variables are declared: add 'sources:' for a network, or 'parties:', 'ranks:' or 'variables:'");
    names_ = inferred_names(words);
    names_.set_rates(collector.rates());
    if (options_.order_matters && options_.warn) {
      options_.warn(kind_place_.message(
          "no variables are declared, so their order is taken to be " +
          name_list(names_.all(), VariableSet::first(static_cast<int>(names_.all().size())))));
    }
  }

  /// Returns whether an arrow was written with "->".
  bool read_constraints_and_arrows(const Names& names, Statement& statement) {
    std::size_t terms = 0;
    bool has_arrows = false;
    arrow_places_.clear();
    for (const Entry* entry : entries_[Key::kRelation]) {
      const std::size_t known = statement.constraints.size();
      has_arrows = read_relations(*entry, names, statement) || has_arrows;
      arrow_places_.resize(statement.arrows.size(), entry->place());
      std::size_t added = 0;
      for (const Constraint& constraint : std::span(statement.constraints).subspan(known))
        added += constraint.terms.size();
      options_.check(added + entry->lines.front().text.size());
      terms += added;
      if (terms > kMostTermsInAll)
        throw entry->place().error(fmt::format(
            "the constraints are too large: the limit is {} terms in all, once expanded", kMostTermsInAll));
    }
    return has_arrows;
  }

  const Layout& layout_;
  const ReadOptions& options_;
  /// The keyword that showed the kind, and its place.
  std::optional<Key> kind_key_;
  Place kind_place_;
  std::map<Key, std::vector<const Entry*>> entries_;
  Names names_;
  /// Of each variable's declaration, and of each arrow.
  std::vector<Place> places_;
  std::vector<Place> arrow_places_;
  Statement statement_;
};

}  // namespace

Statement read_keyword_problem(const Layout& layout, const ReadOptions& options) {
  return KeywordParser(layout, options).parse();
}

}  // namespace clrp::io
