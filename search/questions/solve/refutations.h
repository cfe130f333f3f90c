// The ways to a no with a proof. They run alone, or beside a search as its companion.
#pragma once

#include "core/problem/question.h"
#include "core/problem/result.h"
#include "search/machinery/schedule/scheduler.h"

namespace clrp {

class Refutations final : public Companion {
 public:
  /// The question must outlive it.
  Refutations(const Question& question, Rule strongest, const RunControl& control);

  /// By a generating set that is too small, which takes moments at any size.
  void try_cuts();

  /// By Ingleton's inequality, on the question's given ranks or on a small minor of its matroid.
  [[nodiscard]] std::unique_ptr<Method> by_ingleton();
  [[nodiscard]] std::unique_ptr<Method> by_ingleton(const Matroid& matroid, const Minor& minor);
  /// By linear programs: on the whole problem; on its tightest subproblems; or on just one.
  [[nodiscard]] std::unique_ptr<Method> by_program();
  [[nodiscard]] std::unique_ptr<Method> by_subproblems();
  [[nodiscard]] std::unique_ptr<Method> by_subproblem(VariableSet variables);

  /// Runs a method, which may be null, unless there is a proof already.
  void run(MethodName name, const std::unique_ptr<Method>& method, Work budget = kEndlessWork);
  /// For the methods that are to run beside a search.
  [[nodiscard]] Scheduler& scheduler() { return scheduler_; }

  void advance(Work work, const std::function<bool()>& may_continue) override;
  [[nodiscard]] bool has_answer() const override { return has_proof_; }
  /// A no whose proof the trusted base has accepted; or else why the last method has none.
  [[nodiscard]] const SolveResult& result() const { return result_; }

  [[nodiscard]] Rule strongest() const { return strongest_; }
  /// How far the scheduler's methods have come, and any proof, which is checked again.
  [[nodiscard]] Bytes saved() const;
  void restore(std::string_view saved);

 private:
  class IngletonScan;
  class Programs;

  /// Returns its fault, if it is no proof for the question.
  std::string offer(Proof proof, VariableSet core = {});
  void require_sound(std::optional<Proof> proof);

  const Question& question_;
  Rule strongest_;
  RunControl control_;
  /// Of the search whose turn this is, if any. The methods keep copies of the control, which all lead here.
  const std::function<bool()>* leader_ = nullptr;
  bool lacks_memory_ = false;
  std::function<bool()> may_continue_;
  Scheduler scheduler_;
  SolveResult result_{.stop = Stop::kBoundsTooWeak, .stats = {"bounds"}};
  std::atomic<bool> has_proof_ = false;
};

}  // namespace clrp
