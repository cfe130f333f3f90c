#include "io/report/problem_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "core/statement/matroid.h"
#include "io/read/lists/tokens.h"

namespace clrp::io {
namespace {

class ProblemWriter {
 public:
  ProblemWriter(const Statement& statement, const LimitCheck& check) : statement_(statement), check_(check) {
    std::ranges::transform(statement.names, std::back_inserter(names_), &typed_name);
    std::ranges::transform(statement.rates.names, std::back_inserter(rates_), &typed_name);
  }

  std::string write() && {
    statement_.matroid ? write_matroid(statement_.matroid->definition()) : write_variables();
    if (!rates_.empty()) add_line(fmt::format("rates: {}", fmt::join(rates_, " ")));
    for (const Arrow& arrow : statement_.arrows)
      add_line(fmt::format("{} -> {}", side(arrow.from), side(arrow.to)));
    for (const Constraint& constraint : statement_.constraints) write_constraint(constraint);
    for (const std::string& bound : relations(statement_.rates.bounds)) add_line(bound);
    write_objective();
    for (const std::string& claim : relations(statement_.claims)) add_line("prove: " + claim);
    return std::move(text_);
  }

  /// Two inequalities in a row that bound one sum from both sides are an equation.
  [[nodiscard]] std::vector<std::string> relations(std::span<const Inequality> inequalities) const {
    std::vector<std::string> lines;
    for (std::size_t i = 0; i < inequalities.size(); ++i) {
      const Inequality& own = inequalities[i];
      Inequality opposite{negated(own.terms), 0, -own.bound, own.rates};
      for (std::int64_t& weight : opposite.rates) weight = -weight;
      const bool is_equation = i + 1 < inequalities.size() && inequalities[i + 1] == opposite;
      lines.push_back(relation(own.terms, own.rates, is_equation ? "=" : ">=", own.bound));
      i += is_equation ? 1 : 0;
    }
    return lines;
  }

 private:
  /// A measure or a rate, with its coefficient.
  using Summand = std::pair<std::int64_t, std::string>;

  void add_line(std::string_view line) {
    check_(line.size());
    text_.append(line).push_back('\n');
  }

  [[nodiscard]] std::string list(VariableSet set, std::string_view separator = " ") const {
    std::string text;
    for (const int i : set) text.append(text.empty() ? "" : separator).append(names_[i]);
    return text;
  }
  [[nodiscard]] std::string side(VariableSet set) const { return set.empty() ? "{}" : list(set); }

  /// The terms as one multiple of H(A|B) or I(A;B|C), if they are.
  [[nodiscard]] std::optional<Summand> as_one_measure(const std::vector<Term>& terms) const {
    if (terms.size() < 2 || terms.size() > 4) return std::nullopt;
    const VariableSet given = terms.size() == 3 ? VariableSet() : terms[0].set;
    const VariableSet first = terms[terms.size() == 3 ? 0 : 1].set - given;
    const VariableSet second = terms.size() == 2 ? first : terms[terms.size() - 2].set - given;
    const std::int64_t factor = terms[1].coefficient;
    std::vector<Term> expected = information(first, second, given);
    for (Term& term : expected) term.coefficient *= factor;
    simplify(expected);
    if (expected != terms) return std::nullopt;
    const std::string condition = given.empty() ? "" : "|" + list(given, ",");
    return Summand(factor, first == second
                               ? fmt::format("H({}{})", list(first, ","), condition)
                               : fmt::format("I({};{}{})", list(first, ","), list(second, ","), condition));
  }

  /// The positive or the negative ones, without their sign.
  static std::string sum_of(const std::vector<Summand>& summands, int sign) {
    std::string text;
    for (const auto& [coefficient, what] : summands) {
      if (sign * coefficient <= 0) continue;
      text += text.empty() ? "" : " + ";
      text += sign * coefficient == 1 && !what.empty()
                  ? what
                  : fmt::format("{}{}{}", sign * coefficient, what.empty() ? "" : " ", what);
    }
    return text.empty() ? "0" : text;
  }

  [[nodiscard]] std::string relation(const std::vector<Term>& terms, std::span<const std::int64_t> rates,
                                     std::string_view sign, std::int64_t bound) const {
    std::vector<Summand> summands;
    if (std::optional<Summand> measure = as_one_measure(terms)) {
      summands.push_back(std::move(*measure));
    } else {
      for (const Term& term : terms)
        summands.emplace_back(term.coefficient, fmt::format("H({})", list(term.set, ",")));
    }
    for (std::size_t k = 0; k < rates.size(); ++k) summands.emplace_back(rates[k], rates_[k]);
    summands.emplace_back(-bound, "");
    return fmt::format("{} {} {}", sum_of(summands, 1), sign, sum_of(summands, -1));
  }

  void write_constraint(const Constraint& constraint) {
    const bool is_equation = constraint.low == constraint.high;
    if (constraint.low != -Constraint::kUnbounded)
      add_line(relation(constraint.terms, {}, is_equation ? "=" : ">=", constraint.low));
    if (constraint.high != Constraint::kUnbounded && !is_equation)
      add_line(relation(constraint.terms, {}, "<=", constraint.high));
  }

  void write_objective() {
    const Rates& rates = statement_.rates;
    if (rates.objective.empty()) return;
    std::vector<Summand> summands;
    summands.reserve(rates.objective.size());
    for (std::size_t k = 0; k < rates.objective.size(); ++k)
      summands.emplace_back(rates.objective[k], rates_[k]);
    const std::string sum = sum_of(summands, 1);
    add_line(rates.objective_denominator == 1
                 ? "minimize: " + sum
                 : fmt::format("minimize: ({})/{}", sum, rates.objective_denominator));
  }

  void write_variables() {
    const VariableSet messages = VariableSet::first(statement_.messages());
    if (statement_.kind == Kind::kNetwork) {
      add_line("sources: " + list(messages));
      if (messages != statement_.all()) add_line("edges: " + list(statement_.all() - messages));
      std::map<int, VariableSet> by_capacity;
      for (const int edge : statement_.all() - messages) by_capacity[statement_.capacity(edge)].insert(edge);
      by_capacity.erase(1);
      for (const auto& [capacity, edges] : by_capacity)
        add_line(fmt::format("capacity {}: {}", capacity, list(edges)));
    } else if (statement_.kind == Kind::kSharing) {
      add_line("parties: " + list(statement_.all() - messages));
      for (const VariableSet set : statement_.authorized) add_line("authorized: " + list(set));
    } else {
      add_line("variables: " + list(statement_.all()));
      if (!statement_.ranks.empty())
        add_line(fmt::format("ranks: {}", fmt::join(std::span(statement_.ranks).subspan(1), " ")));
    }
  }

  void write_graph(const Matroid::Definition& graph) {
    // The vertices are numbered as the reader will meet them.
    std::map<std::size_t, std::size_t> numbers;
    std::string line = "graph:";
    for (const trusted::Row& column : graph.columns) {
      std::vector<std::size_t> ends;
      for (std::size_t vertex = 0; vertex < column.size(); ++vertex) {
        if (column[vertex] != 0) ends.push_back(numbers.emplace(vertex, numbers.size() + 1).first->second);
      }
      std::ranges::sort(ends);
      line += ends.empty() ? " 0-0" : fmt::format(" {}-{}", ends[0], ends[1]);
    }
    add_line(line);
  }

  void write_matroid(const Matroid::Definition& matroid) {
    add_line("elements: " + list(statement_.all()));
    if (matroid.form == Matroid::Form::kGraph) return write_graph(matroid);
    // A lone entry such as 10 could pass for a row of digits.
    if (matroid.form == Matroid::Form::kMatrix && matroid.size > 1) {
      add_line(fmt::format("matrix: GF({})", matroid.field));
      for (std::size_t row = 0; row < matroid.columns[0].size(); ++row) {
        std::string line = "row:";
        for (const trusted::Row& column : matroid.columns) line += fmt::format(" {}", column[row]);
        add_line(line);
      }
      return;
    }
    add_line(fmt::format("rank: {}", matroid.rank));
    for (const Matroid::RankBound& bound : matroid.bounds)
      add_line(fmt::format("flat {}: {}", bound.rank, side(bound.set)));
    std::vector<VariableSet> sets = matroid.sets;
    std::ranges::sort(sets);
    for (const VariableSet set : sets)
      add_line(
          fmt::format("{}: {}", matroid.form == Matroid::Form::kBases ? "basis" : "nonbasis", side(set)));
  }

  const Statement& statement_;
  const LimitCheck& check_;
  std::vector<std::string> names_;
  std::vector<std::string> rates_;
  std::string text_;
};

std::string counted(std::size_t count, std::string_view one, std::string_view several = "") {
  return count == 1        ? fmt::format("1 {}", one)
         : several.empty() ? fmt::format("{} {}s", count, one)
                           : fmt::format("{} {}", count, several);
}

std::string describe_variables(const Statement& statement) {
  constexpr int kMostNamed = 8;
  const auto size = static_cast<std::size_t>(statement.size());
  if (statement.matroid)
    return fmt::format("a matroid of rank {} on {}", statement.matroid->rank(), counted(size, "element"));
  if (!statement.ranks.empty())
    return fmt::format("a rank vector of rank {} on {}", statement.ranks.back(), counted(size, "variable"));
  if (statement.kind == Kind::kNetwork)
    return fmt::format("a network of {} and {}", counted(statement.sources, "source"),
                       counted(size - statement.sources, "edge"));
  if (statement.kind == Kind::kSharing)
    return fmt::format("an access structure of {} on {}",
                       counted(statement.authorized.size(), "authorized set"),
                       counted(size - 1, "party", "parties"));
  return size > kMostNamed
             ? counted(size, "variable")
             : fmt::format("{} ({})", counted(size, "variable"), name_list(statement.names, statement.all()));
}

}  // namespace

std::string problem_text(const Statement& statement, const LimitCheck& check) {
  return ProblemWriter(statement, check).write();
}

std::string describe_reading(const Statement& statement) {
  std::vector<std::string> parts;
  if (!statement.arrows.empty()) parts.push_back(counted(statement.arrows.size(), "arrow"));
  if (!statement.constraints.empty()) parts.push_back(counted(statement.constraints.size(), "constraint"));
  if (!statement.rates.names.empty()) parts.push_back(counted(statement.rates.names.size(), "rate"));
  if (!statement.claims.empty())
    parts.push_back(counted(ProblemWriter(statement, {}).relations(statement.claims).size(), "claim"));
  std::string rest = parts.empty() ? "" : ", with " + parts[0];
  for (std::size_t i = 1; i < parts.size(); ++i) rest += (i + 1 == parts.size() ? " and " : ", ") + parts[i];
  return fmt::format("Read as {}{}; `clrp show` prints it.\n", describe_variables(statement), rest);
}

}  // namespace clrp::io
