#pragma once

#include <cstddef>
#include <functional>

namespace clrp::orbits {

/// The stages of one batch of parents. A chunk of them has its slot from `start` until `collect` returns.
struct BatchStages {
  using Stage = std::function<void(std::size_t slot)>;

  /// One at a time, and never beside `collect`. Returns false once there are no more chunks.
  std::function<bool(std::size_t slot)> start;
  /// In parallel.
  Stage extend;
  /// In parallel, but only once this chunk and all before it are extended.
  Stage complete;
  /// One at a time, in order.
  Stage collect;
};

/// Runs the chunks through a oneTBB flow graph, `slots` at a time. An exception ends it, and is rethrown.
void run_batch(std::size_t slots, const BatchStages& stages);

}  // namespace clrp::orbits
