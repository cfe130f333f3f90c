#include "search/methods/orbits/forms/class_table.h"

#include <algorithm>
#include <array>
#include <memory>
#include <new>
#include <tuple>

namespace clrp::orbits {
namespace {

constexpr int kRootBits = 10;
constexpr int kBranchBits = 3;
static_assert((64 - kRootBits) % kBranchBits == 0, "distinct hashes must part before the bits run out");
static_assert(std::atomic<std::uint64_t>::is_always_lock_free && std::atomic<void*>::is_always_lock_free);

}  // namespace

struct ClassTable::Node {
  static constexpr std::uint32_t kBranch = UINT32_MAX;
  std::uint32_t key_size = kBranch;
};

struct ClassTable::Branch : Node {
  Slot& slot(std::uint64_t hash, int shift) { return slots[(hash >> shift) % slots.size()]; }

  std::array<Slot, 1U << kBranchBits> slots{};
};

/// Its key follows it in memory.
struct ClassTable::Entry : Node {
  struct Release {
    void operator()(Entry* entry) const { ::operator delete(entry); }
  };
  using Pointer = std::unique_ptr<Entry, Release>;

  static Pointer make(Key key, std::uint64_t hash, std::uint64_t ticket) {
    Pointer entry(new (::operator new(sizeof(Entry) + key.size()))
                      Entry{{static_cast<std::uint32_t>(key.size())}, hash, ticket});
    std::ranges::copy(key, entry->bytes());
    return entry;
  }

  std::byte* bytes() { return reinterpret_cast<std::byte*>(this + 1); }

  std::uint64_t hash;
  std::atomic<std::uint64_t> owner;
  /// The next entry with the same hash.
  Slot collision{nullptr};
};

ClassTable::ClassTable(Hash hash) : hash_(hash), root_(std::size_t{1} << kRootBits) {}

ClassTable::~ClassTable() {
  for (const Slot& slot : root_) release(slot);
}

void ClassTable::release(Node* node) {
  while (node != nullptr && node->key_size != Node::kBranch) {
    node = Entry::Pointer(static_cast<Entry*>(node))->collision;
  }
  if (node == nullptr) return;
  const std::unique_ptr<Branch> branch(static_cast<Branch*>(node));
  for (const Slot& slot : branch->slots) release(slot);
}

ClassTable::Claim ClassTable::offer(Key key, std::uint64_t ticket) {
  const std::uint64_t hash = hash_(key);
  Entry::Pointer fresh;
  Slot* slot = &root_[hash % root_.size()];
  for (int shift = kRootBits;;) {
    Node* node = slot->load();
    if (node == nullptr) {
      if (!fresh) fresh = Entry::make(key, hash, ticket);
      if (slot->compare_exchange_strong(node, fresh.get())) return {fresh.release()->owner, ticket};
    } else if (node->key_size == Node::kBranch) {
      slot = &static_cast<Branch*>(node)->slot(hash, shift);
      shift += kBranchBits;
    } else if (auto* entry = static_cast<Entry*>(node); entry->hash != hash) {
      // Push the resident down a level, and look at this slot again.
      auto branch = std::make_unique<Branch>();
      branch->slot(entry->hash, shift).store(entry, std::memory_order_relaxed);
      if (slot->compare_exchange_strong(node, branch.get())) std::ignore = branch.release();
    } else if (!std::ranges::equal(key, Key(entry->bytes(), entry->key_size))) {
      slot = &entry->collision;
    } else {
      std::uint64_t owner = entry->owner;
      while (ticket < owner && !entry->owner.compare_exchange_weak(owner, ticket)) continue;
      return {entry->owner, ticket};
    }
  }
}

}  // namespace clrp::orbits
