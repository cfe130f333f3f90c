// The numbers that fix which integer stands for which field element.
#pragma once

#include <array>

#include "core/base/limits.h"

namespace clrp {

struct ConwayPolynomial {
  int order;
  std::array<int, 8> lower_coefficients;
};

// The tests derive each of these from the definition.
inline constexpr std::array<ConwayPolynomial, 16> kConwayPolynomials{{
    {4, {1, 1}},
    {8, {1, 1, 0}},
    {16, {1, 1, 0, 0}},
    {32, {1, 0, 1, 0, 0}},
    {64, {1, 1, 0, 1, 1, 0}},
    {128, {1, 1, 0, 0, 0, 0, 0}},
    {256, {1, 0, 1, 1, 1, 0, 0, 0}},
    {9, {2, 2}},
    {27, {1, 2, 0}},
    {81, {2, 0, 0, 2}},
    {243, {1, 2, 0, 0, 0}},
    {25, {2, 4}},
    {125, {3, 3, 0}},
    {49, {3, 6}},
    {121, {2, 7}},
    {169, {2, 12}},
}};

constexpr int smallest_factor(int number) {
  int factor = 2;
  while (number % factor != 0) ++factor;
  return factor;
}

constexpr bool is_field_order(int order) {
  if (order < 2 || order > kMaxFieldOrder) return false;
  const int prime = smallest_factor(order);
  while (order % prime == 0) order /= prime;
  return order == 1;
}

}  // namespace clrp
