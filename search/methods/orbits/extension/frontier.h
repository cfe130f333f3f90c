// The classes of simple codes that are kept but not yet extended. Each is a whole path from the empty code,
// so any of them can be saved or given away.
//
// They are extended a batch at a time. A level that has a full batch goes before those above it, so a large
// level is never held whole.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/encoding/encoding.h"

namespace clrp::orbits {

/// One subspace of a code, which extends those before it.
struct Step {
  /// Of the part inside their span, in its Grassmannian.
  std::uint32_t index = 0;
  std::uint8_t inside = 0;
  /// New unit vectors.
  std::uint8_t outside = 0;
  /// In the least p-map of the whole code. Codes by distance have none, and keep a mark here.
  std::uint8_t variable = 0;

  [[nodiscard]] bool is_same_subspace(const Step& other) const {
    return index == other.index && inside == other.inside && outside == other.outside;
  }
  friend bool operator==(const Step&, const Step&) = default;
};

using Path = std::span<const Step>;

/// A queue of the parents of one level. A level is numbered by the size of its codes, so these have one step
/// less. Level 0 has one made-up parent, whose only child is the empty code.
class Parents {
 public:
  /// Where a level adds a dimension, all paths have the same `length`.
  explicit Parents(int level = 0, int length = 0)
      : level_(level),
        length_(level == 0   ? 0
                : length > 0 ? length
                             : level - 1) {}

  [[nodiscard]] int level() const { return level_; }
  [[nodiscard]] std::size_t size() const { return end_ - first_; }
  [[nodiscard]] bool empty() const { return end_ == first_; }
  [[nodiscard]] Path operator[](std::size_t i) const {
    return Path(steps_).subspan((first_ + i) * length(), length());
  }

  void push(Path path);
  /// Copies those from `begin` up to `end`.
  void append(const Parents& other, std::size_t begin, std::size_t end);
  void drop_front(std::size_t count);
  void truncate(std::size_t count);

  /// Neighbours mostly differ in their last steps, and only those are written.
  void write(Encoder& encoder, std::size_t begin, std::size_t end) const;
  void read(Decoder& decoder);

 private:
  [[nodiscard]] std::size_t length() const { return length_; }

  int level_;
  std::size_t length_;
  std::vector<Step> steps_;
  std::size_t first_ = 0;
  std::size_t end_ = 0;
};

class Frontier {
 public:
  /// Of parents in the batch.
  struct Chunk {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  /// The empty piece, like no piece, is the start of an enumeration.
  explicit Frontier(std::span<const Bytes> pieces = {}, int path_length = 0);

  /// Whether all that is left comes from one level, none of which was given away. Only then can a table of
  /// that level's canonical forms find its duplicates.
  [[nodiscard]] bool is_whole() const { return is_whole_; }
  void give_up_wholeness() { is_whole_ = false; }

  /// The parents that the next batch should come from. Null if none are waiting.
  [[nodiscard]] const Parents* next_parents(std::size_t full_batch) const;
  void begin_batch(int level, std::size_t count);
  [[nodiscard]] bool has_batch() const { return finished_ < end_; }
  /// It stays as it is until the next batch begins, so any thread may read it.
  [[nodiscard]] const Parents& batch() const { return batch_; }
  /// How many of the batch, from its start, have all their children here.
  [[nodiscard]] std::size_t finished() const { return finished_; }

  /// Empty when the batch has no more.
  [[nodiscard]] Chunk start_chunk(std::size_t count);
  /// In the order in which they were started.
  void finish_chunk(Chunk chunk, const Parents& children);

  [[nodiscard]] bool is_empty() const { return !has_batch() && next_parents(1) == nullptr; }
  /// All that is not finished.
  [[nodiscard]] Bytes piece() const;
  /// Gives up half of the shallowest parents that are not started, since they have most below them.
  [[nodiscard]] std::optional<Bytes> split();

 private:
  struct Nothing {};
  Frontier(Nothing, int path_length);

  void absorb(std::string_view piece);

  int path_length_;
  bool is_whole_ = false;
  /// By level.
  std::vector<Parents> waiting_;
  Parents batch_;
  std::size_t finished_ = 0;
  std::size_t started_ = 0;
  /// The rest of the batch was given away.
  std::size_t end_ = 0;
};

}  // namespace clrp::orbits
