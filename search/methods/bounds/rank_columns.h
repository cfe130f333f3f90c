// The unknowns of a linear program over ranks: one for each orbit of closed sets. They are listed by their
// depth, which is the least number of variables that generate them. A set that a rate bounds counts as one
// variable. Real proofs use shallow sets, so a program on the first few depths is often enough, and no list
// of all subsets is ever made.
#pragma once

#include <array>
#include <deque>

#include "core/base/set_map.h"
#include "core/trusted/extension.h"
#include "core/trusted/premises.h"
#include "search/machinery/groups/rank_symmetry.h"

namespace clrp::bounds {

class RankColumns {
 public:
  /// The column of a set of rank zero, and of one that is not listed.
  static constexpr int kZero = -1;
  static constexpr int kUnlisted = -2;

  struct Column {
    VariableSet closed;
    VariableSet generators;
  };

  /// An instance of I(a;b|given) >= 0, with the columns of its four terms. The first two count positive.
  struct ShannonStep {
    std::array<VariableSet, 3> sets;
    std::array<int, 4> columns{};
  };

  /// Only `variables` and the auxiliaries generate sets. The symmetries must keep both.
  RankColumns(const trusted::Premises& premises, VariableSet variables, Symmetries symmetries,
              Auxiliaries auxiliaries, const RunControl& control);
  RankColumns(const RankColumns&) = delete;
  RankColumns& operator=(const RankColumns&) = delete;
  ~RankColumns() = default;

  /// Lists the next depth. Returns false, and never lists more, if that would pass `most_columns`.
  bool deepen(std::size_t most_columns);
  /// Lists all depths, as far as deepen() goes. Returns is_complete().
  bool complete(std::size_t most_columns);

  [[nodiscard]] int depth() const { return static_cast<int>(counts_.size()) - 1; }
  /// Of listing them, more or less: each set is closed under the arrows once for each variable.
  [[nodiscard]] Work work() const {
    return static_cast<double>(columns_.size() * generators_.size() * (20 + premises_->arrows().size()));
  }
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  /// Column 0 is the set of everything, at any depth.
  [[nodiscard]] int count(int depth) const { return counts_[depth]; }
  [[nodiscard]] const Column& operator[](int column) const { return columns_[column]; }
  [[nodiscard]] int column_of(VariableSet set) const { return find(extension_.closed(set)); }

  [[nodiscard]] const trusted::Premises& premises() const { return *premises_; }
  [[nodiscard]] const trusted::Extension& extension() const { return extension_; }
  [[nodiscard]] const Symmetries& symmetries() const { return symmetries_; }
  [[nodiscard]] const Auxiliaries& auxiliaries() const { return auxiliaries_; }

  /// Shannon's inequalities among the sets up to that depth. At the last one, they imply all the others.
  void for_each_shannon_step(int depth, const std::function<void(const ShannonStep&)>& visit) const;

 private:
  [[nodiscard]] int find(VariableSet closed_set) const;
  void add(const Column& column);
  /// Those of exactly this depth. At depth 0 that is the empty set.
  [[nodiscard]] std::vector<Column> level(int depth) const;

  const trusted::Premises* premises_;
  Symmetries symmetries_;
  Auxiliaries auxiliaries_;
  trusted::Extension extension_;
  VariableSet variables_;
  /// Each variable, and then the sets that count as one.
  std::vector<VariableSet> generators_;
  LimitCheck check_;
  std::vector<Column> columns_;
  std::vector<int> counts_;
  std::unordered_map<VariableSet, int, SetHash> by_closed_set_;
  bool is_complete_ = false;
  bool is_full_ = false;
};

}  // namespace clrp::bounds
