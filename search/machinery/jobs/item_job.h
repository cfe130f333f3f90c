// A job that is a list of items, each of which one thread works through in one go. A piece is a list of them.
#pragma once

#include <list>

#include "search/machinery/jobs/job_runner.h"

namespace clrp::jobs {

/// `work` gives the tally and the findings of one encoded item. Any thread may call it.
[[nodiscard]] std::unique_ptr<Worker> make_list_worker(
    const WorkerContext& context, std::function<std::list<Bytes>(const Bytes& piece)> items_of,
    std::function<Report(const Bytes& item)> work);

template <class Item, class Task>
[[nodiscard]] std::unique_ptr<Worker> make_item_worker(const WorkerContext& context, Task work) {
  const auto items_of = [](const Bytes& piece) {
    std::list<Bytes> items;
    for (const Item& item : decode<std::vector<Item>>(piece)) items.push_back(encode(item));
    return items;
  };
  return make_list_worker(context, items_of,
                          [work = std::move(work)](const Bytes& item) { return work(decode<Item>(item)); });
}

/// On the control's job runner, or else on one of its own that saves nothing. Throws Stopped if it is cut
/// short.
[[nodiscard]] JobState run_to_end(const Job& job, const RunControl& control, const JobHandlers& handlers,
                                  const WorkerFactory& make_worker);

}  // namespace clrp::jobs
