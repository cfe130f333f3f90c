#include "io/report/inspection_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/report/answer_text.h"
#include "io/report/linear_code.h"

namespace clrp::io {
namespace {

std::string from_one(std::vector<int> columns) {
  for (int& column : columns) ++column;
  return fmt::format("{}", fmt::join(columns, " "));
}

std::string describe_large_field(const oracle::LargeField& field) {
  if (field.has_usual_polynomial()) return field.name();
  return field.characteristic() == 2 ? fmt::format("{} modulo {:#x}", field.name(), field.polynomial())
                                     : fmt::format("{} modulo {}", field.name(), field.polynomial());
}

std::string describe_erasures(const ErasureCount& erasures) {
  const std::string patterns =
      fmt::format("patterns of {} erasure{}", erasures.size, erasures.size == 1 ? "" : "s");
  std::string text =
      !erasures.unrepairable
          ? fmt::format("  unrepairable: not counted, among the {} {}\n", erasures.patterns, patterns)
          : fmt::format("  unrepairable: {} of the {} {}\n", *erasures.unrepairable, erasures.patterns,
                        patterns);
  if (erasures.example) text += fmt::format("  one such pattern: columns {}\n", from_one(*erasures.example));
  return text;
}

std::string describe_difference(const oracle::LinearCode& first, const oracle::LinearCode& second,
                                Equivalence::Difference difference) {
  switch (difference) {
    case Equivalence::Difference::kField:
      return fmt::format("they are over {} and {}", first.field()->name(), second.field()->name());
    case Equivalence::Difference::kLength:
      return fmt::format("their lengths are {} and {}", first.length(), second.length());
    case Equivalence::Difference::kDimension:
      return fmt::format("their dimensions are {} and {}", first.dimension(), second.dimension());
    case Equivalence::Difference::kWeights:
      return "their weight enumerators differ";
    case Equivalence::Difference::kCanonicalForm:
      break;
  }
  return "their canonical forms differ";
}

}  // namespace

std::string describe_inspection(std::string_view title, const oracle::LinearCode& code,
                                const Inspection& result) {
  const std::string_view missing = result.stop == Stop::kNone ? "out of reach" : "not found";
  std::string text = fmt::format(
      "{} is a [{},{}{}] code over {}{}.\n", title, code.length(), code.dimension(),
      result.distance() ? fmt::format(",{}", result.least_distance) : "", describe_large_field(*code.field()),
      result.least_distance > code.redundancy() ? ", and is MDS" : "");
  if (result.least_distance < result.most_distance)
    text += fmt::format("  distance: from {} to {}\n", result.least_distance, result.most_distance);
  if (result.erasures) text += describe_erasures(*result.erasures);
  if (const int dual = least_weight(result.dual_weights); dual > 0)
    text += fmt::format("  dual distance: {}\n", dual);
  text += fmt::format("  automorphisms of the code: {}\n",
                      result.automorphisms ? std::string_view(result.automorphisms->of_code) : missing);
  constexpr std::size_t kLongestEnumerator = 2000;
  std::string weights = result.weights.empty() ? std::string(missing) : weight_polynomial(result.weights);
  if (weights.size() > kLongestEnumerator)
    weights =
        weights.substr(0, std::max(weights.rfind(" + ", kLongestEnumerator / 4), weights.find(" + ", 2))) +
        " + ... (--json has all of it)";
  text += fmt::format("  weight enumerator: {}\n", weights);
  if (result.stop != Stop::kNone)
    text += fmt::format("This is incomplete, because {}.\n", describe_stop(result.stop));
  return text;
}

std::string describe_equivalence(const oracle::LinearCode& first, const oracle::LinearCode& second,
                                 const Equivalence& result) {
  if (result.difference)
    return fmt::format("No: the codes are not equivalent, as {}.\n",
                       describe_difference(first, second, *result.difference));
  if (!result.map) {
    return fmt::format("Unknown: {}.\n",
                       result.stop == Stop::kOverflow
                           ? "canonical forms take fields of up to 256 elements, 128 columns, and a "
                             "dimension or a redundancy of up to 32, or 64 over GF(2)"
                           : describe_stop(result.stop));
  }
  const CodeMap& map = *result.map;
  std::string text =
      "Yes: the codes are equivalent. This takes each word of the first to a word of the second:\n";
  if (map.frobenius != 0) {
    std::uint32_t exponent = 1;
    for (int i = 0; i < map.frobenius; ++i) exponent *= first.field()->characteristic();
    text += fmt::format("  raise each entry to the power {}\n", exponent);
  }
  if (std::ranges::count(map.scalars, 1U) != std::ssize(map.scalars))
    text += fmt::format("  multiply the entries by: {}\n", fmt::join(map.scalars, " "));
  text += fmt::format("  move them to the columns: {}\n", from_one(map.images));
  return text;
}

}  // namespace clrp::io
