#include "search/questions/solve/refutations.h"

#include <stdexcept>

#include "core/encoding/encoded_types.h"
#include "core/trusted/proof_checker.h"
#include "search/methods/bounds/cuts.h"
#include "search/methods/bounds/given_ranks.h"
#include "search/methods/bounds/ingleton.h"
#include "search/methods/bounds/prover.h"
#include "search/methods/bounds/subproblem_bounds.h"
#include "search/methods/presolve/subproblems.h"

namespace clrp {

/// It is one step, so it waits until that is paid for.
class Refutations::IngletonScan final : public Method {
 public:
  IngletonScan(Refutations& owner, int variables, std::function<std::optional<Proof>()> scan)
      : owner_(owner), work_(bounds::work_of_ingleton(variables)), scan_(std::move(scan)) {}

  Work advance(Work credit) override {
    if (credit < work_) return 0;
    owner_.require_sound(scan_());
    scan_ = nullptr;
    return work_;
  }
  [[nodiscard]] bool is_exhausted() const override { return !scan_; }

 private:
  Refutations& owner_;
  Work work_;
  std::function<std::optional<Proof>()> scan_;
};

/// Looks for a contradiction in each of some premises, one after another.
class Refutations::Programs final : public Method {
 public:
  struct Target {
    /// Empty for the whole problem.
    VariableSet subproblem;
    RankValues ranks = RankValues::kReal;
  };

  Programs(Refutations& owner, std::vector<Target> targets) : owner_(owner), targets_(std::move(targets)) {}

  Work advance(Work credit) override {
    Work left = credit;
    for (bool has_ended = true; has_ended && !is_exhausted() && !owner_.has_answer();) {
      const Stop stop = run_until_stopped([&] { has_ended = work_on(targets_[next_], left); });
      if (stop != Stop::kNone) owner_.result_.stop = stop;
      // A prover that was cut short cannot go on. Only one that is too large is given up.
      if (has_ended || stop != Stop::kNone) prover_.reset();
      if (stop != Stop::kNone && stop != Stop::kProgramTooLarge && stop != Stop::kOutOfMemory) break;
      next_ += has_ended ? 1 : 0;
    }
    return credit - left;
  }

  [[nodiscard]] bool is_exhausted() const override { return next_ >= targets_.size(); }
  [[nodiscard]] Bytes saved() const override { return encode(next_); }
  void restore(std::string_view saved) override { next_ = decode<std::size_t>(saved); }

 private:
  bool work_on(const Target& target, Work& credit) {
    const Question& question = owner_.question_;
    const RunControl& control = owner_.control_;
    if (credit <= 0) return false;
    if (!prover_ && target.subproblem.empty()) {
      prover_ =
          bounds::Prover::of_contradiction(trusted::Premises::of_class(question.statement, question.options,
                                                                       target.ranks, control.limit_check()),
                                           owner_.strongest_, control);
    } else if (!prover_) {
      prover_ = bounds::Prover::of_contradiction(
          bounds::premises_of_subproblem(question.problem, target.subproblem, control.limit_check()),
          covers(owner_.strongest_, Rule::kIngleton) ? Rule::kIngleton : Rule::kShannon, control, false);
    }
    std::optional<Proof> proof = prover_->improve(credit);
    if (target.subproblem.empty()) {
      if (prover_->attempt().is_exhausted() && !prover_->attempt().was_whole())
        throw Stopped{Stop::kProgramTooLarge};
      owner_.require_sound(proof);
    } else if (proof) {
      owner_.offer(bounds::proof_in_whole(question.problem, target.subproblem, *proof), target.subproblem);
    }
    return proof || prover_->attempt().is_exhausted();
  }

  Refutations& owner_;
  std::vector<Target> targets_;
  std::size_t next_ = 0;
  std::unique_ptr<bounds::Prover> prover_;
};

Refutations::Refutations(const Question& question, Rule strongest, const RunControl& control)
    : question_(question),
      strongest_(strongest),
      control_(control),
      may_continue_([this] { return leader_ == nullptr || (*leader_)(); }),
      scheduler_(control.meter, [this] { return has_answer(); }) {
  control_.job_runner = nullptr;
}

// The searches' class is cut off at the rank limit, and a subproblem's premises are derived ones. So a cut or
// a subproblem may give a proof that is none for the question as it was asked, and that is then dropped.
std::string Refutations::offer(Proof proof, VariableSet core) {
  const trusted::Refutation refutation =
      trusted::check_refutation(question_.statement, question_.options, proof, control_.limit_check());
  if (!refutation.fault.empty()) return refutation.fault;
  const bool is_for_all = proof.holds_for_all() && refutation.ranks == RankValues::kReal;
  result_ = {.answer = Answer::kNo,
             .scope = is_for_all ? Scope::kAllCodes : Scope::kEveryField,
             .core = core == question_.problem.variables() ? VariableSet() : core,
             .proof = std::move(proof),
             .stats = {"bounds"}};
  has_proof_ = true;
  return "";
}

void Refutations::require_sound(std::optional<Proof> proof) {
  const std::string fault = proof ? offer(std::move(*proof)) : "";
  if (!fault.empty()) throw std::logic_error("a bound gave a wrong proof: " + fault);
}

Bytes Refutations::saved() const { return encode(scheduler_.saved(), result_.proof, result_.core); }

void Refutations::restore(std::string_view saved) {
  Decoder decoder(saved);
  scheduler_.restore(decoder.next<Scheduler::State>());
  if (auto proof = decoder.next<std::optional<Proof>>())
    offer(std::move(*proof), decoder.next<VariableSet>());
}

void Refutations::try_cuts() {
  std::ignore = run_until_stopped([&] {
    if (std::optional<Proof> proof =
            bounds::refute_by_cut(question_.statement, question_.problem, control_.limit_check()))
      offer(std::move(*proof));
  });
}

std::unique_ptr<Method> Refutations::by_ingleton() {
  const Problem& problem = question_.problem;
  if (problem.ranks.empty() || problem.size() > bounds::kMostIngletonVariables ||
      !covers(strongest_, Rule::kIngleton))
    return nullptr;
  return std::make_unique<IngletonScan>(
      *this, problem.size(), [&] { return bounds::refute_ranks(problem.ranks, problem.size(), control_); });
}

std::unique_ptr<Method> Refutations::by_ingleton(const Matroid& matroid, const Minor& minor) {
  // Every matroid on fewer elements is representable.
  constexpr int kFewestElements = 8;
  constexpr int kMostElements = 10;
  const int size = minor.elements.size();
  if (size < kFewestElements || size > kMostElements || !covers(strongest_, Rule::kIngleton)) return nullptr;
  return std::make_unique<IngletonScan>(
      *this, size, [&, minor] { return bounds::refute_minor(matroid, minor, control_); });
}

std::unique_ptr<Method> Refutations::by_program() {
  if (!question_.problem.ranks.empty() && strongest_ < Rule::kCommonInformation) return nullptr;
  // A proof that does not round holds for more codes.
  std::vector<Programs::Target> targets(1);
  if (question_.problem.has_rounded_arrow) targets.push_back({{}, RankValues::kWhole});
  return std::make_unique<Programs>(*this, std::move(targets));
}

std::unique_ptr<Method> Refutations::by_subproblems() {
  constexpr int kSmallest = 8;
  constexpr int kLargest = 11;
  std::vector<Programs::Target> targets;
  for (int size = kSmallest; size <= kLargest; ++size) {
    for (const VariableSet variables : presolve::tight_subproblems(question_.problem, size, {}))
      targets.push_back({variables});
  }
  return std::make_unique<Programs>(*this, std::move(targets));
}

std::unique_ptr<Method> Refutations::by_subproblem(VariableSet variables) {
  return std::make_unique<Programs>(*this, std::vector<Programs::Target>{{variables}});
}

void Refutations::run(MethodName name, const std::unique_ptr<Method>& method, Work budget) {
  if (!method || has_answer()) return;
  const Stop stop = run_until_stopped([&] {
    control_.throw_if_stopped();
    control_.count(name, method->advance(budget));
  });
  if (stop != Stop::kNone) result_.stop = stop;
  if (has_answer()) result_.stop = Stop::kNone;
}

void Refutations::advance(Work work, const std::function<bool()>& may_continue) {
  if (lacks_memory_) return;
  // The search has the other threads, and the progress line.
  const RunControl whole = std::exchange(control_, control_.aside());
  control_.may_continue = &may_continue_;
  leader_ = &may_continue;
  // The search meets a limit by itself. It may go on after a failed allocation here, but these methods
  // cannot.
  lacks_memory_ = run_until_stopped([&] { scheduler_.advance(work); }) == Stop::kOutOfMemory;
  leader_ = nullptr;
  control_ = whole;
}

}  // namespace clrp
