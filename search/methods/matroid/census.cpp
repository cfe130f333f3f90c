#include "search/methods/matroid/census.h"

#include "search/methods/matroid/filling_walks.h"
#include "search/methods/matroid/matroid_search.h"

namespace clrp::matroid {
namespace {

constexpr std::size_t kMostMinorsToRemember = 16;
constexpr int kRepeatsBeforeDeleting = 2;
constexpr Work kWorkOnDeletion = 1U << 17;

}  // namespace

bool Census::Pattern::matches(const Marks& other_bases) const {
  for (std::size_t w = 0; w < sets.size(); ++w) {
    if (((bases[w] ^ other_bases[w]) & sets[w]) != 0) return false;
  }
  return true;
}

Census::Census(const BasisMarks& layout, const Field& field, std::uint64_t seed)
    : layout_(layout),
      field_(field),
      seed_(seed),
      memories_(Memory{.deletion = {layout.sets_between({}, VariableSet::of(layout.size() - 1)),
                                    Marks(layout.words())}}) {}

void Census::remember(Memory& memory, const Marks& bases, const Minor& minor) const {
  std::vector<Pattern>& known = memory.impossible;
  if (known.size() < kMostMinorsToRemember) known.emplace_back();
  const VariableSet deleted = VariableSet::first(layout_.size()) - minor.elements - minor.basis;
  known.back().sets = layout_.sets_between(minor.contracted(), deleted);
  known.back().bases = bases;
  std::ranges::rotate(known, known.end() - 1);
}

bool Census::has_impossible_deletion(Memory& memory, const Marks& bases, const Matroid& matroid) const {
  if (!memory.deletion.matches(bases)) {
    memory.deletion.bases = bases;
    memory.repeats = 0;
  }
  const int last = matroid.size() - 1;
  if (++memory.repeats != kRepeatsBeforeDeleting || matroid.first_basis().contains(last)) return false;
  const Minor deletion{matroid.first_basis(), matroid.all().without(last)};
  const Attempt tried = attempt(matroid, deletion, field_, kWorkOnDeletion);
  if (tried.end != walk::End::kExhausted) return false;
  remember(memory, bases, {deletion.basis, tried.reached});
  return true;
}

SolveResult Census::represent(const Marks& bases, const RunControl& control) {
  Memory& memory = memories_.local();
  std::vector<Pattern>& known = memory.impossible;
  const auto same = std::ranges::find_if(known, [&](const Pattern& minor) { return minor.matches(bases); });
  if (same != known.end()) {
    std::rotate(known.begin(), same, same + 1);
    return {Answer::kNo};
  }
  const Matroid matroid(layout_.definition(bases));
  if (has_impossible_deletion(memory, bases, matroid)) return {Answer::kNo};
  SolveResult result = matroid::represent(matroid, field_, control, {.seed = seed_});
  if (result.minor) remember(memory, bases, *result.minor);
  result.minor.reset();
  return result;
}

}  // namespace clrp::matroid
