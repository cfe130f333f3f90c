#include "io/report/curve_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/trusted/exact.h"
#include "io/report/answer_text.h"
#include "io/report/mixture_text.h"
#include "io/report/problem_text.h"
#include "io/text/format_version.h"
#include "io/text/text.h"

namespace clrp::io {
namespace {

using Corner = TradeoffResult::Corner;

std::string bracketed(const std::vector<std::string>& items) {
  return fmt::format("({})", fmt::join(items, ", "));
}

std::string corner_lines(const std::vector<Corner>& corners) {
  std::string text;
  for (const Corner& corner : corners) text += fmt::format("  {}\n", bracketed(corner));
  return corners.empty() ? "  none\n" : text;
}

Inequality inequality_of(const TradeoffResult::Edge& edge) { return {{}, 0, edge.bound, edge.coefficients}; }

std::string describe_sides(const std::string& title, const Statement& statement,
                           const TradeoffResult& result) {
  const std::string rates = bracketed(statement.rates.names);
  const std::string_view scope = describe_scope(result.holds_for_all());
  if (result.outer.empty()) return fmt::format("For {}, no {} exists at any rates.\n", title, scope);
  if (result.open.empty()) {
    return fmt::format(
        "The trade-off of {} for {} is exact: linear codes reach it, and no {} passes it.\n\nCorners\n{}",
        rates, title, scope, corner_lines(result.outer));
  }
  std::vector<Corner> inner;
  inner.reserve(result.inner.size());
  for (const TradeoffResult::CornerCode& entry : result.inner) inner.push_back(entry.corner);
  return fmt::format(
      "The two sides of the trade-off of {} for {} do not meet.\n{}\n\nOuter corners, which no {} passes\n{}"
      "\nInner corners, which linear codes reach\n{}\nThe gap: outer corners with no code\n{}",
      rates, title,
      result.stop == Stop::kNone ? "No code was searched for."
                                 : fmt::format("The search stopped because {}.", describe_stop(result.stop)),
      scope, corner_lines(result.outer), corner_lines(inner), corner_lines(result.open));
}

}  // namespace

double value_of(const std::string& fraction) { return trusted::parse_fraction(fraction).value_or(0).get_d(); }

std::string describe_curve(const std::string& title, const Statement& statement, const TradeoffResult& result,
                           const LimitCheck& check) {
  const Formulas formulas(statement, Notation::kText);
  std::string text = describe_sides(title, statement, result) + describe_reading(statement);
  if (!result.edges.empty()) text += "\nEdges\n";
  for (const TradeoffResult::Edge& edge : result.edges)
    text += fmt::format("  {}\n", formulas.of(inequality_of(edge)));
  if (result.objective) {
    const auto& [lower, upper] = *result.objective;
    text += fmt::format("\nThe optimum of the objective is {}.\n",
                        lower == upper ? "exactly " + lower : fmt::format("between {} and {}", lower, upper));
  }
  for (const TradeoffResult::CornerCode& entry : result.inner) {
    text += fmt::format("\nCorner {}, by a code over {} with {} symbol{} to the unit\n\n{}",
                        bracketed(entry.corner), entry.code.field().name(), entry.scale,
                        entry.scale == 1 ? "" : "s",
                        describe_mixed_code(statement, entry.code, entry.mixture, check));
  }
  for (const TradeoffResult::Edge& edge : result.edges) {
    text += fmt::format("\nEdge {}, by {}\n\n{}, and what is left is the edge.\n",
                        formulas.of(inequality_of(edge)), describe_rules(edge.proof.strongest_rule()),
                        describe_proof(statement, edge.proof));
  }
  return text;
}

std::vector<Theorem> theorems_of(const TradeoffResult& result) {
  std::vector<Theorem> theorems;
  theorems.reserve(result.edges.size());
  for (const TradeoffResult::Edge& edge : result.edges)
    theorems.push_back({fmt::format("Each {} has", describe_scope(edge.proof.holds_for_all())),
                        inequality_of(edge), edge.proof});
  return theorems;
}

std::string curve_csv(const Statement& statement, const TradeoffResult& result) {
  std::string text = "format_version,side";
  for (const std::string& name : statement.rates.names)
    text += fmt::format(",{},{}", csv_cell(name), csv_cell(name + " exact"));
  const auto add_row = [&](std::string_view side, const Corner& corner) {
    text += fmt::format("\n{},{}", kFormatVersion, side);
    for (const std::string& rate : corner) text += fmt::format(",{:.10g},{}", value_of(rate), rate);
  };
  for (const Corner& corner : result.outer) add_row("outer", corner);
  for (const TradeoffResult::CornerCode& entry : result.inner) add_row("inner", entry.corner);
  return text + "\n";
}

}  // namespace clrp::io
