#include "clrp/solver.h"

#include "io/read/catalog.h"
#include "io/read/problem_reader.h"
#include "tools/api/call.h"

namespace clrp::solver {
namespace {

std::optional<clrp::Range> internal_range(const std::optional<Range>& range) {
  if (range && (range->low < 0 || range->low > range->high))
    throw InputError("a range needs 0 <= low <= high");
  return range ? std::optional(clrp::Range{range->low, range->high}) : std::nullopt;
}

}  // namespace

Region region_of(Cone cone, std::vector<std::vector<int>> dim_vectors) {
  return {std::move(cone.facets), std::move(cone.equalities), std::move(cone.rays), std::move(dim_vectors)};
}

// The public enumerations list their values in the order of the internal ones.
SolveSettings Problem::State::solve_settings() const {
  if (settings.engine == Engine::kParts) throw InputError("only ratio and tradeoff build codes from parts");
  return {.engine = static_cast<clrp::Engine>(settings.engine),
          .model = static_cast<clrp::Model>(settings.model),
          .seed = settings.seed,
          .growth = static_cast<clrp::Growth>(settings.growth)};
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
  return Problem(std::make_shared<State>(
      State{clrp::scaled(state_->statement, factor), state_->distances, state_->settings}));
}

Problem Problem::with_distances(int distance, int dual_distance) const {
  if (distance < 0 || dual_distance < 0) throw InputError("a distance is negative");
  return Problem(
      std::make_shared<State>(State{state_->statement, {distance, dual_distance}, state_->settings}));
}

Problem Problem::with(Settings settings) const {
  if (settings.engine > Engine::kParts || settings.model > Model::kSparse ||
      settings.growth > Growth::kDualRows)
    throw InputError("there is no such engine, model or growth");
  return Problem(std::make_shared<State>(State{state_->statement, state_->distances, std::move(settings)}));
}

const std::vector<std::string>& Problem::variables() const { return state_->statement.names; }

Solution Problem::solve(const Options& options) const {
  const Call call(state_->settings, options);
  const std::optional<Question> question = state_->question_of(options, call.control());
  if (!question) return {};
  const SolveSettings settings = state_->solve_settings();
  const SolveResult result =
      call.search([&] { return identity_of(*question, settings); },
                  [&](const RunControl& control) { return clrp::solve(*question, control, settings); });
  if (result.code) return {Answer::kYes, result.code->bases()};
  return {result.answer == clrp::Answer::kNo ? Answer::kNo : Answer::kUnknown};
}

std::optional<std::uint64_t> Problem::enumerate(const Options& options, UpTo up_to,
                                                const std::function<bool(const CodeClass&)>& visit) const {
  const Call call(state_->settings, options);
  const std::optional<Question> question = state_->question_of(options, call.control());
  if (!question) return {};
  if (visit && !state_->settings.checkpoint.empty())
    throw InputError("a visit cannot be resumed, so only a count takes a checkpoint");
  ClassifySettings settings{.up_to = static_cast<Isomorphism>(up_to),
                            .growth = static_cast<clrp::Growth>(state_->settings.growth)};
  if (visit) {
    settings.sink = [&](const ListedClass& listed) {
      return visit({listed.code.bases(), listed.automorphisms.decimal()});
    };
  }
  return call
      .search([&] { return identity_of(*question, settings, ""); },
              [&](const RunControl& control) { return classify(*question, control, settings); })
      .count;
}

std::optional<Region> Problem::region(const Options& options) const {
  const Call call(state_->settings, options);
  const std::optional<Question> question = state_->question_of(options, call.control());
  if (!question) return {};
  std::ignore = state_->plain_statement();
  const RegionSettings settings{state_->solve_settings().engine};
  RegionResult result =
      call.search([&] { return identity_of(*question, settings); },
                  [&](const RunControl& control) { return find_region(*question, control, settings); });
  if (result.stop != Stop::kNone) return std::nullopt;
  return region_of(std::move(result.cone), std::move(result.dim_vectors));
}

}  // namespace clrp::solver
