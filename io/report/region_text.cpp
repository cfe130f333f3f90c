#include "io/report/region_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/report/answer_text.h"
#include "io/report/code_text.h"
#include "io/report/problem_text.h"
#include "io/report/proof_text.h"

namespace clrp::io {
namespace {

std::string_view without_number(std::string_view name) {
  return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

std::string indented(std::string_view text) {
  std::string result;
  for (bool line_start = true; const char c : text) {
    if (line_start && c != '\n') result += "    ";
    result += c;
    line_start = c == '\n';
  }
  return result;
}

std::string describe_inequalities(const Cone& cone, const std::vector<std::string>& names) {
  std::string text;
  for (const IntegerVector& equality : cone.equalities)
    text += fmt::format("  {}\n", describe_relation(equality, "=", names));
  for (const IntegerVector& facet : cone.facets)
    text += fmt::format("  {}\n", describe_relation(facet, ">=", names));
  return text;
}

std::string describe_rays(const std::vector<IntegerVector>& rays) {
  std::string text;
  for (const IntegerVector& ray : rays) text += fmt::format("  ({})\n", fmt::join(ray, ", "));
  return text;
}

std::string describe_outer(const OuterBound& outer, const Field& field,
                           const std::vector<std::string>& names) {
  if (outer.open_rays.empty()) {
    return fmt::format(
        "\nThe codes meet the outer bound of {}.\nSo this is the exact region: these codes over {} reach it, "
        "and no {} passes it.\n--json has the proof of each facet, for `verify`.\n",
        describe_rules(outer.strongest), field.name(), describe_scope(outer.holds_for_all()));
  }
  return fmt::format("\nThe codes do not meet the outer bound of {}, {}\n{}\nIts rays that are left open\n{}",
                     describe_rules(outer.strongest),
                     outer.is_complete ? "which is" : "as far as it was proved:",
                     describe_inequalities(outer.cone, names), describe_rays(outer.open_rays));
}

std::string lrs_file(const Statement& statement, std::string_view representation, std::string_view options,
                     const std::vector<std::string>& rows) {
  // lrs looks for its keywords in comments too, so each name is in quotes.
  return fmt::format(
      "region\n* clrp format version 1. Columns after the first: \"{}\"\n{}-representation\n{}begin\n{} {} "
      "rational\n{}\nend\n",
      fmt::join(statement.names, "\" \""), representation, options, rows.size(), statement.size() + 1,
      fmt::join(rows, "\n"));
}

void add_rows(const std::vector<IntegerVector>& vectors, std::vector<std::string>& rows) {
  for (const IntegerVector& vector : vectors) rows.push_back(fmt::format("0 {}", fmt::join(vector, " ")));
}

}  // namespace

std::vector<std::string> rate_names(const Statement& statement) {
  const std::string_view stem = without_number(statement.names.front());
  const bool numbered = std::ranges::all_of(statement.names, [&](const std::string& name) {
    return without_number(name) == stem && name.size() > stem.size();
  });
  std::vector<std::string> names;
  for (const std::string& name : statement.names) {
    const char letter = std::ssize(names) < statement.messages() ? 'w' : 'R';
    if (statement.messages() == 0) {
      names.push_back(fmt::format("H({})", name));
    } else {
      names.push_back(numbered ? letter + name.substr(stem.size()) : fmt::format("{}_{}", letter, name));
    }
  }
  return names;
}

std::string describe_relation(const IntegerVector& coefficients, std::string_view relation,
                              const std::vector<std::string>& names) {
  const auto side = [&](int sign) {
    std::vector<std::string> terms;
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::int64_t coefficient = sign * coefficients[i];
      if (coefficient > 0)
        terms.push_back(coefficient == 1 ? names[i] : fmt::format("{} {}", coefficient, names[i]));
    }
    return terms.empty() ? "0" : fmt::format("{}", fmt::join(terms, " + "));
  };
  return fmt::format("{} {} {}", side(1), relation, side(-1));
}

std::string describe_region(const Question& question, const RegionResult& region, bool has_class,
                            const LimitCheck& check) {
  const std::string subject = fmt::format(
      "rate region of the linear codes for {} over {} {}", question.title, question.problem.field->name(),
      has_class ? "with\n" + describe_class(question) : "that were found\n");
  const std::string stopped =
      region.stop == Stop::kNone
          ? ""
          : fmt::format("\nThe search is incomplete, because {}.\n", describe_stop(region.stop));
  if (!region.has_region) return fmt::format("Unknown: the {}{}", subject, stopped);

  const std::vector<std::string> names = rate_names(question.statement);
  std::string text =
      fmt::format("{} {}  dimension vectors: {}\n{}\nInequalities\n{}{}{}\nExtreme rays ({})\n{}",
                  region.stop != Stop::kNone && has_class ? "As far as it was searched, the" : "The", subject,
                  region.dim_vectors.size(), describe_reading(question.statement),
                  describe_inequalities(region.cone, names),
                  region.outer ? describe_outer(*region.outer, *question.problem.field, names) : "", stopped,
                  fmt::join(names, ", "), describe_rays(region.cone.rays));
  for (std::size_t i = 0; i < region.cone.rays.size(); ++i) {
    const std::optional<Arrangement>& code = region.ray_codes[i];
    if (!code) continue;
    text += fmt::format("\nRay ({}), by a code with dimensions ({})\n{}",
                        fmt::join(region.cone.rays[i], ", "), fmt::join(code->dims(), ", "),
                        indented(code->is_packed() ? describe_code(question.statement, *code, check)
                                                   : "It is a sum of parts. --json gives its matrices.\n"));
  }
  return text;
}

std::string ine_file(const Statement& statement, const Cone& cone) {
  std::vector<std::string> rows;
  add_rows(cone.equalities, rows);
  std::string linearity = rows.empty() ? "" : fmt::format("linearity {}", rows.size());
  for (std::size_t row = 1; row <= rows.size(); ++row)
    linearity += fmt::format(" {}{}", row, row == rows.size() ? "\n" : "");
  add_rows(cone.facets, rows);
  return lrs_file(statement, "H", linearity, rows);
}

std::string ext_file(const Statement& statement, const Cone& cone) {
  std::vector<std::string> rows{
      fmt::format("1 {}", fmt::join(IntegerVector(statement.size()), " "))};  // the apex
  add_rows(cone.rays, rows);
  return lrs_file(statement, "V", "", rows);
}

}  // namespace clrp::io
