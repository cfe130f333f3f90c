#include "search/methods/direct/binary/coding_equations.h"

#include <bit>

namespace clrp::direct {
namespace {

/// All ones if the word has this bit, and otherwise zero.
std::uint64_t spread(std::uint64_t word, std::size_t bit) { return 0 - ((word >> bit) & 1); }

void set_columns(BitTrail& trail, std::uint32_t row, bool value, std::uint64_t columns,
                 std::uint32_t equation) {
  for (columns &= ~trail.columns(row, value); columns != 0; columns &= columns - 1) {
    const auto column = static_cast<std::uint8_t>(std::countr_zero(columns));
    trail.set(literal_of(row, value, column), {Reason::Kind::kEquation, column, equation});
  }
}

Reason first_of(std::uint64_t columns, std::uint32_t equation) {
  return {Reason::Kind::kEquation, static_cast<std::uint8_t>(std::countr_zero(columns)), equation};
}

}  // namespace

CodingEquations::CodingEquations(SymbolNetwork network)
    : network_(std::move(network)),
      all_columns_(network_.rank == 0 ? 0 : ~std::uint64_t{0} >> (kRowBits - network_.rank)),
      users_(network_.symbols + network_.equations.size()) {
  for (std::uint32_t index = 0; index < network_.equations.size(); ++index) {
    for (const std::uint32_t input : network_.equations[index].inputs) users_[input].push_back(index);
    users_[network_.equations[index].output].push_back(index);
    users_[network_.symbols + index].push_back(index);
  }
}

std::uint32_t CodingEquations::width(std::uint32_t row) const {
  return is_symbol(row)
             ? network_.rank
             : static_cast<std::uint32_t>(network_.equations[row - network_.symbols].inputs.size());
}

void CodingEquations::set_unit_vectors(BitTrail& trail) const {
  for (std::uint32_t row = 0; row < network_.rank; ++row) {
    for (std::uint32_t column = 0; column < network_.rank; ++column)
      trail.set(literal_of(row, row == column, column), {});
  }
}

std::optional<Reason> CodingEquations::propagate(std::uint32_t row, BitTrail& trail,
                                                 std::uint64_t& visits) const {
  visits += users_[row].size();
  for (const std::uint32_t index : users_[row]) {
    if (const std::optional<Reason> failure = apply(index, trail)) return failure;
  }
  return std::nullopt;
}

// In each column the terms sum to zero: the output's bit, and each input's bit times its coefficient.
std::optional<Reason> CodingEquations::apply(std::uint32_t index, BitTrail& trail) const {
  const auto& [inputs, output] = network_.equations[index];
  const std::uint32_t own = network_.symbols + index;
  const std::uint64_t used = trail.columns(own, true);
  const std::uint64_t unused = trail.columns(own, false);
  const auto ones_of = [&](std::size_t i) { return spread(used, i) & trail.columns(inputs[i], true); };
  const auto open_of = [&](std::size_t i) {
    return ~(ones_of(i) | spread(unused, i) | trail.columns(inputs[i], false));
  };

  std::uint64_t parity = trail.columns(output, true);
  const std::uint64_t open_output = ~(parity | trail.columns(output, false));
  std::uint64_t one_open = open_output;
  std::uint64_t two_open = ~all_columns_;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    parity ^= ones_of(i);
    two_open |= one_open & open_of(i);
    one_open |= open_of(i);
  }
  if (const std::uint64_t failing = parity & ~one_open & ~two_open; failing != 0)
    return first_of(failing, index);
  const std::uint64_t forcing = one_open & ~two_open;
  if (forcing == 0) return std::nullopt;

  set_columns(trail, output, true, forcing & open_output & parity, index);
  set_columns(trail, output, false, forcing & open_output & ~parity, index);
  if ((forcing & ~open_output) == 0) return std::nullopt;
  for (std::uint32_t i = 0; i < inputs.size(); ++i) {
    const std::uint64_t must_be_one = forcing & open_of(i) & parity;
    const std::uint64_t must_be_zero = forcing & open_of(i) & ~parity;
    if (spread(used, i) != 0) {
      set_columns(trail, inputs[i], true, must_be_one, index);
      set_columns(trail, inputs[i], false, must_be_zero, index);
    } else if (must_be_one != 0) {
      // Setting the coefficient brings the equation back here.
      trail.set(literal_of(own, true, i), first_of(must_be_one, index));
    } else if (const std::uint64_t ones = must_be_zero & trail.columns(inputs[i], true); ones != 0) {
      trail.set(literal_of(own, false, i), first_of(ones, index));
    }
  }
  return std::nullopt;
}

void CodingEquations::explain(Reason reason, std::optional<Literal> implied, const BitTrail& trail,
                              std::vector<Literal>& causes) const {
  const auto& [inputs, output] = network_.equations[reason.index];
  if (const Literal one = literal_of(output, true, reason.column); !implied || row_of(*implied) != output)
    causes.push_back(trail.is_true(one) ? one : negated(one));
  for (std::uint32_t i = 0; i < inputs.size(); ++i) {
    const Literal unused = literal_of(network_.symbols + reason.index, false, i);
    const Literal zero = literal_of(inputs[i], false, reason.column);
    if (implied == unused || implied == zero) {
      // The term had to be zero, and its other factor was one.
      causes.push_back(negated(implied == zero ? unused : zero));
    } else if (implied == negated(unused) || implied == negated(zero)) {
      continue;
    } else if (trail.is_true(unused) && trail.is_true(zero)) {
      // The later of the two may have come after the inference.
      causes.push_back(trail.step(unused).place < trail.step(zero).place ? unused : zero);
    } else if (trail.is_true(unused) || trail.is_true(zero)) {
      causes.push_back(trail.is_true(unused) ? unused : zero);
    } else {
      causes.push_back(negated(unused));
      causes.push_back(negated(zero));
    }
  }
}

}  // namespace clrp::direct
