#include "search/methods/direct/binary/clause_learner.h"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>

#include "core/base/random_stream.h"

namespace clrp::direct {
namespace {

constexpr double kBitDecay = 0.98;
constexpr std::uint64_t kConflictsPerRestart = 150;
/// Without a fresh start now and then, some planted codes take a hundred times as long.
constexpr std::uint64_t kRestartsPerFreshStart = 8;
constexpr std::size_t kFirstMostClauses = 1500;
constexpr std::size_t kMoreClauses = 100;
constexpr std::uint32_t kGlueToKeep = 2;
constexpr int kDeepestImplication = 32;
/// Of a visit to a clause or an equation.
constexpr Work kWorkPerVisit = 50;

std::uint64_t level_bit(std::uint32_t level) { return std::uint64_t{1} << (level % 64); }

}  // namespace

ClauseLearner::ClauseLearner(SymbolNetwork network, std::uint64_t seed)
    : equations_(std::move(network)),
      trail_(equations_.rows()),
      applied_at_(trail_.rows()),
      order_(trail_.rows() * kRowBits),
      best_(trail_.rows() * kRowBits),
      watches_(2 * best_.size()),
      marks_(best_.size()),
      most_clauses_(kFirstMostClauses) {
  RandomStream random(seed);
  equations_.set_unit_vectors(trail_);
  for (std::uint32_t row = 0; row < trail_.rows(); ++row) {
    for (std::uint32_t column = 0; column < equations_.width(row); ++column)
      order_.bump(bit_of(literal_of(row, false, column)), random.below(1000) * 1e-6);
  }
  forget_best(true);
}

std::optional<bool> ClauseLearner::run(Work work, Work& spent) {
  const auto most_visits = static_cast<std::uint64_t>(work / kWorkPerVisit);
  std::optional<bool> answer;
  for (visits_ = 0; !answer && visits_ < most_visits;) {
    if (const std::optional<Reason> conflict = propagate()) {
      ++conflicts_;
      if (trail_.level() == 0) {
        answer = false;
        break;
      }
      remember_best();
      analyse(*conflict);
      minimise();
      learn();
    } else if (conflicts_ >= next_restart_) {
      restart();
    } else if (!decide()) {
      answer = true;
    }
  }
  spent += kWorkPerVisit * static_cast<double>(visits_ + 1);
  return answer;
}

/// The longest trail that met no conflict is likely to be near a code.
void ClauseLearner::remember_best() {
  if (trail_.level_start() <= best_length_) return;
  best_length_ = trail_.level_start();
  for (const Literal literal : std::span(trail_.literals()).first(best_length_))
    best_[bit_of(literal)] = literal;
}

void ClauseLearner::forget_best(bool coefficient) {
  best_length_ = 0;
  for (std::uint32_t row = 0; row < trail_.rows(); ++row) {
    for (std::uint32_t column = 0; column < equations_.width(row); ++column) {
      const Literal literal = literal_of(row, coefficient && !equations_.is_symbol(row), column);
      best_[bit_of(literal)] = literal;
    }
  }
}

bool ClauseLearner::decide() {
  for (; !order_.empty(); order_.pop(), visits_ += 2) {
    if (const Literal literal = best_[order_.top()]; !trail_.is_true(literal) && !trail_.is_false(literal)) {
      trail_.decide(literal);
      return true;
    }
  }
  return false;
}

void ClauseLearner::jump_back(std::uint32_t level) {
  trail_.jump_back(level, [&](Literal literal) {
    order_.insert(bit_of(literal));
    applied_at_[row_of(literal)] = 0;
  });
  watched_steps_ = applied_steps_ = trail_.literals().size();
}

std::optional<Reason> ClauseLearner::propagate() {
  const std::vector<Literal>& literals = trail_.literals();
  std::optional<Reason> conflict;
  while (!conflict && applied_steps_ < literals.size()) {
    if (watched_steps_ < literals.size()) {
      conflict = visit_watches(negated(literals[watched_steps_++]));
    } else if (const std::uint32_t row = row_of(literals[applied_steps_++]);
               applied_at_[row] < applied_steps_) {
      applied_at_[row] = literals.size();
      conflict = equations_.propagate(row, trail_, visits_);
    }
  }
  return conflict;
}

std::optional<Reason> ClauseLearner::visit_watches(Literal falsified) {
  std::vector<Watch>& watches = watches_[falsified];
  std::optional<Reason> conflict;
  std::size_t kept = 0;
  visits_ += 1 + (watches.size() / 2);
  for (const Watch entry : watches) {
    watches[kept++] = entry;
    if (conflict || trail_.is_true(entry.blocker)) continue;
    const std::span clause(&literals_[clauses_[entry.clause].start], clauses_[entry.clause].size);
    const Literal other = clause[0] ^ clause[1] ^ falsified;
    watches[kept - 1].blocker = other;
    if (trail_.is_true(other)) continue;
    const auto open =
        std::find_if(clause.begin() + 2, clause.end(), [&](Literal l) { return !trail_.is_false(l); });
    const Reason reason{Reason::Kind::kClause, 0, entry.clause};
    if (open != clause.end()) {
      clause[0] = other;
      clause[1] = std::exchange(*open, falsified);
      watches_[clause[1]].push_back(watches[--kept]);
    } else if (trail_.is_false(other)) {
      conflict = reason;
    } else {
      trail_.set(other, reason);
    }
  }
  watches.resize(kept);
  return conflict;
}

void ClauseLearner::explain(Reason reason, std::optional<Literal> implied) {
  visits_ += 2;
  if (reason.kind == Reason::Kind::kEquation) return equations_.explain(reason, implied, trail_, causes_);
  for (const Literal literal :
       std::span(&literals_[clauses_[reason.index].start], clauses_[reason.index].size)) {
    if (literal != implied) causes_.push_back(negated(literal));
  }
}

void ClauseLearner::mark(Literal literal, Mark mark) {
  marks_[bit_of(literal)] = mark;
  marked_.push_back(bit_of(literal));
}

void ClauseLearner::analyse(Reason conflict) {
  nogood_.assign(1, 0);
  std::optional<Literal> resolved;
  std::size_t place = trail_.literals().size();
  for (int unresolved = 0; !resolved || unresolved > 0; --unresolved) {
    const Reason reason = resolved ? trail_.step(*resolved).reason : conflict;
    if (reason.kind == Reason::Kind::kClause) clauses_[reason.index].is_used = true;
    explain(reason, resolved);
    for (const Literal cause : causes_) {
      const std::uint32_t level = trail_.step(cause).level;
      if (level == 0 || marks_[bit_of(cause)] != Mark::kNone) continue;
      mark(cause, Mark::kImplied);
      order_.bump(bit_of(cause));
      if (level == trail_.level()) {
        ++unresolved;
      } else {
        nogood_.push_back(cause);
      }
    }
    causes_.clear();
    do {
      resolved = nogood_[0] = trail_.literals()[--place];
    } while (marks_[bit_of(nogood_[0])] == Mark::kNone);
  }
  order_.decay(kBitDecay);
}

void ClauseLearner::minimise() {
  std::uint64_t levels = 0;
  for (const Literal literal : nogood_) levels |= level_bit(trail_.step(literal).level);
  const auto is_redundant = [&](Literal literal) { return is_implied(literal, levels, 0); };
  nogood_.erase(std::remove_if(nogood_.begin() + 1, nogood_.end(), is_redundant), nogood_.end());
  for (const std::uint32_t bit : marked_) marks_[bit] = Mark::kNone;
  marked_.clear();
}

/// Whether earlier literals of the nogood imply this one. `levels` has a bit for each of their levels.
bool ClauseLearner::is_implied(Literal literal, std::uint64_t levels, int depth) {
  const BitTrail::Step& step = trail_.step(literal);
  if (step.level == 0) return true;
  if (depth > 0 && marks_[bit_of(literal)] != Mark::kNone) return marks_[bit_of(literal)] == Mark::kImplied;
  if (step.reason.kind == Reason::Kind::kNone || depth == kDeepestImplication ||
      (levels & level_bit(step.level)) == 0)
    return false;
  const std::size_t first = causes_.size();
  explain(step.reason, literal);
  while (causes_.size() > first && is_implied(causes_.back(), levels, depth + 1)) causes_.pop_back();
  const bool is_so = causes_.size() == first;
  causes_.resize(first);
  if (depth > 0) mark(literal, is_so ? Mark::kImplied : Mark::kNotImplied);
  return is_so;
}

void ClauseLearner::learn() {
  std::uint32_t back = 0;
  std::uint64_t levels = 0;
  for (std::size_t i = 1; i < nogood_.size(); ++i) {
    const std::uint32_t level = trail_.step(nogood_[i]).level;
    levels |= level_bit(level);
    if (level <= back) continue;
    back = level;
    std::swap(nogood_[1], nogood_[i]);
  }
  jump_back(back);
  // No bit of level 0 is ever asked for its reason.
  if (back == 0) return trail_.set(negated(nogood_[0]), {});
  const auto index = static_cast<std::uint32_t>(clauses_.size());
  clauses_.push_back({static_cast<std::uint32_t>(literals_.size()),
                      static_cast<std::uint32_t>(nogood_.size()),
                      static_cast<std::uint32_t>(std::popcount(levels))});
  for (const Literal literal : nogood_) literals_.push_back(negated(literal));
  watch(index);
  trail_.set(negated(nogood_[0]), {Reason::Kind::kClause, 0, index});
}

void ClauseLearner::watch(std::uint32_t clause) {
  const Literal* const literals = &literals_[clauses_[clause].start];
  watches_[literals[0]].push_back({clause, literals[1]});
  watches_[literals[1]].push_back({clause, literals[0]});
}

void ClauseLearner::restart() {
  jump_back(0);
  if (++restarts_ % kRestartsPerFreshStart == 0) forget_best(restarts_ / kRestartsPerFreshStart % 2 == 0);
  next_restart_ = conflicts_ + kConflictsPerRestart;
  if (clauses_.size() >= most_clauses_) forget_clauses();
}

/// At level 0. Keeps half: first those that were used since the last time, and then those with little glue.
void ClauseLearner::forget_clauses() {
  for (const Clause& clause : clauses_) {
    watches_[literals_[clause.start]].clear();
    watches_[literals_[clause.start + 1]].clear();
  }
  std::ranges::stable_sort(clauses_, {}, [](const Clause& clause) {
    return std::tuple(!clause.is_used && clause.glue > kGlueToKeep, clause.glue, clause.size);
  });
  clauses_.resize(clauses_.size() / 2);
  const std::vector<Literal> old = std::exchange(literals_, {});
  for (std::uint32_t index = 0; index < clauses_.size(); ++index) {
    Clause& clause = clauses_[index];
    const auto first =
        old.begin() + std::exchange(clause.start, static_cast<std::uint32_t>(literals_.size()));
    literals_.insert(literals_.end(), first, first + clause.size);
    clause.is_used = false;
    watch(index);
  }
  most_clauses_ += kMoreClauses;
}

}  // namespace clrp::direct
