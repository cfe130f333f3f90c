// The one driver for questions that proofs close in on from one side, and codes from the other. What needs no
// search comes first. Then the methods take turns, in rounds of growing work, until the sides meet.
#pragma once

#include "search/machinery/schedule/scheduler.h"
#include "search/methods/parts/part_search.h"

namespace clrp {

struct TwoSidedSettings {
  enum class Methods : std::uint8_t {
    kAll,
    kBounds,  // the converse alone, to its end
    kDirect,  // with the flat search, and no parts
    kParts,   // with parts, and no flat search
  };

  /// In which to look for codes.
  std::vector<int> fields{2};
  Methods methods = Methods::kAll;
  Rule strongest = Rule::kCommonInformation;

  [[nodiscard]] bool uses(Methods own) const { return methods == Methods::kAll || methods == own; }
};

/// All that a checkpoint holds of such a question.
struct SavedSides {
  int round = 0;
  std::vector<Proof> proofs;
  /// Each as saved_code() gives it.
  std::vector<Bytes> codes;
  Scheduler::State methods;
};

[[nodiscard]] Bytes saved_code(const parts::MixedCode& found);

/// By the trusted base, and for any dimensions. Throws std::logic_error.
void require_solution(const Statement& statement, const Arrangement& code, const LimitCheck& check);

class Sides {
 public:
  virtual ~Sides() = default;

  /// Runs until the sides meet or every method is exhausted. Returns what stopped it before that, if
  /// anything. What was found stands either way.
  [[nodiscard]] Stop bring_together(const RunControl& control);

 protected:
  /// From 0. Methods look further afield as it grows.
  [[nodiscard]] int round() const { return round_; }

 private:
  [[nodiscard]] virtual bool have_met() const = 0;
  /// For the progress line.
  [[nodiscard]] virtual std::string gap() const = 0;
  /// Takes the bounds and codes that need no search. They get a little time even if there is none left.
  virtual void begin(const LimitCheck& /*grace*/) {}
  /// Once those and the checkpoint's are in, the run's own limits hold.
  virtual void obey(const LimitCheck& /*limits*/) {}
  virtual void add_methods(Scheduler& scheduler) = 0;

  /// These two check what they get, so a checkpoint is never believed.
  virtual void take_proof(Proof proof) = 0;
  virtual void take_code(parts::MixedCode found) = 0;
  /// Adds the proofs and the codes.
  virtual void save(SavedSides& saved) const = 0;
  /// From the notes of an earlier release, if the checkpoint has them.
  [[nodiscard]] virtual std::optional<SavedSides> migrated(const RunControl& /*control*/) const { return {}; }

  int round_ = 0;
};

}  // namespace clrp
