#include "clrp/solver.h"

#include "io/read/catalog.h"
#include "io/read/problem_reader.h"
#include "search/questions/entry_points.h"
#include "tools/api/problem_state.h"

namespace clrp::solver {
namespace {

std::optional<clrp::Range> internal_range(const std::optional<Range>& range) {
  if (range && (range->low < 0 || range->low > range->high))
    throw InputError("a range needs 0 <= low <= high");
  return range ? std::optional(clrp::Range{range->low, range->high}) : std::nullopt;
}

}  // namespace

RunControl control_of(int threads, std::optional<double> seconds, const std::atomic<bool>* interrupt) {
  if (threads < 0 || threads > RunControl::kMostThreads)
    throw InputError("the number of threads is out of range");
  RunControl control{.threads = threads, .interrupt = interrupt};
  if (seconds) {
    if (!(*seconds >= 0)) throw InputError("the time limit is not a number of seconds");
    control.limit_time(*seconds);
  }
  return control;
}

ClassOptions Problem::State::class_of(const Options& options) const {
  ClassOptions codes{options.dims, options.at_most, options.singletons, internal_range(options.rank),
                     internal_range(options.simple_size)};
  codes.distances = distances;
  return codes;
}

std::optional<Question> Problem::State::question_of(const Options& options, const RunControl& control) const {
  std::optional<Question> question;
  std::ignore = run_until_stopped([&] {
    question.emplace(kProblemTitle, statement, Field::of(options.field), class_of(options),
                     control.limit_check());
  });
  return question;
}

const Statement& Problem::State::plain_statement() const {
  if (distances.any()) throw InputError("only solve, explain, enumerate and verify take distances");
  return statement;
}

Problem::Problem(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Problem Problem::parse(std::string_view text) {
  return Problem(std::make_shared<State>(
      State{io::read_problem(std::string(text), "problem", {.edge_lists = io::EdgeLists::kIfNothingElse})}));
}

Problem Problem::from_catalog(std::string_view name) {
  const std::optional<std::string> text = io::catalog_text(name);
  if (!text) throw InputError(io::quoted(name) + " is not in the catalogue");
  return parse(*text);
}

Problem Problem::unconstrained(int size) {
  if (size < 1 || size > kMaxVariables)
    throw InputError("the size must be from 1 to " + std::to_string(kMaxVariables));
  return Problem(std::make_shared<State>(State{numbered_statement(Kind::kGeneral, size)}));
}

Problem Problem::scaled(int factor) const {
  return Problem(std::make_shared<State>(State{clrp::scaled(state_->statement, factor), state_->distances}));
}

Problem Problem::with_distances(int distance, int dual_distance) const {
  if (distance < 0 || dual_distance < 0) throw InputError("a distance is negative");
  return Problem(std::make_shared<State>(State{state_->statement, {distance, dual_distance}}));
}

const std::vector<std::string>& Problem::variables() const { return state_->statement.names; }

Solution Problem::solve(const Options& options) const {
  const RunControl control = control_of(options.threads, options.time_limit_seconds, options.interrupt);
  const std::optional<Question> question = state_->question_of(options, control);
  if (!question) return {};
  const SolveResult result = clrp::solve(*question, control);
  if (result.code) return {Answer::kYes, result.code->bases()};
  return {result.answer == clrp::Answer::kNo ? Answer::kNo : Answer::kUnknown};
}

std::optional<std::uint64_t> Problem::enumerate(const Options& options, UpTo up_to,
                                                const std::function<bool(const CodeClass&)>& visit) const {
  const RunControl control = control_of(options.threads, options.time_limit_seconds, options.interrupt);
  const std::optional<Question> question = state_->question_of(options, control);
  if (!question) return {};
  ClassifySettings settings{.up_to = up_to == UpTo::kStrong ? Isomorphism::kStrong : Isomorphism::kWeak};
  if (visit) {
    settings.sink = [&](const ListedClass& listed) {
      return visit({listed.code.bases(), listed.automorphisms.decimal()});
    };
  }
  return classify(*question, control, settings).count;
}

std::optional<Region> Problem::region(const Options& options) const {
  const RunControl control = control_of(options.threads, options.time_limit_seconds, options.interrupt);
  const std::optional<Question> question = state_->question_of(options, control);
  if (!question) return {};
  std::ignore = state_->plain_statement();
  RegionResult result = find_region(*question, control);
  if (result.stop != Stop::kNone) return std::nullopt;
  return Region{std::move(result.cone.facets), std::move(result.cone.equalities), std::move(result.cone.rays),
                std::move(result.dim_vectors)};
}

}  // namespace clrp::solver
