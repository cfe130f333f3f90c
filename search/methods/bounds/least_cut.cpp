// A maximum flow by shortest augmenting paths. Each variable is an arc from its entry to its exit.
#include "search/methods/bounds/least_cut.h"

#include <algorithm>
#include <climits>
#include <tuple>

namespace clrp::bounds {
namespace {

class FlowNetwork {
 public:
  static constexpr int kUnreached = -1;

  explicit FlowNetwork(int nodes) : arcs_from_(nodes) {}

  /// Arcs are stored in pairs, so that an arc's number with its last bit flipped is its reverse.
  void add_arc(int from, int to, int capacity) {
    for (const auto& [tail, head, room] : {std::tuple(from, to, capacity), {to, from, 0}}) {
      arcs_from_[tail].push_back(static_cast<int>(arcs_.size()));
      arcs_.push_back({head, room});
    }
  }

  /// For each node, the arc by which the last search reached it from `start`.
  std::vector<int> saturate(int start, int goal) {
    while (true) {
      std::vector<int> via = search_from(start);
      if (via[goal] == kUnreached) return via;
      int amount = INT_MAX;
      for (int node = goal; node != start; node = arcs_[via[node] ^ 1].head)
        amount = std::min(amount, arcs_[via[node]].room);
      for (int node = goal; node != start; node = arcs_[via[node] ^ 1].head) {
        arcs_[via[node]].room -= amount;
        arcs_[via[node] ^ 1].room += amount;
      }
    }
  }

 private:
  struct Arc {
    int head;
    int room;
  };

  [[nodiscard]] std::vector<int> search_from(int start) const {
    std::vector<int> via(arcs_from_.size(), kUnreached);
    via[start] = 0;
    std::vector<int> queue{start};
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const int arc : arcs_from_[queue[i]]) {
        if (arcs_[arc].room == 0 || via[arcs_[arc].head] != kUnreached) continue;
        via[arcs_[arc].head] = arc;
        queue.push_back(arcs_[arc].head);
      }
    }
    return via;
  }

  std::vector<Arc> arcs_;
  std::vector<std::vector<int>> arcs_from_;
};

}  // namespace

VariableSet least_cut(std::span<const Arrow> encoders, std::span<const int> weights, VariableSet sources,
                      VariableSet ends) {
  constexpr int kUnlimited = INT_MAX / 2;
  const auto size = static_cast<int>(weights.size());
  const auto exit_of = [&](int variable) { return size + variable; };
  const int start = 2 * size;
  const int goal = start + 1;
  FlowNetwork network(goal + 1);
  for (const int source : sources) network.add_arc(start, exit_of(source), kUnlimited);
  for (const int end : ends) network.add_arc(exit_of(end), goal, kUnlimited);
  for (const Arrow& encoder : encoders) {
    for (const int edge : encoder.to) {
      network.add_arc(edge, exit_of(edge), weights[edge]);
      for (const int input : encoder.from) network.add_arc(exit_of(input), edge, kUnlimited);
    }
  }

  const std::vector<int> via = network.saturate(start, goal);
  VariableSet cut;
  for (int edge = 0; edge < size; ++edge) {
    if (via[edge] != FlowNetwork::kUnreached && via[exit_of(edge)] == FlowNetwork::kUnreached)
      cut.insert(edge);
  }
  return cut;
}

}  // namespace clrp::bounds
