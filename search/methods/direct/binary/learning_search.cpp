#include "search/methods/direct/binary/learning_search.h"

#include "core/algebra/intersection.h"
#include "core/problem/code_check.h"
#include "search/methods/direct/binary/clause_learner.h"
#include "search/methods/presolve/fixed_variables.h"

namespace clrp::direct {
namespace {

constexpr std::size_t kMostEquations = 4096;
constexpr Work kLearningWorkPerPoll = 8e5;

/// A variable of dimension d is d symbols.
class SymbolLayout {
 public:
  explicit SymbolLayout(const SparseModel& model) : symbols_(model.size()) {
    for (const int variable : model.fixed()) add(variable, model.variable(variable).dims.low);
    rank_ = count_;
    for (const int variable : model.order())
      add(variable, std::min(model.variable(variable).dims.high, static_cast<int>(rank_)));
  }

  [[nodiscard]] const std::vector<std::uint32_t>& symbols_of(int variable) const {
    return symbols_[variable];
  }

  /// Nothing if it is too large.
  [[nodiscard]] std::optional<SymbolNetwork> network(const std::vector<Arrow>& arrows) const {
    SymbolNetwork network{rank_, count_};
    for (const Arrow& arrow : arrows) {
      std::vector<std::uint32_t> inputs;
      for (const int input : arrow.from)
        inputs.insert(inputs.end(), symbols_[input].begin(), symbols_[input].end());
      for (const int output : arrow.to) {
        for (const std::uint32_t symbol : symbols_[output]) network.equations.push_back({inputs, symbol});
      }
      if (inputs.size() > kRowBits || network.equations.size() > kMostEquations) return std::nullopt;
    }
    return rank_ <= kRowBits ? std::optional(std::move(network)) : std::nullopt;
  }

 private:
  void add(int variable, int dim) {
    for (int i = 0; i < dim; ++i) symbols_[variable].push_back(count_++);
  }

  std::vector<std::vector<std::uint32_t>> symbols_;
  std::uint32_t rank_ = 0;
  std::uint32_t count_ = 0;
};

class LearningSearch final : public Method {
 public:
  LearningSearch(const SparseModel& model, SymbolLayout layout, SymbolNetwork network, std::uint64_t seed,
                 walk::Referee& referee)
      : model_(model),
        referee_(referee),
        layout_(std::move(layout)),
        rank_(static_cast<int>(network.rank)),
        learner_(std::move(network), seed) {}

  Work advance(Work credit) override {
    Work spent = 0;
    while (!is_over_ && spent + kLearningWorkPerPoll <= credit && referee_.may_continue(false)) {
      const std::optional<bool> has_code = learner_.run(kLearningWorkPerPoll, spent);
      is_over_ = has_code.has_value();
      if (has_code == false) referee_.settle({std::nullopt, {}, "clause learning"});
      if (has_code != true) continue;
      if (Arrangement code = filled_code(); is_solution(model_.problem(), code))
        referee_.settle({std::move(code), {}, "clause learning"});
    }
    return spent;
  }

  [[nodiscard]] bool is_exhausted() const override { return is_over_; }

 private:
  /// A variable may grow inside the span of each arrow into it, since that breaks no arrow.
  [[nodiscard]] Arrangement filled_code() const {
    const BinaryRows ops(*model_.problem().field);
    std::vector<Echelon<BinaryRows>> spaces(model_.size());
    for (int i = 0; i < model_.size(); ++i) {
      for (const std::uint32_t symbol : layout_.symbols_of(i)) spaces[i].add(ops, learner_.vector_of(symbol));
    }
    for (const int variable : model_.order()) {
      Basis<BinaryRows> room;
      while (room.dim() < rank_) room.push_back(BinaryRows::unit(room.dim()));
      for (const int arrow : model_.variable(variable).follows) {
        Echelon<BinaryRows> inputs;
        for (const int input : model_.arrows()[arrow].from) {
          for (const BinaryRows::Row row : spaces[input].rows()) inputs.add(ops, row);
        }
        room = intersection(ops, room.rows(), inputs);
      }
      for (const BinaryRows::Row row : room.rows()) {
        if (spaces[variable].dim() < model_.variable(variable).dims.high) spaces[variable].add(ops, row);
      }
    }
    Arrangement code(ops.field(), rank_);
    for (const Echelon<BinaryRows>& space : spaces) code.push_back(Subspace(ops, rank_, space));
    return code;
  }

  const SparseModel& model_;
  walk::Referee& referee_;
  SymbolLayout layout_;
  int rank_;
  ClauseLearner learner_;
  bool is_over_ = false;
};

}  // namespace

std::unique_ptr<Method> learning_search(const SparseModel& model, std::uint64_t seed,
                                        walk::Referee& referee) {
  if (model.problem().field->order() != 2 || !model.constraints().empty() ||
      !presolve::spans_all(model.problem(), model.fixed()))
    return nullptr;
  SymbolLayout layout(model);
  std::optional<SymbolNetwork> network = layout.network(model.arrows());
  return network
             ? std::make_unique<LearningSearch>(model, std::move(layout), std::move(*network), seed, referee)
             : nullptr;
}

}  // namespace clrp::direct
