#include <doctest/doctest.h>

#include <numeric>
#include <thread>

#include "search/methods/orbits/forms/class_table.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

using orbits::ClassTable;

/// Every thread offers every key, each in its own order. Exactly the least ticket must hold.
void stress(ClassTable::Hash hash, int keys) {
  constexpr int kThreads = 8;
  ClassTable table(hash);
  std::vector<std::vector<ClassTable::Claim>> claims(kThreads, std::vector<ClassTable::Claim>(keys));
  const auto ticket = [](int thread, int key) {
    return (static_cast<std::uint64_t>(key) * kThreads) + ((thread + key) % kThreads);
  };
  {
    std::vector<std::jthread> threads;
    threads.reserve(kThreads);
    for (int thread = 0; thread < kThreads; ++thread) {
      threads.emplace_back([&, thread] {
        // Threads in pairs share an order, so that they race for the same slots.
        Random random(thread / 2);
        const int start = random.below(keys);
        for (int step = 0; step < keys; ++step) {
          const int key = (start + step) % keys;
          const std::vector<int> words(1 + (key % 3), key / 3);  // some keys are prefixes of others
          claims[thread][key] = table.offer(std::as_bytes(std::span(words)), ticket(thread, key));
        }
      });
    }
  }
  int wrong = 0;
  for (int thread = 0; thread < kThreads; ++thread) {
    for (int key = 0; key < keys; ++key)
      wrong += claims[thread][key].holds() != ((thread + key) % kThreads == 0) ? 1 : 0;
  }
  CHECK(wrong == 0);
}

TEST_SUITE("orbits") {
  TEST_CASE("the class table gives each key to its least ticket, from many threads") {
    stress(&hash_bytes, 60000);
  }

  TEST_CASE("hash collisions lose no class") {
    stress([](ClassTable::Key) -> std::uint64_t { return 7; }, 600);
    stress([](ClassTable::Key key) { return hash_bytes(key) % 61; }, 6000);
    // These part only at the very bottom of the trie.
    stress([](ClassTable::Key key) { return hash_bytes(key) << 58; }, 6000);
  }
}

}  // namespace
}  // namespace clrp::test
