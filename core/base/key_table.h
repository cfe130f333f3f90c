#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/base/hash.h"

namespace clrp {

/// Numbers distinct sequences 0, 1, 2, ... for one thread. Whole keys are compared, so a hash collision
/// never merges two. clear() keeps the memory.
template <class Item>
class KeyTable {
 public:
  using Key = std::span<const Item>;
  static constexpr std::uint32_t kAbsent = UINT32_MAX;

  [[nodiscard]] static std::uint64_t hash(Key key) { return hash_bytes(std::as_bytes(key)); }

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] std::size_t stored_items() const { return items_.size(); }
  [[nodiscard]] Key key(std::uint32_t id) const {
    const std::size_t begin = id == 0 ? 0 : entries_[id - 1].end;
    return Key(items_).subspan(begin, entries_[id].end - begin);
  }

  void clear() {
    slots_.clear();
    entries_.clear();
    items_.clear();
  }

  [[nodiscard]] std::uint32_t find(Key wanted) const {
    return empty() ? kAbsent : slots_[slot_of(wanted, hash(wanted))];
  }

  /// False proves that no key has this hash.
  [[nodiscard]] bool has_hash(std::uint64_t wanted) const {
    return !empty() && slots_[probe(wanted, [](std::uint32_t) { return true; })] != kAbsent;
  }

  /// The key's number. It is new if that equals the size beforehand.
  std::uint32_t insert(Key added) {
    if (2 * size() >= slots_.size()) grow();
    const std::uint64_t added_hash = hash(added);
    std::uint32_t& id = slots_[slot_of(added, added_hash)];
    if (id == kAbsent) {
      items_.insert(items_.end(), added.begin(), added.end());
      entries_.push_back({added_hash, items_.size()});
      id = static_cast<std::uint32_t>(size() - 1);
    }
    return id;
  }

 private:
  struct Entry {
    std::uint64_t hash;
    std::size_t end;
  };

  template <class Matches>
  [[nodiscard]] std::size_t probe(std::uint64_t wanted, Matches matches) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t slot = wanted & mask;; slot = (slot + 1) & mask) {
      const std::uint32_t id = slots_[slot];
      if (id == kAbsent || (entries_[id].hash == wanted && matches(id))) return slot;
    }
  }

  [[nodiscard]] std::size_t slot_of(Key wanted, std::uint64_t wanted_hash) const {
    return probe(wanted_hash, [&](std::uint32_t id) { return std::ranges::equal(key(id), wanted); });
  }

  void grow() {
    slots_.assign(std::max<std::size_t>(32, 4 * slots_.size()), kAbsent);
    for (std::uint32_t id = 0; id < size(); ++id) {
      slots_[probe(entries_[id].hash, [](std::uint32_t) { return false; })] = id;
    }
  }

  std::vector<std::uint32_t> slots_;
  std::vector<Entry> entries_;
  std::vector<Item> items_;
};

}  // namespace clrp
