#include "io/export/algebra_writer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>

#include "io/text/format_version.h"
#include "io/text/text.h"

namespace clrp::io {

std::string AlgebraWriter::header() const {
  std::vector<std::string> names;
  names.reserve(question_->statement.names.size());
  for (const std::string& name : question_->statement.names) names.push_back(string_literal(name));
  const Field& field = *question_->problem.field;
  if (language_ == Language::kGap) {
    return fmt::format(
        "clrp := rec(format_version := {}, field := {}, variables := [{}], codes := [], answer := "
        "\"unknown\");;\n",
        kFormatVersion, field.name(), fmt::join(names, ", "));
  }
  return fmt::format(
      "F = {}\nclrp = dict(format_version={}, field=F, variables=[{}], codes=[], answer=\"unknown\")\n",
      field.degree() == 1 ? field.name()
                          : fmt::format("GF({}, \"z\", modulus=\"conway\")\nz = F.gen()", field.order()),
      kFormatVersion, fmt::join(names, ", "));
}

std::string AlgebraWriter::element(Element value) const {
  const Field& field = *question_->problem.field;
  if (language_ == Language::kGap) {
    return value == 0 ? fmt::format("0*Z({})", field.order())
                      : fmt::format("Z({})^{}", field.order(), field.logarithm(value));
  }
  return value < field.characteristic() ? std::to_string(value)
                                        : fmt::format("z**{}", field.logarithm(value));
}

std::string AlgebraWriter::code(const Arrangement& code) const {
  std::vector<std::string> matrices;
  for (const Subspace& subspace : code) {
    std::vector<std::string> rows;
    for (const Vector& row : subspace.basis()) {
      std::vector<std::string> entries;
      for (const Element value : row) entries.push_back(element(value));
      rows.push_back(fmt::format("[{}]", fmt::join(entries, ", ")));
    }
    const std::string list = fmt::format("[{}]", fmt::join(rows, ", "));
    matrices.push_back(language_ == Language::kGap
                           ? list
                           : fmt::format("matrix(F, {}, {}, {})", subspace.dim(), code.ambient(), list));
  }
  const std::string body = fmt::format("[\n  {}]", fmt::join(matrices, ",\n  "));
  return language_ == Language::kGap ? fmt::format("Add(clrp.codes, {});;\n", body)
                                     : fmt::format("clrp[\"codes\"].append({})\n", body);
}

std::string AlgebraWriter::footer(std::string_view answer) const {
  return language_ == Language::kGap ? fmt::format("clrp.answer := \"{}\";;\n", answer)
                                     : fmt::format("clrp[\"answer\"] = \"{}\"\n", answer);
}

}  // namespace clrp::io
