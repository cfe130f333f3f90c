#include "search/orbits/task_graph.h"

#include <oneapi/tbb/flow_graph.h>

#include <algorithm>

#include "search/control.h"

namespace clrp::orbits {

//   extend -> in order -> complete -> in order -> collect
//     ^                                              |
//     +---------- the next chunk for this slot ------+
void run_level(std::size_t chunks, std::size_t slots, const LevelStages& stages) {
  namespace flow = tbb::flow;
  using StageNode = flow::function_node<std::size_t, std::size_t>;
  const auto number = [](std::size_t chunk) { return chunk; };
  const auto running = [slots](const LevelStages::Stage& stage) {
    return [slots, &stage](std::size_t chunk) {
      stage(chunk, chunk % slots);
      return chunk;
    };
  };

  flow::graph graph;
  StageNode extend(graph, flow::unlimited, running(stages.extend));
  flow::sequencer_node<std::size_t> extended(graph, number);
  StageNode complete(graph, flow::unlimited, running(stages.complete));
  flow::sequencer_node<std::size_t> completed(graph, number);
  std::size_t collected = 0;
  StageNode collect(graph, flow::serial, [&](std::size_t chunk) {
    stages.collect(chunk, chunk % slots);
    ++collected;
    if (chunk + slots < chunks) extend.try_put(chunk + slots);
    return chunk;
  });
  flow::make_edge(extend, extended);
  flow::make_edge(extended, complete);
  flow::make_edge(complete, completed);
  flow::make_edge(completed, collect);

  for (std::size_t chunk = 0; chunk < std::min(chunks, slots); ++chunk) extend.try_put(chunk);
  graph.wait_for_all();
  // A caller's cancelled task group ends the graph quietly, and that must not pass for a whole level.
  if (collected != chunks) throw Stopped{Stop::kInterrupted};
}

}  // namespace clrp::orbits
