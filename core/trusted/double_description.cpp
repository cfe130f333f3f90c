#include "core/trusted/double_description.h"

#include <algorithm>
#include <bit>
#include <cassert>

namespace clrp::trusted {
namespace {

using Whole = DoubleDescription::Vector;

/// The multiple of `moved` that gets to the boundary along `positive`, given their products with the
/// inequality.
Whole on_boundary(Whole moved, const mpz_class& at_moved, const Whole& positive,
                  const mpz_class& at_positive) {
  mpz_class divisor;
  for (std::size_t i = 0; i < moved.size(); ++i) {
    moved[i] = at_positive * moved[i] - at_moved * positive[i];
    divisor = gcd(divisor, moved[i]);
  }
  for (mpz_class& entry : moved) entry /= divisor;
  return moved;
}

}  // namespace

mpz_class product(const Whole& a, const Whole& b) {
  assert(a.size() == b.size());
  mpz_class sum;
  for (std::size_t i = 0; i < a.size(); ++i) mpz_addmul(sum.get_mpz_t(), a[i].get_mpz_t(), b[i].get_mpz_t());
  return sum;
}

DoubleDescription::DoubleDescription(int dimension)
    : dimension_(dimension), lines_(dimension, Whole(dimension)) {
  for (int i = 0; i < dimension; ++i) lines_[i][i] = 1;
}

DoubleDescription DoubleDescription::orthant(int dimension) {
  DoubleDescription cone(dimension);
  for (const Whole& axis : std::vector(cone.lines())) cone.cut(axis);
  return cone;
}

std::vector<Whole> DoubleDescription::rays() const {
  std::vector<Whole> sorted;
  sorted.reserve(rays_.size());
  for (const Ray& ray : rays_) sorted.push_back(ray.entries);
  std::ranges::sort(sorted);
  return sorted;
}

void DoubleDescription::add_boundary(Ray& ray, bool is_on_it) const {
  ray.boundaries.resize((cuts_ / 64) + 1);
  ray.boundaries.back() |= std::uint64_t{is_on_it} << (cuts_ % 64);
}

// Half of the line stays, as a ray that is on every earlier boundary. All else slides along it to the new
// one.
void DoubleDescription::cut_line(const Whole& a, std::size_t line) {
  Ray half{std::move(lines_[line]), std::vector<std::uint64_t>((cuts_ / 64) + 1, UINT64_MAX)};
  half.boundaries.back() = (std::uint64_t{1} << (cuts_ % 64)) - 1;
  lines_.erase(lines_.begin() + static_cast<std::ptrdiff_t>(line));
  if (product(a, half.entries) < 0) {
    for (mpz_class& entry : half.entries) entry = -entry;
  }
  const mpz_class at_half = product(a, half.entries);
  for (Whole& other : lines_) other = on_boundary(other, product(a, other), half.entries, at_half);
  for (Ray& ray : rays_) {
    ray.entries = on_boundary(ray.entries, product(a, ray.entries), half.entries, at_half);
    add_boundary(ray, true);
  }
  rays_.push_back(std::move(half));
  ++cuts_;
}

bool DoubleDescription::span_an_edge(const Ray& first, const Ray& second,
                                     std::vector<std::uint64_t>& shared) {
  shared = first.boundaries;
  int count = 0;
  for (std::size_t w = 0; w < shared.size(); ++w) count += std::popcount(shared[w] &= second.boundaries[w]);
  steps_ += shared.size();
  // Fewer boundaries could not leave a face of two dimensions.
  if (count < dimension_ - std::ssize(lines_) - 2) return false;
  steps_ += rays_.size() / 8;
  return std::ranges::none_of(rays_, [&](const Ray& third) {
    const auto is_on_all = [](std::uint64_t wanted, std::uint64_t own) { return (wanted & ~own) == 0; };
    return &third != &first && &third != &second && std::ranges::equal(shared, third.boundaries, is_on_all);
  });
}

void DoubleDescription::cut(const Whole& a, const LimitCheck& check) {
  for (std::size_t line = 0; line < lines_.size(); ++line) {
    if (product(a, lines_[line]) != 0) return cut_line(a, line);
  }
  std::vector<mpz_class> values;
  values.reserve(rays_.size());
  for (const Ray& ray : rays_) values.push_back(product(a, ray.entries));
  steps_ += rays_.size() * a.size();
  check(rays_.size());
  if (std::ranges::all_of(values, [](const mpz_class& value) { return value >= 0; })) return;

  std::vector<Ray> kept;
  std::vector<std::uint64_t> shared;
  for (std::size_t out = 0; out < rays_.size(); ++out) {
    for (std::size_t in = 0; in < rays_.size() && values[out] < 0; ++in) {
      check();
      if (values[in] <= 0 || !span_an_edge(rays_[out], rays_[in], shared)) continue;
      steps_ += 16 * a.size();
      kept.push_back({on_boundary(rays_[out].entries, values[out], rays_[in].entries, values[in]), shared});
      add_boundary(kept.back(), true);
    }
  }
  for (std::size_t i = 0; i < rays_.size(); ++i) {
    if (values[i] >= 0) add_boundary(kept.emplace_back(std::move(rays_[i])), values[i] == 0);
  }
  rays_ = std::move(kept);
  ++cuts_;
}

}  // namespace clrp::trusted
