// Works through a frontier on all threads of one process, in an order that does not depend on their number.
#pragma once

#include <memory>

#include "search/methods/orbits/extension/family.h"
#include "search/methods/orbits/level_work.h"

namespace clrp::orbits {

/// Called from one thread at a time. What it throws ends the enumeration.
class EnumerationWatcher {
 public:
  virtual ~EnumerationWatcher() = default;

  /// A finished class, if classes are listed or strong. Its chunk's work does not count it.
  virtual void found(const Family& family, const Family::Member& member) = 0;
  /// The frontier has moved past a chunk, and so past all that was found.
  virtual void finished_chunk(int level, const LevelWork& work) = 0;
};

class Enumeration {
 public:
  /// Without `lists`, weak classes are only counted.
  [[nodiscard]] static std::unique_ptr<Enumeration> make(const Plan& plan, bool lists,
                                                         EnumerationWatcher& watcher);
  virtual ~Enumeration() = default;

  /// Until the frontier is empty. If it throws Stopped, the frontier is still sound. No strong class is found
  /// twice, even over several calls.
  virtual void run(Frontier& frontier) = 0;
};

}  // namespace clrp::orbits
