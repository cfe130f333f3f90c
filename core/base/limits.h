#pragma once

namespace clrp {

inline constexpr int kMaxFieldOrder = 256;
inline constexpr int kMaxVariables = 128;
/// For whatever keeps a table with an entry for every subset.
inline constexpr int kMaxDenseVariables = 20;
/// For an enumeration with no constraints.
inline constexpr int kMaxCodeSize = 32;
inline constexpr int kMaxRank = 64;
/// Of an edge.
inline constexpr int kMaxCapacity = 1000;
/// Of a trade-off.
inline constexpr int kMaxRates = 3;

constexpr int max_rank(int field_order) { return field_order == 2 ? kMaxRank : 32; }

}  // namespace clrp
