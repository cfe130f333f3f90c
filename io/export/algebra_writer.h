#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/algebra/subspace.h"
#include "core/problem/question.h"

namespace clrp::io {

enum class Language : std::uint8_t { kGap, kSage };

/// Writes codes as a script, which defines `clrp` with the keys `field`, `variables`, `codes` and `answer`.
/// A script is a header, any number of codes, and a footer.
class AlgebraWriter {
 public:
  AlgebraWriter(Language language, const Question& question) : language_(language), question_(&question) {}

  [[nodiscard]] std::string header() const;
  [[nodiscard]] std::string code(const Arrangement& code) const;
  [[nodiscard]] std::string footer(std::string_view answer) const;

 private:
  [[nodiscard]] std::string element(Element value) const;

  Language language_;
  const Question* question_;
};

}  // namespace clrp::io
