#include "search/questions/fields/system.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "clrp/error.h"
#include "core/base/combinations.h"
#include "search/machinery/run/control.h"
#include "search/methods/matroid/column_order.h"

namespace clrp::fields {
namespace {

constexpr double kMostMinorsInSystem = 200'000;
constexpr double kMostEchelonShapes = 5000;

class NetworkSystem {
 public:
  NetworkSystem(const Question& network, const LimitCheck& check)
      : statement_(network.statement), check_(check), layout_(layout_of(statement_)) {
    for (const DimSet& dims : network.problem.code_class.dims)
      first_symbol_.push_back(first_symbol_.back() + extent(dims).high);
    system_.rows = first_symbol_[statement_.sources];
    system_.columns = first_symbol_.back();
    written_ = VariableSet::first(statement_.sources);
    for (const Arrow& encoder : layout_.encoders) {
      if (!network.options.at_most) require_fillable(encoder);
    }
  }

  System build() && {
    for (const Arrow& decoder : layout_.decoders) {
      if (!decoder.to.is_within(VariableSet::first(statement_.sources)))
        throw InputError("fields takes a network whose sinks want only sources");
      const VariableSet sources = decoder.to - decoded_from_fewer(decoder.from);
      if (sources.empty()) continue;
      write_edges(decoder.from);
      std::string stage;
      for (const int wanted : symbols_of(sources)) {
        stage += fmt::format("zero=zero,ideal(matrix(A[{}]", wanted);
        for (const int input : symbols_of(decoder.from))
          stage += fmt::format("-x({})*A[{}]", ++system_.unknowns, input);
        stage += "));";
      }
      system_.stages.push_back({std::move(stage)});
    }
    return std::move(system_);
  }

 private:
  /// What another sink decodes from a part of these inputs needs no equations of its own.
  [[nodiscard]] VariableSet decoded_from_fewer(VariableSet inputs) const {
    check_(layout_.decoders.size());
    VariableSet decoded;
    for (const Arrow& other : layout_.decoders) {
      if (other.from != inputs && other.from.is_within(inputs)) decoded |= other.to;
    }
    return decoded;
  }

  /// From 1, as Singular counts.
  [[nodiscard]] std::vector<int> symbols_of(VariableSet variables) const {
    std::vector<int> symbols;
    for (const int variable : variables) {
      for (int symbol = first_symbol_[variable]; symbol < first_symbol_[variable + 1]; ++symbol)
        symbols.push_back(symbol + 1);
    }
    return symbols;
  }

  /// Sending more harms no sink, so exact dimensions are no harder if the inputs are sure to span enough.
  void require_fillable(const Arrow& encoder) const {
    std::size_t received = symbols_of(encoder.from & VariableSet::first(statement_.sources)).size();
    for (const int input : encoder.from)
      received = std::max(received, symbols_of(VariableSet::of(input)).size());
    for (const int edge : encoder.to) {
      if (symbols_of(VariableSet::of(edge)).size() > received)
        throw InputError(fmt::format("{} is larger than each of its inputs, so fields needs --at-most",
                                     statement_.names[edge]));
    }
  }

  void write_edges(VariableSet edges) {
    for (const Arrow& encoder : layout_.encoders) {
      for (const int edge : (encoder.to & edges) - written_) {
        write_edges(encoder.from);
        write_edge(symbols_of(VariableSet::of(edge)), symbols_of(encoder.from));
        written_.insert(edge);
      }
    }
  }

  void write_edge(const std::vector<int>& symbols, const std::vector<int>& inputs) {
    const auto width = static_cast<int>(inputs.size());
    const int sent = std::min(static_cast<int>(symbols.size()), width);
    if (width > kMaxVariables || binomial(width, sent) > kMostEchelonShapes)
      throw Stopped{Stop::kTooManyCandidates};
    std::vector<std::string>& shapes = system_.stages.emplace_back();
    const int unknowns_before = system_.unknowns;
    any_subset(VariableSet::first(width), sent, [&](VariableSet pivots) {
      check_(64);
      std::string& stage = shapes.emplace_back("zero=0;");
      int unknowns = unknowns_before;
      for (int row = 0; const int pivot : pivots) {
        std::string sum = fmt::format("A[k,{}]", inputs[pivot]);
        for (const int later : VariableSet::first(width) - VariableSet::first(pivot) - pivots)
          sum += fmt::format("+x({})*A[k,{}]", ++unknowns, inputs[later]);
        stage += fmt::format("for(k=1;k<=nrows(A);k++){{A[k,{}]={};}}", symbols[row++], sum);
      }
      system_.unknowns = std::max(system_.unknowns, unknowns);
      return false;
    });
  }

  const Statement& statement_;
  const LimitCheck& check_;
  NetworkLayout layout_;
  std::vector<int> first_symbol_{0};
  VariableSet written_;
  System system_;
};

}  // namespace

System system_of(const Matroid& matroid, const Minor& piece, const LimitCheck& check) {
  matroid::ColumnOrder order;
  order.begin(matroid, piece);
  const int rank = order.rank();
  System system{rank, order.size()};
  std::vector<int> tree_of(rank);
  std::iota(tree_of.begin(), tree_of.end(), 0);
  while (order.added() < order.size()) {
    system.is_cut_short = binomial(order.added() + 1, rank) > kMostMinorsInSystem;
    if (system.is_cut_short) break;
    const std::size_t sets = order.add_next(check);
    const int column = order.added();
    std::string stage;
    for (int row = 0, tree = -1; row < rank; ++row) {
      if (!order.completes(rank - 1 - row)) continue;
      stage += fmt::format("A[{},{}]={};", row + 1, column,
                           tree_of[row] == tree ? fmt::format("x({})", ++system.unknowns) : "1");
      if (tree < 0) tree = tree_of[row];
      std::ranges::replace(tree_of, int{tree_of[row]}, tree);
    }
    std::array<std::string, 2> lists{"zero=0", "nonzero=1"};
    for (std::size_t set = 0; set < sets; ++set) {
      if (!order.completes(set) && !order.is_first_in_hyperplane(set)) continue;
      std::string& list = lists[order.completes(set) ? 1 : 0];
      list += ",minor_of(A,intvec(";
      for (const int other : order.plan().columns_of(set)) list += fmt::format("{},", other + 1);
      list += fmt::format("{}))", column);
    }
    system.stages.push_back({fmt::format("{}{};{};", stage, lists[0], lists[1])});
  }
  return system;
}

System system_of_network(const Question& network, const LimitCheck& check) {
  const ClassOptions& options = network.options;
  if (!network.statement.constraints.empty())
    throw InputError("fields takes a network with no constraints but its arrows");
  if (options.dims.empty() || !options.singletons.empty() || options.rank || options.simple_size)
    throw InputError("fields takes a network's rates from --dims, and no other class flag");
  return NetworkSystem(network, check).build();
}

}  // namespace clrp::fields
