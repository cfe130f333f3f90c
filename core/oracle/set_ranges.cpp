#include "core/oracle/set_ranges.h"

#include <algorithm>

namespace clrp::oracle {
namespace {

/// A part may start up to this fraction of its length early, so that it is only a few ranges.
constexpr double kSlack = 1.0 / 8;

/// At most 1024 choose 512, which a double holds.
double sets_of(int count, int size) {
  double sets = count >= size ? 1 : 0;
  for (int i = 1; i <= std::min(size, count - size); ++i) sets = sets / i * (count - i + 1);
  return sets;
}

/// The highest members of the part's first set, whose others are as low as they can be. Rounding may move a
/// start, but never past the next one: every step here keeps the order of its input.
std::vector<int> start_of_part(int count, int size, std::uint64_t part, std::uint64_t parts) {
  if (part == parts) return {count};
  const double length = sets_of(count, size) / static_cast<double>(parts);
  double before = length * static_cast<double>(part);
  std::vector<int> top;
  for (int high = count; size > 0; --size) {
    int member = size - 1;
    while (member + 1 < high && sets_of(member + 1, size) <= before) ++member;
    before -= sets_of(member, size);
    top.push_back(high = member);
    if (member == size - 1 || sets_of(member, size - 1) <= kSlack * length) break;
  }
  return top;
}

}  // namespace

std::vector<SetRange> ranges_of_part(int count, int size, std::uint64_t part, std::uint64_t parts) {
  if (parts == 1) return {{{}, 0, count}};
  const std::vector<int> from = start_of_part(count, size, part, parts);
  const std::vector<int> to = start_of_part(count, size, part + 1, parts);
  std::vector<SetRange> ranges;
  const auto add = [&](const std::vector<int>& path, int depth, int low, int high) {
    if (high > std::max(low, size - depth - 1))
      ranges.push_back({{path.begin(), path.begin() + depth}, low, high});
  };
  if (from == to) return ranges;
  // Whether a path ends depends only on its members so far, so neither is the other's start.
  const auto shared = static_cast<int>(std::ranges::mismatch(from, to).in1 - from.begin());
  const auto last = static_cast<int>(from.size()) - 1;
  for (int depth = last; depth >= shared; --depth)
    add(from, depth, from[depth] + (depth == last ? 0 : 1), depth == shared ? to[shared] : from[depth - 1]);
  for (int depth = shared + 1; depth < std::ssize(to); ++depth) add(to, depth, 0, to[depth]);
  return ranges;
}

}  // namespace clrp::oracle
