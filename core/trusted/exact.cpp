#include "core/trusted/exact.h"

#include <string>

namespace clrp::trusted {

std::optional<mpq_class> parse_fraction(std::string_view text) {
  const auto is_number = [](std::string_view digits) {
    return !digits.empty() && digits.size() <= 1000 &&
           digits.find_first_not_of("0123456789") == std::string_view::npos;
  };
  const std::size_t slash = text.find('/');
  if (!is_number(text.substr(0, slash)) ||
      (slash != std::string_view::npos && !is_number(text.substr(slash + 1))))
    return std::nullopt;
  mpq_class value(std::string(text), 10);
  if (value.get_den() == 0) return std::nullopt;
  value.canonicalize();
  return value;
}

}  // namespace clrp::trusted
