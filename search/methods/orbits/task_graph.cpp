#include "search/methods/orbits/task_graph.h"

#include <oneapi/tbb/flow_graph.h>

#include "search/machinery/run/control.h"

namespace clrp::orbits {

//   extend -> in order -> complete -> in order -> collect
//     ^                                              |
//     +---------- the next chunk for this slot ------+
void run_batch(std::size_t slots, const BatchStages& stages) {
  namespace flow = tbb::flow;
  using StageNode = flow::function_node<std::size_t, std::size_t>;
  const auto number = [](std::size_t chunk) { return chunk; };
  const auto running = [slots](const BatchStages::Stage& stage) {
    return [slots, &stage](std::size_t chunk) {
      stage(chunk % slots);
      return chunk;
    };
  };

  std::size_t started = 0;
  while (started < slots && stages.start(started)) ++started;
  const std::size_t first_chunks = started;

  flow::graph graph;
  StageNode extend(graph, flow::unlimited, running(stages.extend));
  flow::sequencer_node<std::size_t> extended(graph, number);
  StageNode complete(graph, flow::unlimited, running(stages.complete));
  flow::sequencer_node<std::size_t> completed(graph, number);
  std::size_t collected = 0;
  StageNode collect(graph, flow::serial, [&](std::size_t chunk) {
    stages.collect(chunk % slots);
    ++collected;
    if (stages.start(chunk % slots)) extend.try_put(started++);
    return chunk;
  });
  try {
    flow::make_edge(extend, extended);
    flow::make_edge(extended, complete);
    flow::make_edge(complete, completed);
    flow::make_edge(completed, collect);
    for (std::size_t chunk = 0; chunk < first_chunks; ++chunk) extend.try_put(chunk);
  } catch (...) {
    // The graph's destructor waits too, but only after the nodes are gone.
    graph.cancel();
    graph.wait_for_all();
    throw;
  }
  graph.wait_for_all();
  // A caller's cancelled task group ends the graph quietly, and that must not pass for a whole batch.
  if (collected != started) throw Stopped{Stop::kInterrupted};
}

}  // namespace clrp::orbits
