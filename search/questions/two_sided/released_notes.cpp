#include "search/questions/two_sided/released_notes.h"

#include <set>

#include "core/statement/disposal.h"
#include "search/machinery/jobs/job_runner.h"
#include "search/questions/two_sided/flat_search.h"

namespace clrp {
namespace {

void read_searches(Decoder& decoder, SavedSides& saved) {
  saved.methods.accounts[MethodName::kFlatSearch].learnt = decoder.next<Bytes>();
  if (const auto pool = decoder.next<Bytes>(); !pool.empty())
    saved.methods.accounts[MethodName::kParts].learnt = encode(std::map<IntegerVector, Bytes>{{{}, pool}});
}

}  // namespace

std::optional<SavedSides> released_ratio(const RunControl& control) {
  const std::optional<Bytes> note = jobs::Note("ratio", control).recall();
  if (!note) return std::nullopt;
  Decoder decoder(*note);
  SavedSides saved{decoder.next<int>()};
  if (auto proof = decoder.next<std::optional<Proof>>()) saved.proofs.push_back(std::move(*proof));
  const auto [code, mixture] = decoder.next<std::pair<Bytes, Bytes>>();
  if (!code.empty()) saved.codes.push_back(saved_code({decode_code(code), decode_mixture(mixture)}));
  read_searches(decoder, saved);
  return saved;
}

std::optional<SavedSides> released_curve(const RunControl& control) {
  const std::optional<Bytes> note = jobs::Note("tradeoff", control).recall();
  if (!note) return std::nullopt;
  Decoder decoder(*note);
  SavedSides saved;
  decoder.get(saved.round, saved.proofs, saved.codes);
  read_searches(decoder, saved);
  return saved;
}

std::optional<SavedSides> released_region(const Statement& statement, const RunControl& control) {
  // A note holds for the disposal that it was made with. The plain name stands for all of it.
  const Disposal disposal = disposal_of(statement);
  const bool is_free =
      statement.messages() == 0 || (disposal.may_shrink | disposal.may_grow) == statement.all();
  const Bytes suffix = is_free ? "" : encode(disposal.may_shrink, disposal.may_grow);
  const std::optional<Bytes> outer = jobs::Note("outer bound" + suffix, control).recall();
  if (!outer) return std::nullopt;
  SavedSides saved;
  saved.methods.accounts[MethodName::kConverse].learnt = encode(decode<Cone>(*outer).rays);
  saved.methods.accounts[MethodName::kParts].learnt =
      jobs::Note("parts on rays", control).recall().value_or("");
  if (const std::optional<Bytes> note = jobs::Note("ray search" + suffix, control).recall()) {
    std::set<FlatTarget> tried_in_round;
    std::vector<IntegerVector> open_rays;
    std::vector<Bytes> codes;
    Decoder(*note).get(saved.round, tried_in_round, open_rays,
                       saved.methods.accounts[MethodName::kFlatSearch].learnt, codes);
    for (const Bytes& code : codes) saved.codes.push_back(saved_code({decode_code(code)}));
  }
  return saved;
}

}  // namespace clrp
