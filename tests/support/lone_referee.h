#pragma once

#include "search/machinery/walk/searcher.h"

namespace clrp::test {

/// Lets one side search run by itself, until it has a verdict.
class LoneReferee final : public walk::Referee {
 public:
  bool may_continue(bool /*is_long*/) override { return !verdict; }
  void settle(walk::Verdict found) override { verdict = std::move(found); }

  [[nodiscard]] Answer answer() const {
    if (!verdict) return Answer::kUnknown;
    return verdict->code ? Answer::kYes : Answer::kNo;
  }

  std::optional<walk::Verdict> verdict;
};

}  // namespace clrp::test
