#include "tests/support/wide_networks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <stdexcept>

#include "tests/support/shell.h"

namespace clrp::test {
namespace {

VariableSet some_of(Random& random, int below, int count) {
  VariableSet set;
  while (set.size() < std::min(count, below)) set.insert(random.below(below));
  return set;
}

std::string names_of(VariableSet set) {
  std::string names;
  for (const int i : set) names += fmt::format("v{} ", i);
  return names;
}

std::string heading_of(const NetworkShape& shape) {
  const VariableSet sources = VariableSet::first(shape.sources);
  return fmt::format("sources: {}\nedges: {}\n", names_of(sources),
                     names_of(VariableSet::first(shape.sources + shape.edges) - sources));
}

std::string arrow_text(VariableSet from, int to) { return fmt::format("{}-> v{}\n", names_of(from), to); }

/// Tseitin's gates, with the constants folded in.
class Formula {
 public:
  static constexpr int kTrue = 1;

  int fresh() { return ++variables_; }
  void add(std::initializer_list<int> clause) {
    text_ += fmt::format("{} 0\n", fmt::join(clause, " "));
    ++clauses_;
  }

  int product(int unknown, int b) {
    if (std::abs(b) == kTrue) return b == kTrue ? unknown : b;
    const int out = fresh();
    add({-out, unknown});
    add({-out, b});
    add({out, -unknown, -b});
    return out;
  }

  int sum(int a, int b) {
    if (a == -kTrue || b == -kTrue) return a == -kTrue ? b : a;
    const int out = fresh();
    for (const int sign : {1, -1}) {
      add({-out, sign * a, sign * b});
      add({out, sign * a, -sign * b});
    }
    return out;
  }

  [[nodiscard]] std::string dimacs() const {
    return fmt::format("p cnf {} {}\n1 0\n{}", variables_, clauses_ + 1, text_);
  }

 private:
  int variables_ = kTrue;
  int clauses_ = 0;
  std::string text_;
};

}  // namespace

std::string random_network(Random& random, const NetworkShape& shape) {
  std::string text = heading_of(shape);
  const int size = shape.sources + shape.edges;
  for (int edge = shape.sources; edge < size; ++edge)
    text += arrow_text(some_of(random, edge, shape.inputs), edge);
  for (int sink = 0; sink < shape.sinks; ++sink) {
    const int wanted = random.below(shape.sources);
    text += arrow_text(
        some_of(random, size, shape.inputs - 1).with(random.between(shape.sources, size - 1)).without(wanted),
        wanted);
  }
  return text;
}

PlantedNetwork planted_wide_network(Random& random, const Field& field, const NetworkShape& shape) {
  PlantedNetwork network{heading_of(shape)};
  const int size = shape.sources + shape.edges;
  for (int i = 0; i < shape.sources; ++i) network.code.emplace_back(1, Vector(shape.sources))[0][i] = 1;
  for (int edge = shape.sources; edge < size; ++edge) {
    const VariableSet inputs = some_of(random, edge, shape.inputs);
    Matrix row;
    while (plain_rank(field, row) == 0)
      row = random.inside(field, stacked(network.code, inputs), 1, shape.sources);
    network.code.push_back(row);
    network.text += arrow_text(inputs, edge);
  }
  for (int sinks = 0, tries = 0; sinks < shape.sinks && tries < 1000 * shape.sinks; ++tries) {
    const VariableSet inputs = some_of(random, size, shape.inputs);
    const int wanted = random.below(shape.sources);
    if (inputs.contains(wanted) || plain_rank(field, stacked(network.code, inputs)) <
                                       plain_rank(field, stacked(network.code, inputs.with(wanted))))
      continue;
    network.text += arrow_text(inputs, wanted);
    ++sinks;
  }
  return network;
}

std::string binary_formula(const Statement& network) {
  Formula formula;
  std::vector rows(network.size(), std::vector(network.sources, -Formula::kTrue));
  for (int i = 0; i < network.sources; ++i) rows[i][i] = Formula::kTrue;
  const auto combination = [&](VariableSet inputs) {
    std::vector row(network.sources, -Formula::kTrue);
    for (const int input : inputs) {
      const int coefficient = formula.fresh();
      for (int column = 0; column < network.sources; ++column)
        row[column] = formula.sum(row[column], formula.product(coefficient, rows[input][column]));
    }
    return row;
  };
  const NetworkLayout layout = layout_of(network);
  for (const Arrow& encoder : layout.encoders) {
    for (const int edge : encoder.to) rows[edge] = combination(encoder.from);
  }
  for (const Arrow& decoder : layout.decoders) {
    for (const int wanted : decoder.to) {
      const std::vector<int> row = combination(decoder.from);
      for (int column = 0; column < network.sources; ++column) {
        formula.add({row[column], -rows[wanted][column]});
        formula.add({-row[column], rows[wanted][column]});
      }
    }
  }
  return formula.dimacs();
}

bool cadical_has_code(const Statement& network) {
  const Shell shell;
  shell.write("network.cnf", binary_formula(network));
  const Outcome outcome = shell.run("cadical -q -n network.cnf");
  if (outcome.status != 10 && outcome.status != 20)
    throw std::runtime_error("cadical failed: " + outcome.err);
  return outcome.status == 10;
}

}  // namespace clrp::test
