#include "core/oracle/large_field.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdio>
#include <mutex>

#include "clrp/error.h"
#include "core/algebra/field.h"
#include "core/base/conway.h"
#include "core/oracle/polynomials.h"

namespace clrp::oracle {
namespace {

using simd::oracle::Arithmetic;

constexpr std::uint32_t kLargestPowerOfTwo = 1U << 16;
constexpr std::uint32_t kPrimeBound = 1U << 31;
constexpr std::uint32_t kAesPolynomial = 0x11b;

bool is_prime(std::uint32_t number) {
  if (number % 2 == 0) return number == 2;
  for (std::uint32_t factor = 3; factor * factor <= number; factor += 2) {
    if (number % factor == 0) return false;
  }
  return number > 1;
}

std::string written(std::uint32_t polynomial, std::uint32_t characteristic) {
  std::array<char, 16> text{};
  std::snprintf(text.data(), text.size(), characteristic == 2 ? "%#x" : "%u", polynomial);
  return text.data();
}

struct KeptField {
  std::uint32_t order = 0;
  std::uint32_t polynomial = 0;
  simd::Target target{};
  SharedField field;

  [[nodiscard]] bool is_for(const KeptField& other) const {
    return field && order == other.order && polynomial == other.polynomial && target == other.target;
  }
};

}  // namespace

bool is_large_field_order(std::uint64_t order) {
  if (order <= kMaxFieldOrder) return is_field_order(static_cast<int>(order));
  if (std::has_single_bit(order)) return order <= kLargestPowerOfTwo;
  return order < kPrimeBound && is_prime(static_cast<std::uint32_t>(order));
}

SharedField LargeField::of(std::uint32_t order, std::uint32_t polynomial) {
  static std::mutex mutex;
  static std::array<KeptField, 16> latest;
  KeptField wanted{order, polynomial, simd::active_target()};
  const std::scoped_lock lock(mutex);
  // If none before it is the one, the last either is or makes way.
  auto* found = std::find_if(latest.begin(), &latest.back(),
                             [&](const KeptField& kept) { return kept.is_for(wanted); });
  if (!found->is_for(wanted)) {
    wanted.field = std::make_shared<LargeField>(order, polynomial, wanted.target);
    *found = std::move(wanted);
  }
  std::rotate(latest.begin(), found, found + 1);
  return latest.front().field;
}

LargeField::LargeField(std::uint32_t order, std::uint32_t polynomial, simd::Target target) {
  if (!is_large_field_order(order)) {
    throw InputError(
        "the field size must be a prime below 2^31, a power of 2 up to 65536, or any prime power up "
        "to 256, not " +
        std::to_string(order));
  }
  data_.order = order;
  characteristic_ =
      order % 2 == 0 || order <= kMaxFieldOrder ? smallest_factor(static_cast<int>(order)) : order;
  for (std::uint32_t rest = order; rest > 1; rest /= characteristic_) ++degree_;
  choose_polynomial(polynomial);

  data_.arithmetic = simd::oracle::arithmetic_for(characteristic_, degree_, target);
  if (data_.arithmetic == Arithmetic::kCarryless16) {
    prepare_carryless();
  } else if (data_.arithmetic == Arithmetic::kGfni16) {
    prepare_tower();
  } else if (data_.arithmetic == Arithmetic::kPrime16 || data_.arithmetic == Arithmetic::kPrime32) {
    prepare_prime();
  } else {
    prepare_bytes();
  }
  if (data_.arithmetic == Arithmetic::kTables) target = simd::Target::kScalar;
  encoder_ = simd::oracle::encoder(data_, target);
  row_kernels_ = simd::oracle::row_kernels(data_, target);
  rank_kernels_ = simd::oracle::rank_kernels(data_, target);
  set_kernel_ = simd::oracle::set_kernel(data_, target);
}

void LargeField::choose_polynomial(std::uint32_t polynomial) {
  const std::string given = "the polynomial " + written(polynomial, characteristic_);
  if (polynomial != 0 && polynomial / order() != 1) {
    throw InputError(given + " is not monic of degree " + std::to_string(degree_) + ": for " + name() +
                     " it must be from " + written(order(), characteristic_) + " to " +
                     written((2 * order()) - 1, characteristic_) + ", with its leading term");
  }
  if (degree_ == 1) return;
  polynomial_ = polynomial == 0 ? conway_polynomial(order()) : polynomial;
  if (!is_irreducible(polynomial_, characteristic_))
    throw InputError(given + " is reducible, so it gives no field");
}

bool LargeField::has_usual_polynomial() const {
  return degree_ == 1 || polynomial_ == conway_polynomial(order());
}

/// All fields of one order are the same: x goes to a root of its polynomial in the other.
std::array<std::uint8_t, 256> LargeField::images_modulo(std::uint32_t modulus) const {
  std::uint32_t root = characteristic_;
  while (degree_ > 1 && evaluate_modulo(polynomial_, root, modulus, characteristic_) != 0) ++root;
  std::array<std::uint8_t, 256> images{};
  for (Entry element = 0; element < order(); ++element)
    images[element] = static_cast<std::uint8_t>(
        degree_ > 1 ? evaluate_modulo(element, root, modulus, characteristic_) : element);
  return images;
}

std::array<std::uint8_t, 256> LargeField::usual_elements() const {
  return images_modulo(degree_ > 1 ? conway_polynomial(order()) : 0);
}

void LargeField::prepare_bytes() {
  data_.tables = &Field::of(static_cast<int>(order())).tables();
  data_.cells = data_.arithmetic == Arithmetic::kGfni ? images_modulo(kAesPolynomial) : usual_elements();
  for (Entry element = 0; element < order(); ++element)
    of_bytes_[data_.cells[element]] = static_cast<std::uint16_t>(element);
}

void LargeField::prepare_tower() {
  data_.cell_bytes = 2;
  // The norms fill the subfield of 256 elements, which has the roots of AES's polynomial.
  Entry root = 0;
  for (Entry a = 2; evaluate_modulo(kAesPolynomial, root, polynomial_, 2) != 0; ++a) root = power(a, 257);
  const Entry constant = evaluate_modulo(simd::oracle::kTowerConstant, root, polynomial_, 2);
  Entry t = 2;
  while ((multiply(t, t) ^ t) != constant) ++t;
  for (Entry byte = 0; byte < 256; ++byte) {
    of_bytes_[byte] = static_cast<std::uint16_t>(evaluate_modulo(byte, root, polynomial_, 2));
    of_bytes_[256 + byte] = static_cast<std::uint16_t>(multiply(of_bytes_[byte], t));
  }
  for (Entry cell = 1; cell < order(); ++cell) {
    const Entry element = element_in(cell);
    const int nibble = std::countr_zero(element) / 4;
    if (element >> (4 * nibble) > 15) continue;
    for (const int byte : {0, 1})
      data_.nibble_cells[byte][nibble][element >> (4 * nibble)] =
          static_cast<std::uint8_t>(cell >> (8 * byte));
  }
}

void LargeField::prepare_carryless() {
  data_.cell_bytes = 2;
  data_.shift = 16 - degree_;
  data_.overflow = static_cast<std::uint16_t>(polynomial_ << data_.shift);
  // The caller's polynomial need not be primitive.
  std::vector<Entry> powers;
  for (Entry generator = 2; powers.size() + 1 < order(); ++generator) {
    powers.assign(1, 1);
    for (Entry next = generator; next != 1; next = multiply(next, generator)) powers.push_back(next);
  }
  inverses_.resize(order());
  const std::uint32_t units = order() - 1;
  logarithms_.assign(order(), 2 * units);
  powers_.resize(std::size_t{3} * units);
  for (std::uint32_t i = 0; i < units; ++i) {
    logarithms_[powers[i]] = i;
    powers_[i] = powers_[i + units] = inverses_[powers[(units - i) % units]] =
        static_cast<std::uint16_t>(powers[i] << data_.shift);
  }
  data_.logarithms = logarithms_.data();
  data_.powers = powers_.data();
  data_.inverses = inverses_.data();
}

void LargeField::prepare_prime() {
  data_.cell_bytes = data_.arithmetic == Arithmetic::kPrime16 ? 2 : 4;
  // Newton's step doubles the bits that are right, and an odd number is its own inverse modulo 8.
  data_.order_inverse = order();
  for (int step = 0; step < 4; ++step) data_.order_inverse *= 2 - (order() * data_.order_inverse);
  const auto radix = static_cast<Entry>((std::uint64_t{1} << (8 * data_.cell_bytes)) % order());
  data_.radix_squared = multiply(radix, radix);
  radix_inverse_ = simd::oracle::inverse_modulo(radix, order());
}

Entry LargeField::add(Entry a, Entry b) const { return add_digits(a, 1, b, characteristic_); }

Entry LargeField::negate(Entry a) const {
  if (characteristic_ == 2 || a == 0) return a;
  return degree_ == 1 ? order() - a : add_digits(0, characteristic_ - 1, a, characteristic_);
}

Entry LargeField::multiply(Entry a, Entry b) const {
  return degree_ == 1 ? static_cast<Entry>(std::uint64_t{a} * b % order())
                      : multiply_modulo(a, b, polynomial_, characteristic_);
}

Entry LargeField::power(Entry a, std::uint64_t exponent) const {
  Entry result = 1;
  for (; exponent > 0; exponent /= 2, a = multiply(a, a))
    result = exponent % 2 == 0 ? result : multiply(result, a);
  return result;
}

void LargeField::encode(std::span<const Entry> entries, std::byte* cells) const {
  if (!encoder_(data_, entries.data(), entries.size(), cells))
    throw InputError(std::to_string(std::ranges::max(entries)) + " is not an element of " + name());
}

std::size_t LargeField::stride_for(int columns) const {
  const std::size_t unit = std::max(row_kernels_.vector_bytes, simd::oracle::kPieceBytes);
  const std::size_t bytes = std::max(cells_for(columns), 1) * static_cast<std::size_t>(data_.cell_bytes);
  const std::size_t stride = (bytes + unit - 1) / unit * unit;
  // The rows of one column would all fall in a few sets of the cache.
  return stride % 1024 == 0 ? stride + simd::kCellBytes : stride;
}

}  // namespace clrp::oracle
