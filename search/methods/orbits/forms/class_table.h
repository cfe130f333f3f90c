// A lock-free set of canonical forms: a hash trie that only grows, so one compare-and-swap makes each change
// and nothing is ever moved or resized. Whole keys are compared, so a hash collision cannot lose a class.
//
// Several candidates may have one form. Each brings a ticket, its place in the sequential order, and the
// least ticket owns the form. So the winner does not depend on which thread came first.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/base/hash.h"

namespace clrp::orbits {

class ClassTable {
 public:
  using Key = std::span<const std::byte>;
  using Hash = std::uint64_t (*)(Key);

  class Claim {
   public:
    Claim() = default;
    Claim(const std::atomic<std::uint64_t>& owner, std::uint64_t ticket) : owner_(&owner), ticket_(ticket) {}

    /// Final once every smaller ticket has been offered. A default claim has no rival.
    [[nodiscard]] bool holds() const { return owner_ == nullptr || owner_->load() == ticket_; }

   private:
    const std::atomic<std::uint64_t>* owner_ = nullptr;
    std::uint64_t ticket_ = 0;
  };

  /// Tests pass a poor hash, to force collisions.
  explicit ClassTable(Hash hash = &hash_bytes);
  ClassTable(const ClassTable&) = delete;
  ClassTable& operator=(const ClassTable&) = delete;
  ~ClassTable();

  /// From any thread. The claim lives as long as the table.
  Claim offer(Key key, std::uint64_t ticket);

 private:
  struct Node;
  struct Branch;
  struct Entry;
  using Slot = std::atomic<Node*>;

  static void release(Node* node);

  Hash hash_;
  std::vector<Slot> root_;
};

}  // namespace clrp::orbits
