// The ways to add a row to a generator matrix: each copy of each point gets one more entry. The new words are
// that row plus each old word, and none may have too many zeros. Adding an old word to the row, or scaling
// it, changes nothing, so most such repeats are left out; the caller's canonical forms catch the rest.
#pragma once

#include <functional>

#include "core/algebra/elimination.h"
#include "search/machinery/run/control.h"

namespace clrp::orbits {

class Lifts {
 public:
  struct Point {
    Vector vector;
    int copies = 0;
  };
  /// It gets, at [point * q + entry], how many copies have that entry. It returns whether to go on.
  using Visitor = std::function<bool(std::span<const std::uint8_t>)>;

  /// The points must be distinct, and span GF(q)^rank.
  Lifts(const Field& field, int rank, std::vector<Point> points, const RunControl& control);

  /// Those in which no new word has more than `most_zeros`, and no lifted point more than `most_copies`.
  /// Returns false if `visit` did.
  bool for_each(int most_zeros, int most_copies, const Visitor& visit);

 private:
  [[nodiscard]] int fewest_zeros_within(int most_zeros) const;
  /// Shares out the `left` copies of a point among the entries from `entry` on.
  bool share(std::size_t point, int entry, int left, bool is_scaled);
  [[nodiscard]] bool is_least_share(std::size_t point, bool& is_scaled) const;

  const Field* field_;
  const RunControl* control_;
  std::vector<Point> points_;
  /// Their shares can be normalised by adding words.
  std::vector<bool> is_in_basis_;
  std::size_t words_ = 1;
  /// By point and word: the entry that makes the new word zero there.
  std::vector<Element> zero_entries_;

  int most_copies_ = 0;
  /// The row itself is then the new word with the fewest zeros, in place of any normalising.
  bool is_heaviest_first_ = false;
  const Visitor* visit_ = nullptr;
  std::vector<std::uint8_t> shares_;
  /// By word: how many more zeros it may have.
  std::vector<std::int16_t> room_;
  std::int16_t first_word_handicap_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace clrp::orbits
