#include "search/questions/two_sided/sides.h"

#include <cmath>

#include "core/encoding/encoded_types.h"
#include "core/trusted/code_checker.h"
#include "search/machinery/jobs/job_runner.h"

namespace clrp {

template <>
inline constexpr auto kFields<SavedSides> =
    std::tuple(&SavedSides::round, &SavedSides::proofs, &SavedSides::codes, &SavedSides::methods);

namespace {

/// It grows slowly in the end, so that saves stay frequent.
Work work_of_round(int round) {
  constexpr int kDoublings = 7;
  return std::ldexp(2e6, std::min(round, kDoublings)) * std::pow(1.15, std::clamp(round - kDoublings, 0, 40));
}

parts::MixedCode restored_code(std::string_view bytes) {
  Decoder decoder(bytes);
  parts::MixedCode found{decode_code(decoder.next<Bytes>()), decode_mixture(decoder.next<Bytes>()),
                         decoder.next<std::int64_t>()};
  for (const std::string& rate : decoder.next<std::vector<std::string>>())
    found.rates.push_back(trusted::parse_fraction(rate).value_or(0));
  return found;
}

}  // namespace

Bytes saved_code(const parts::MixedCode& found) {
  std::vector<std::string> rates;
  for (const mpq_class& rate : found.rates) rates.push_back(rate.get_str());
  return encode(encode_code(found.code), encode_mixture(found.mixture), found.scale, rates);
}

void require_solution(const Statement& statement, const Arrangement& code, const LimitCheck& check) {
  const trusted::Code plain(code.field().order(), trusted::written(code.bases()));
  if (const auto fault = trusted::fault_in(plain, statement, {.dims = code.dims()}, check))
    throw std::logic_error("a search returned a wrong code: " + *fault);
}

Stop Sides::bring_together(const RunControl& control) {
  Scheduler scheduler(control.meter, [&] { return have_met(); });
  add_methods(scheduler);
  const jobs::Note note("both sides", control);
  const auto state = [&] {
    SavedSides saved{.round = round_, .methods = scheduler.saved()};
    save(saved);
    return encode(saved);
  };
  // A run that is stopped while it restores must not save over what it has not read.
  bool is_restored = false;
  const Stop stop = run_until_stopped([&] {
    control.announce("plain codes and bounds");
    begin(control.with_grace().limit_check());
    const std::optional<Bytes> bytes = note.recall();
    if (std::optional<SavedSides> saved = bytes ? decode<SavedSides>(*bytes) : migrated(control)) {
      round_ = saved->round;
      scheduler.restore(saved->methods);
      for (const Bytes& code : saved->codes) take_code(restored_code(code));
      for (Proof& proof : saved->proofs) take_proof(std::move(proof));
    }
    obey(control.limit_check());
    for (is_restored = true; !have_met() && !scheduler.is_exhausted();) {
      control.throw_if_stopped();
      const Heading heading(control.progress, gap());
      scheduler.advance(work_of_round(round_));
      round_ = std::min(round_ + 1, 1 << 20);
      note.keep(state);
    }
  });
  if (stop != Stop::kNone && is_restored) {
    std::ignore = run_until_stopped([&] { scheduler.wind_up(control.with_grace()); });
    note.keep(state);
  }
  return have_met() ? Stop::kNone : stop;
}

}  // namespace clrp
