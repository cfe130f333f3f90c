#include "bench/word_graph.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "tests/support/plain.h"

#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier): nauty's header is C11
#include <nauty/nauty.h>

namespace clrp::bench {
namespace {

/// The value of each coordinate, as a number.
std::vector<int> word_of(const Arrangement& code, const Vector& message) {
  const Field& field = code.field();
  std::vector<int> word;
  for (const Subspace& subspace : code) {
    int value = 0;
    for (const Vector& row : subspace.basis()) {
      Element product = 0;
      for (int i = 0; i < code.ambient(); ++i)
        product = field.add(product, field.multiply(row[i], message[i]));
      value = (value * field.order()) + product;
    }
    word.push_back(value);
  }
  return word;
}

}  // namespace

WordGraph::WordGraph(const Arrangement& code) : scalars_(code.field().order() - 1) {
  const int length = code.size();
  const int values = static_cast<int>(std::pow(code.field().order(), code[0].dim())) - 1;
  // A binary coordinate is its own value.
  int vertices = values == 1 ? 0 : length;
  const int first_value = vertices;
  if (values > 1) cell_ends_.push_back(vertices);
  for (; vertices < first_value + (length * values); ++vertices) {
    if (values > 1) edges_.emplace_back((vertices - first_value) / values, vertices);
  }
  cell_ends_.push_back(vertices);

  std::map<std::ptrdiff_t, Matrix> by_weight;
  for (const Vector& message : test::all_vectors(code.field(), code.ambient()))
    by_weight[length - std::ranges::count(word_of(code, message), 0)].push_back(message);
  by_weight.erase(0);
  Matrix taken;
  for (const auto& [weight, messages] : by_weight) {
    if (test::plain_rank(code.field(), taken) == code.ambient()) break;
    for (const Vector& message : messages) {
      const std::vector<int> word = word_of(code, taken.emplace_back(message));
      for (int i = 0; i < length; ++i) {
        if (word[i] != 0) edges_.emplace_back(first_value + (i * values) + word[i] - 1, vertices);
      }
      ++vertices;
    }
    cell_ends_.push_back(vertices);
  }
}

double WordGraph::canonical_group_order() const {
  const int vertices = cell_ends_.back();
  const int words = SETWORDSNEEDED(vertices);
  std::vector<graph> adjacency(static_cast<std::size_t>(words) * vertices);
  for (const auto& [a, b] : edges_) {
    ADDELEMENT(GRAPHROW(adjacency.data(), a, words), b);
    ADDELEMENT(GRAPHROW(adjacency.data(), b, words), a);
  }
  std::vector<int> labels(vertices);
  std::iota(labels.begin(), labels.end(), 0);
  std::vector<int> continues_cell(vertices, 1);
  for (const int end : cell_ends_) continues_cell[end - 1] = 0;
  std::vector<int> orbits(vertices);
  DEFAULTOPTIONS_GRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  statsblk stats;
  std::vector<graph> canonical(adjacency.size());
  densenauty(adjacency.data(), labels.data(), continues_cell.data(), orbits.data(), &options, &stats, words,
             vertices, canonical.data());
  return stats.grpsize1 * std::pow(10.0, stats.grpsize2) / scalars_;
}

}  // namespace clrp::bench
