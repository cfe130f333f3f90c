#include "tests/fuzz/read_anything.h"

#include <functional>
#include <stdexcept>
#include <tuple>

#include "core/problem/code_check.h"
#include "io/read/batch_reader.h"
#include "io/read/code_reader.h"
#include "io/read/problem_reader.h"
#include "io/report/problem_text.h"
#include "io/stored/result_reader.h"

namespace clrp::test {
namespace {

void use(const Statement& statement) {
  const std::string text = io::problem_text(statement);
  try {
    const Statement shown = io::read_problem(text, "shown");
    if (shown.names != statement.names || io::problem_text(shown) != text)
      throw std::logic_error("it shows differently:\n" + text);
  } catch (const InputError& error) {
    // Terms that are merged may pass the limit on one coefficient.
    if (!io::has(error.what(), "too large")) throw std::logic_error(text + error.what());
  }
  // Past this size, building the constraints would take most of a fuzzer's time.
  if (statement.size() > 12) return;
  const Problem problem =
      make_problem(statement, Field::of(3), {.singletons = {0, 1, 2}, .rank = Range{0, 8}});
  std::ignore =
      is_solution(problem, Arrangement(Field::of(3), 2, std::vector<Matrix>(statement.size(), {{1, 2}})));
}

void read_results(std::string_view bytes) {
  static const Statement butterfly =
      io::read_problem("sources: a b\nedges: m\na b -> m\na m -> b\nb m -> a", "butterfly");
  io::InputFile file = io::InputFile::from_bytes("fuzz", bytes);
  while (const std::optional<io::SavedResult> result = io::read_result(file)) {
    std::ignore = trusted::check_claims(butterfly, result->claims);
  }
}

void read_batch(std::string_view bytes, const io::BatchFormat& format) {
  io::InputFile file = io::InputFile::from_bytes("fuzz", bytes);
  const io::BatchReader reader(file, format, {});
  bool has_question = false;
  while (const std::optional<std::string_view> line = file.read_line()) {
    const std::optional<io::NamedRanks> row = reader.read(*line, {"fuzz"});
    if (row) use(row->statement);
    has_question = has_question || row;
  }
  if (!has_question) throw InputError("no question");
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
  attempt([&] { use(io::read_problem(std::string(bytes), "fuzz")); });
  attempt([&] { use(io::read_problem(std::string(bytes), "fuzz", {.access_structure = true})); });
  attempt([&] { read_batch(bytes, {.order = io::RankOrder::kSize}); });
  attempt([&] { read_batch(bytes, {.bases_rank = 2, .size = 5}); });
  attempt([&] { read_results(bytes); });
  attempt([&] { use(io::read_problem(std::string(bytes), "fuzz", {.edge_lists = io::EdgeLists::kAlways})); });
  attempt([&] { std::ignore = io::read_code(std::string(bytes), "fuzz", {}); });
  return accepted;
}

}  // namespace clrp::test
