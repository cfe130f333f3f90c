#include "io/report/linear_code.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/trusted/weight_enumerator.h"

namespace clrp::io {
namespace {

constexpr double kMostWordsToCount = 1 << 20;

std::string describe_weights(const Arrangement& code, const std::vector<std::string>& counts) {
  const int distance = least_weight(counts);
  const std::string parameters =
      has_only_points(code)
          ? fmt::format("[{},{},{}]", code.size(), code.ambient(), distance)
          : fmt::format("({},{}^{},{})", code.size(), code.field().order(), code.ambient(), distance);
  return fmt::format("  parameters: {}\n  weight enumerator: {}\n", parameters, weight_polynomial(counts));
}

}  // namespace

int least_weight(const std::vector<std::string>& counts) {
  for (int weight = 1; weight < std::ssize(counts); ++weight) {
    if (counts[weight] != "0") return weight;
  }
  return 0;
}

std::string weight_polynomial(const std::vector<std::string>& counts) {
  std::string polynomial = "1";
  for (std::size_t weight = 1; weight < counts.size(); ++weight) {
    if (counts[weight] != "0")
      polynomial += fmt::format(" + {}z^{}", counts[weight] == "1" ? "" : counts[weight] + " ", weight);
  }
  return polynomial;
}

bool has_only_points(const Arrangement& code) {
  return std::ranges::all_of(code, [](const Subspace& subspace) { return subspace.dim() <= 1; });
}

Matrix generator_matrix(const Arrangement& code) {
  Matrix columns;
  for (const Subspace& subspace : code) {
    std::ranges::move(subspace.basis(), std::back_inserter(columns));
    if (subspace.dim() == 0) columns.emplace_back(code.ambient());
  }
  return transposed(columns, code.ambient());
}

std::vector<std::string> weight_counts(const Arrangement& code) {
  return trusted::weight_enumerator(BlockCode::of_subspaces(code.field().order(), code.bases(), 1),
                                    kMostWordsToCount);
}

std::string describe_linear_code(const Arrangement& code) {
  const std::vector<std::string> counts = weight_counts(code);
  std::string text = counts.empty() ? "" : describe_weights(code, counts);
  text += "  generator matrix:\n";
  const std::size_t width = std::to_string(code.field().order() - 1).size();
  const bool has_blocks = !has_only_points(code);
  for (const Vector& row : generator_matrix(code)) {
    text += "   ";
    for (std::size_t column = 0; const Subspace& subspace : code) {
      if (has_blocks && column > 0) text += " |";
      for (int i = 0; i < std::max(subspace.dim(), 1); ++i)
        text += fmt::format(" {:>{}}", row[column++], width);
    }
    text += '\n';
  }
  return text;
}

}  // namespace clrp::io
