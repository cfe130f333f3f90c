#pragma once

#include <cstddef>
#include <functional>

namespace clrp::orbits {

/// The stages of one level. Each gets a chunk's number and a slot, which is the chunk's own from `extend`
/// until `collect` returns.
struct LevelStages {
  using Stage = std::function<void(std::size_t chunk, std::size_t slot)>;

  /// In parallel.
  Stage extend;
  /// In parallel, but only once this chunk and all before it are extended.
  Stage complete;
  /// One at a time, in order.
  Stage collect;
};

/// Runs the chunks through a oneTBB flow graph, `slots` at a time. An exception ends it, and is rethrown.
void run_level(std::size_t chunks, std::size_t slots, const LevelStages& stages);

}  // namespace clrp::orbits
