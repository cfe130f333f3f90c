// A binary network as equations on bits. Each symbol is a row of its coordinates. Each equation says that one
// symbol is a combination of some others, and has a row of unknown coefficients. It holds in every column, so
// a few word operations apply it to all of them, and the clause behind an inference is only built when a
// conflict needs it.
#pragma once

#include <optional>

#include "search/methods/direct/binary/bit_trail.h"

namespace clrp::direct {

/// The first `rank` symbols are the unit vectors. Any other may be zero.
struct SymbolNetwork {
  /// The output lies in the span of at most 64 inputs, which are distinct from it and from each other.
  struct Equation {
    std::vector<std::uint32_t> inputs;
    std::uint32_t output = 0;
  };

  std::uint32_t rank = 0;
  std::uint32_t symbols = 0;
  std::vector<Equation> equations;
};

class CodingEquations {
 public:
  explicit CodingEquations(SymbolNetwork network);

  /// The symbols' rows come first.
  [[nodiscard]] std::size_t rows() const { return users_.size(); }
  [[nodiscard]] std::uint32_t width(std::uint32_t row) const;
  [[nodiscard]] bool is_symbol(std::uint32_t row) const { return row < network_.symbols; }
  void set_unit_vectors(BitTrail& trail) const;

  /// Sets what follows from a change to this row. Returns the equation that fails, if one does.
  std::optional<Reason> propagate(std::uint32_t row, BitTrail& trail, std::uint64_t& visits) const;
  /// Appends the true literals from which the reason gave `implied`, or else its failure.
  void explain(Reason reason, std::optional<Literal> implied, const BitTrail& trail,
               std::vector<Literal>& causes) const;

 private:
  std::optional<Reason> apply(std::uint32_t index, BitTrail& trail) const;

  SymbolNetwork network_;
  std::uint64_t all_columns_;
  /// By row: the equations that it is in.
  std::vector<std::vector<std::uint32_t>> users_;
};

}  // namespace clrp::direct
