#include "io/read/transcripts/scalars.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/common/matroid_builder.h"

namespace clrp::io {
namespace {

using SharedPolynomial = std::shared_ptr<const Polynomial>;

constexpr std::size_t kMostBits = 4096;
constexpr std::int64_t kHighestDegree = 512;

Element element_of(Workspace& workspace, const mpq_class& number, const Field& field) {
  const std::optional<Element> element = element_of_fraction(number, field);
  if (!element)
    throw workspace.error(
        fmt::format("{} divides by zero in {}", io::quoted(number.get_str()), field.name()));
  return *element;
}

Element value_at(Workspace& workspace, std::span<const mpq_class> coefficients, Element point,
                 const Field& field) {
  Element sum = 0;
  for (std::size_t i = coefficients.size(); i > 0; --i)
    sum = field.add(field.multiply(sum, point), element_of(workspace, coefficients[i - 1], field));
  return sum;
}

/// A polynomial of the field's degree is irreducible just if it has a root that lies in no subfield.
Element root_of_modulus(Workspace& workspace, const Value& modulus, const Field& field) {
  std::vector<mpq_class> coefficients;
  if (const auto* polynomial = modulus.as<SharedPolynomial>()) {
    coefficients = (*polynomial)->coefficients;
  } else {
    for (const Value& item : workspace.ordered_sequence(modulus).items)
      coefficients.emplace_back(workspace.whole(item, INT32_MIN, INT32_MAX));
  }
  while (!coefficients.empty() && element_of(workspace, coefficients.back(), field) == 0)
    coefficients.pop_back();
  // The Conway polynomial's own root is tried first.
  for (int exponent = 1; exponent < field.order() && std::ssize(coefficients) == field.degree() + 1;
       ++exponent) {
    const Element root = field.power_of_generator(exponent);
    int conjugates = 1;
    for (Element image = field.frobenius(root); image != root; image = field.frobenius(image)) ++conjugates;
    if (conjugates == field.degree() && value_at(workspace, coefficients, root, field) == 0) return root;
  }
  throw workspace.error(fmt::format("the modulus of {} must be an irreducible polynomial of degree {}",
                                    field.name(), field.degree()));
}

bool is_conway(const Ring& ring) {
  return ring.field().degree() == 1 || ring.generator == ring.field().power_of_generator(1);
}

Element embedded(Workspace& workspace, FieldElement element, const Ring& ring) {
  const Ring& own = *element.ring;
  if (own.order == ring.order && own.generator == ring.generator) return element.value;
  // Conway's polynomials fit together, so the generator of a subfield is a known power.
  if (ring.order == 0 || own.field().characteristic() != ring.field().characteristic() ||
      ring.field().degree() % own.field().degree() != 0 ||
      (own.field().degree() > 1 && !(is_conway(own) && is_conway(ring)))) {
    throw workspace.error(fmt::format("an element of {} is used in another field: build all entries over one",
                                      own.field().name()));
  }
  return element.value == 0 ? 0
                            : ring.field().power_of_generator(own.field().logarithm(element.value) *
                                                              ((ring.order - 1) / (own.order - 1)));
}

mpq_class number_operation(Workspace& workspace, std::string_view sign, const mpq_class& left,
                           const mpq_class& right) {
  if (mpz_sizeinbase(left.get_num_mpz_t(), 2) + mpz_sizeinbase(left.get_den_mpz_t(), 2) > kMostBits)
    throw workspace.error("a number is too large");
  if (sign == "+") return left + right;
  if (sign == "-") return left - right;
  if (sign == "*") return left * right;
  if (sign == "^") {
    mpq_class power = 1;
    for (std::int64_t i = std::abs(workspace.whole(right, -kHighestDegree, kHighestDegree)); i > 0; --i)
      power = number_operation(workspace, right < 0 ? "/" : "*", power, left);
    return power;
  }
  if (right == 0) throw workspace.error("this divides by zero");
  if (sign == "/") return left / right;
  // The systems agree on a floor and a remainder only where neither number is negative or a fraction.
  if (left.get_den() != 1 || right.get_den() != 1 || right < 0 || (left < 0 && workspace.is(Dialect::kJulia)))
    throw workspace.unread(io::quoted(sign) + " on these numbers");
  mpz_class floor;
  mpz_fdiv_q(floor.get_mpz_t(), left.get_num_mpz_t(), right.get_num_mpz_t());
  return sign == "//" ? mpq_class(floor) : mpq_class(left - floor * right);
}

Value bounded_number(Workspace& workspace, mpq_class number) {
  const std::size_t bits =
      mpz_sizeinbase(number.get_num_mpz_t(), 2) + mpz_sizeinbase(number.get_den_mpz_t(), 2);
  if (bits > kMostBits) throw workspace.error("a number is too large");
  workspace.count(bits / 256);
  return number;
}

Value field_operation(Workspace& workspace, std::string_view sign, const Value& left, const Value& right) {
  Ring* ring = wider_ring(wider_ring(nullptr, left), right);
  const Field& field = ring->field();
  const auto member = [&](const Value& value) {
    return std::get<FieldElement>(coerced(workspace, value, ring)).value;
  };
  const Element a = member(left);
  if (sign == "^") {
    const std::int64_t exponent = workspace.whole(right, a == 0 ? 0 : INT32_MIN, INT32_MAX);
    if (a == 0) return FieldElement{ring, static_cast<Element>(exponent == 0 ? 1 : 0)};
    const std::int64_t period = field.order() - 1;
    return FieldElement{ring, field.power_of_generator(
                                  static_cast<int>(((field.logarithm(a) * exponent) % period) + period))};
  }
  const Element b = member(right);
  if (sign == "+" || sign == "-") return FieldElement{ring, field.add(a, sign == "+" ? b : field.negate(b))};
  if (sign == "*") return FieldElement{ring, field.multiply(a, b)};
  if (sign == "%") throw workspace.unread("'%' in a field");
  if (b == 0) throw workspace.error("this divides by zero");
  return FieldElement{ring, field.multiply(a, field.invert(b))};
}

Polynomial polynomial_of(const Value& value) {
  const auto* number = value.as<mpq_class>();
  return number != nullptr ? Polynomial{"", {*number}} : *std::get<SharedPolynomial>(value);
}

Value polynomial_operation(Workspace& workspace, std::string_view sign, const Value& left,
                           const Value& right) {
  if (sign == "^") {
    Value power = std::make_shared<const Polynomial>(Polynomial{"", {1}});
    for (std::int64_t i = workspace.whole(right, 0, kHighestDegree); i > 0; --i)
      power = polynomial_operation(workspace, "*", power, left);
    return power;
  }
  const Polynomial a = polynomial_of(left);
  const Polynomial b = polynomial_of(right);
  if (!a.variable.empty() && !b.variable.empty() && a.variable != b.variable)
    throw workspace.error(fmt::format("no line above gives {} and {} their values", io::quoted(a.variable),
                                      io::quoted(b.variable)));
  Polynomial result{a.variable.empty() ? b.variable : a.variable, {}};
  if (sign == "+" || sign == "-") {
    result.coefficients = a.coefficients;
    result.coefficients.resize(std::max(a.coefficients.size(), b.coefficients.size()));
    for (std::size_t i = 0; i < b.coefficients.size(); ++i)
      result.coefficients[i] = number_operation(workspace, sign, result.coefficients[i], b.coefficients[i]);
  } else if (sign == "*" && std::ssize(a.coefficients) + std::ssize(b.coefficients) <= kHighestDegree) {
    workspace.count(a.coefficients.size() * b.coefficients.size());
    result.coefficients.resize(a.coefficients.size() + b.coefficients.size() - 1);
    for (std::size_t i = 0; i < a.coefficients.size(); ++i) {
      for (std::size_t j = 0; j < b.coefficients.size(); ++j)
        result.coefficients[i + j] += a.coefficients[i] * b.coefficients[j];
    }
  } else {
    throw workspace.error(fmt::format("no line above gives {} a value, so clrp cannot work out {}",
                                      io::quoted(result.variable), io::quoted(sign)));
  }
  workspace.count(result.coefficients.size());
  for (const mpq_class& coefficient : result.coefficients)
    std::ignore = bounded_number(workspace, coefficient);
  return std::make_shared<const Polynomial>(std::move(result));
}

}  // namespace

Ring* finite_field(Workspace& workspace, const Value& order, const std::optional<Value>& modulus) {
  const auto size = static_cast<int>(workspace.whole(order, 0, INT32_MAX));
  if (size > kMaxFieldOrder || !Field::exists(size))
    throw workspace.error(
        fmt::format("GF({}) is not a field that clrp has: it takes a prime power up to 256, or QQ", size));
  const Field& field = Field::of(size);
  const auto* method = modulus ? modulus->as<std::string>() : nullptr;
  if (method != nullptr && *method != "conway") throw workspace.unread("the modulus " + io::quoted(*method));
  Ring ring{size};
  if (modulus && method == nullptr) {
    ring.generator = root_of_modulus(workspace, *modulus, field);
  } else if (modulus || field.degree() > 1) {
    ring.generator = field.power_of_generator(1);
  }
  return workspace.make(ring);
}

Value generator_of(Workspace& workspace, Ring* ring) {
  if (ring->is_polynomial) return symbol_value(ring->generator_name.empty() ? "x" : ring->generator_name);
  if (ring->order == 0) throw workspace.unread("a generator of the rationals");
  return FieldElement{ring, ring->generator};
}

Value coerced(Workspace& workspace, const Value& scalar, Ring* ring) {
  workspace.count(1);
  if (ring->is_polynomial)
    throw workspace.error("clrp takes entries in GF(q), QQ or ZZ, and not in a ring of polynomials");
  if (const auto* number = scalar.as<mpq_class>())
    return ring->order == 0 ? scalar
                            : Value(FieldElement{ring, element_of(workspace, *number, ring->field())});
  if (const auto* element = scalar.as<FieldElement>())
    return FieldElement{ring, embedded(workspace, *element, *ring)};
  const auto* polynomial = scalar.as<SharedPolynomial>();
  if (polynomial == nullptr)
    throw workspace.error("an entry is expected here, and not " + Workspace::describe(scalar));
  const std::string& name = (*polynomial)->variable;
  if (ring->order == 0 || ring->field().degree() == 1 ||
      (!ring->generator_name.empty() && !name.empty() && ring->generator_name != name))
    throw workspace.error(
        fmt::format("no line above gives {} a value in the field of the matrix", io::quoted(name)));
  if (!name.empty()) ring->generator_name = name;
  return FieldElement{ring, value_at(workspace, (*polynomial)->coefficients, ring->generator, ring->field())};
}

Ring* wider_ring(Ring* ring, const Value& scalar) {
  const auto* element = scalar.as<FieldElement>();
  return element != nullptr && (ring == nullptr || element->ring->order > ring->order) ? element->ring : ring;
}

Value scalar_operation(Workspace& workspace, std::string_view sign, const Value& left, const Value& right) {
  workspace.count(1);
  if (sign == "^" && right.as<mpq_class>() == nullptr) throw workspace.unread("a power of this kind");
  if (left.as<FieldElement>() != nullptr || right.as<FieldElement>() != nullptr)
    return field_operation(workspace, sign, left, right);
  if (left.as<mpq_class>() == nullptr || right.as<mpq_class>() == nullptr)
    return polynomial_operation(workspace, sign, left, right);
  return bounded_number(
      workspace, number_operation(workspace, sign, std::get<mpq_class>(left), std::get<mpq_class>(right)));
}

}  // namespace clrp::io
