#include "tests/fuzz/read_anything.h"

#include <functional>
#include <stdexcept>
#include <tuple>

#include "core/problem/code_check.h"
#include "io/read/problem_reader.h"
#include "io/stored/result_reader.h"

namespace clrp::test {
namespace {

void use(const Statement& statement) {
  // Past this size, building the constraints would take most of a fuzzer's time.
  if (statement.size() > 12) return;
  const Problem problem =
      make_problem(statement, Field::of(3), {.singletons = {0, 1, 2}, .rank = Range{0, 8}});
  std::ignore =
      find_fault(problem, Arrangement(Field::of(3), 2, std::vector<Matrix>(statement.size(), {{1, 2}})),
                 statement.names);
}

void read_results(std::string_view bytes) {
  io::InputFile file = io::InputFile::from_bytes("fuzz", bytes);
  while (const std::optional<io::SavedResult> result = io::read_result(file)) {
    const Proof proof = result->proof.value_or(Proof());
    for (const ProofStep& step : proof.steps) std::ignore = step.inequality(3);
    if (result->proof && !result->code) continue;
    const Field& field = Field::of(result->field.value_or(2));
    std::ignore = find_fault(make_problem(numbered_statement(Kind::kGeneral, 3), field, result->options),
                             result->arrangement(field));
  }
}

void read_batch_line(std::string_view bytes, bool as_bases) {
  const std::string text = io::clean_text(bytes, {"fuzz"});
  std::vector<std::int64_t> ranks;
  if (!as_bases) io::append_ranks({text, {}}, ranks);
  use(as_bases ? io::BasesReader(5, 2).read({text, {}})
               : io::rank_vector_statement(ranks, io::RankOrder::kSize, {}));
}

}  // namespace

int read_anything(std::string_view bytes) {
  int accepted = 0;
  const auto attempt = [&](const std::function<void()>& read) {
    try {
      read();
      ++accepted;
    } catch (const InputError& error) {
      if (*error.what() == 0) throw std::logic_error("an error with no message");
    }
  };
  attempt([&] { use(io::read_problem(bytes, "fuzz")); });
  attempt([&] { use(io::read_problem(bytes, "fuzz", {.access_structure = true})); });
  attempt([&] { read_batch_line(bytes, false); });
  attempt([&] { read_batch_line(bytes, true); });
  attempt([&] { read_results(bytes); });
  return accepted;
}

}  // namespace clrp::test
