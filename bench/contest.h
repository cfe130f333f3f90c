// A contest is one piece of work, done by several contenders in the same run. The first to enter is the
// reference: the others must give its result, and the summary gives their times as multiples of its time.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace clrp::bench {

using Result = std::vector<std::uint64_t>;

struct Contender {
  /// The timed part.
  std::function<void()> run;
  /// Read after a run. If empty, this contender computes something else and is only timed.
  std::function<Result()> result;
  /// How many items one run handles.
  double items = 1;
  /// More figures for the summary, read after a run.
  std::function<std::map<std::string, double>()> figures;
};

/// From a function that gives one number for each item.
template <class Answer>
Contender for_each_item(std::size_t items, Answer answer) {
  auto results = std::make_shared<Result>(items);
  const auto run = [results, items, answer = std::move(answer)]() mutable {
    for (std::size_t i = 0; i < items; ++i) (*results)[i] = static_cast<std::uint64_t>(answer(i));
  };
  return {run, [=] { return *results; }, static_cast<double>(items)};
}

/// `prepare` is called only if the contender is to run, and is not timed.
void enter(const std::string& contest, const std::string& name, const std::function<Contender()>& prepare);

void enter_rank_contests();
void enter_rank_vector_contests();
void enter_erasure_contests();
void enter_canonical_contests();
void enter_distance_contests();
void enter_search_contests();
void enter_task_contests();
void enter_wide_contests();
void enter_census_contests();
void enter_lp_contests();

}  // namespace clrp::bench
