#pragma once

#include "search/machinery/walk/searcher.h"
#include "search/methods/direct/dense/dense_model.h"
#include "search/methods/direct/sparse/sparse_model.h"

namespace clrp::direct {

/// Model::kDense or Model::kSparse, as the settings ask, or else whichever is likely to be faster.
[[nodiscard]] Model model_for(const Problem& problem, Model asked);

/// Where clause learning is the strongest search: over GF(2), with one symbol at most in each open variable.
[[nodiscard]] bool is_binary_scalar(const Problem& problem);

/// A problem in one of the two models, which all the threads of a search share. The problem and the control
/// must outlive it.
class ModelledProblem {
 public:
  /// The settings must name a model. Throws as DenseModel does.
  ModelledProblem(const Problem& problem, const RunControl& control, const DirectSettings& settings,
                  std::uint64_t salt = 0);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const RunControl& control() const { return *control_; }
  [[nodiscard]] const DirectSettings& settings() const { return settings_; }
  /// Null for the sparse model.
  [[nodiscard]] const DenseModel* dense() const { return dense_.get(); }
  /// Building the model has shown that there is no code. Then there are no searchers.
  [[nodiscard]] bool is_refuted() const { return dense_ && dense_->context() == nullptr; }

  // Any thread may call these, and each call has random choices of its own.
  [[nodiscard]] std::unique_ptr<walk::Searcher> make_searcher() const;
  /// Null where there is none, as for a rank vector.
  [[nodiscard]] std::unique_ptr<Method> make_local_search(walk::Referee& referee) const;
  [[nodiscard]] std::unique_ptr<Method> make_learning_search(walk::Referee& referee) const;

  [[nodiscard]] std::uint64_t next_seed() const { return mix(settings_.seed + salt_, seeds_drawn_++); }

 private:
  [[nodiscard]] const SparseModel& sparse() const;

  const Problem* problem_;
  const RunControl* control_;
  DirectSettings settings_;
  std::uint64_t salt_;
  std::unique_ptr<DenseModel> dense_;
  mutable std::atomic<std::uint64_t> dense_restarts_drawn_ = 0;
  /// Built on first use, since beside the dense model only the local search needs it.
  mutable std::once_flag sparse_built_;
  mutable std::unique_ptr<SparseModel> sparse_;
  mutable std::atomic<std::uint64_t> seeds_drawn_ = 0;
};

}  // namespace clrp::direct
