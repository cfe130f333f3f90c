// The calls that make fields and rings of polynomials, and their elements.
#include <fmt/format.h>

#include "io/read/transcripts/call.h"
#include "io/read/transcripts/scalars.h"

namespace clrp::io {
namespace {

Ring* take_ring(Call& call) {
  Ring* const* ring = call.take().as<Ring*>();
  if (ring == nullptr) throw call.unread();
  return *ring;
}

/// "a", a symbol, or ("a",).
std::string generator_name_in(Workspace& workspace, const Value& value) {
  if (const auto* text = value.as<std::string>(); text != nullptr && !has_any(*text, ", ")) return *text;
  if (const std::optional<std::string> symbol = value.symbol()) return *symbol;
  const Collection* list = Workspace::collection(value);
  if (list == nullptr || list->items.size() != 1 || list->items[0].as<std::string>() == nullptr)
    throw workspace.error("the name of one generator is expected here, and not " +
                          Workspace::describe(value));
  return std::get<std::string>(list->items[0]);
}

std::string take_generator_name(Call& call) {
  for (const char* key : {"name", "names", "Variable"}) {
    if (const std::optional<Value> name = call.take_named(key))
      return generator_name_in(call.workspace(), *name);
  }
  return call.left() > 0 ? generator_name_in(call.workspace(), call.take()) : "";
}

Ring* take_finite_field(Call& call) {
  Workspace& workspace = call.workspace();
  Value order = call.take();
  std::optional<Value> modulus;
  if (const Collection* power = Workspace::collection(order);
      power != nullptr && power->items.size() == 2 && power->items[0].is_scalar()) {
    order = scalar_operation(workspace, "^", power->items[0], power->items[1]);
  } else if (call.left() > 0 && call.peek().as<mpq_class>() != nullptr && order.is_scalar()) {
    order = scalar_operation(workspace, "^", order, call.take());
  }
  const std::string name = take_generator_name(call);
  modulus = call.left() > 0 ? call.take() : call.take_named("modulus");
  for (const char* key : {"impl", "implementation", "repr", "cached", "check"})
    std::ignore = call.take_named(key);
  Ring* ring = finite_field(workspace, order, modulus);
  ring->generator_name = name;
  return ring;
}

Ring* take_polynomial_ring(Call& call) {
  const Ring* base = take_ring(call);
  if (base->is_polynomial || (base->order != 0 && base->field().degree() > 1)) throw call.unread();
  return call.workspace().make(Ring{base->order, take_generator_name(call), 1, true});
}

/// Sage's F.from_integer(n), whose digits are the coefficients.
Value element_numbered(Call& call) {
  Workspace& workspace = call.workspace();
  Ring* ring = take_ring(call);
  if (ring->order == 0 || ring->is_polynomial) throw call.unread();
  const Field& field = ring->field();
  Element sum = 0;
  Element power = 1;
  for (auto number = workspace.whole(call.take(), 0, field.order() - 1); number > 0;
       number /= field.characteristic()) {
    sum = field.add(sum, field.multiply(static_cast<Element>(number % field.characteristic()), power));
    power = field.multiply(power, ring->generator);
  }
  return FieldElement{ring, sum};
}

/// Sage's is the generator if that is primitive, and for a prime field the least primitive root, as Conway's
/// is.
Value primitive_element(Call& call, Ring* ring) {
  if (ring->order == 0 || ring->is_polynomial ||
      (ring->field().degree() > 1 && ring->generator != ring->field().power_of_generator(1)))
    throw call.unread();
  return FieldElement{ring, ring->field().power_of_generator(1)};
}

}  // namespace

std::optional<Value> ring_function(Call& call) {
  Workspace& workspace = call.workspace();
  const auto with_generator = [&](Ring* ring) {
    return workspace.make(Collection::Kind::kTuple, {ring, generator_of(workspace, ring)});
  };
  if (call.is(" GF FiniteField finite_field ")) {
    Ring* ring = take_finite_field(call);
    return workspace.is(Dialect::kJulia) && !call.is(" GF ") ? Value(with_generator(ring)) : Value(ring);
  }
  if (call.is(" Integers Zmod IntegerModRing ") && call.left() == 1) {
    Ring* ring = finite_field(workspace, call.take());
    if (ring->field().degree() > 1)
      throw workspace.error(fmt::format("the whole numbers modulo {} are no field", ring->order));
    return ring;
  }
  if (call.is(" RationalField IntegerRing Rationals ")) return workspace.rationals();
  if (call.is(" PolynomialRing polynomial_ring ")) {
    Ring* ring = take_polynomial_ring(call);
    return workspace.is(Dialect::kJulia) ? Value(with_generator(ring)) : Value(ring);
  }
  if (call.is(" polygen ")) return generator_of(workspace, take_polynomial_ring(call));
  if (call.is(" .gen gen ")) {
    Ring* ring = take_ring(call);
    if (call.left() > 0)
      std::ignore = workspace.whole(call.take(), workspace.first_index(), workspace.first_index());
    return generator_of(workspace, ring);
  }
  if (call.is(" .gens "))
    return workspace.make(Collection::Kind::kTuple, {generator_of(workspace, take_ring(call))});
  if (call.is(" .objgen ")) return with_generator(take_ring(call));
  if (call.is(" .multiplicative_generator .primitive_element PrimitiveRoot "))
    return primitive_element(call, take_ring(call));
  if (call.is(" Z ") && workspace.is(Dialect::kGap)) return primitive_element(call, take_finite_field(call));
  if (call.is(" .one one One ")) return coerced(workspace, mpq_class(1), take_ring(call));
  if (call.is(" .zero zero Zero ")) return coerced(workspace, mpq_class(0), take_ring(call));
  if (call.is(" .from_integer .fetch_int ")) return element_numbered(call);
  if (call.is(" Integer int big BigInt "))
    return mpq_class(workspace.whole(call.take(), INT64_MIN, INT64_MAX));
  if (call.is(" inv .inverse Inverse ") && call.peek().is_scalar())
    return scalar_operation(workspace, "/", mpq_class(1), call.take());
  return std::nullopt;
}

}  // namespace clrp::io
