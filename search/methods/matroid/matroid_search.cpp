#include "search/methods/matroid/matroid_search.h"

#include "core/encoding/encoded_types.h"
#include "core/statement/representation.h"
#include "search/machinery/walk/tree_search.h"
#include "search/methods/matroid/assembly.h"
#include "search/methods/matroid/filling_walks.h"
#include "search/methods/matroid/impossible_minors.h"
#include "search/methods/presolve/classical_codes.h"

namespace clrp::matroid {
namespace {

/// Up to here, most matroids are settled before they could be split.
constexpr int kMostElementsToTryWhole = 10;
/// Over smaller fields the walk is over sooner than a better basis is found.
constexpr int kLeastOrderToPivot = 5;
constexpr Work kWorkOnWhole = 1U << 17;
/// Each piece gets this first, so that a hard one cannot hide another that is plainly impossible.
constexpr Work kWorkOfGlance = 1U << 19;

/// The matrix that defines the matroid, if once it is scaled its entries lie in the field.
std::optional<Matrix> given_matrix(const Matroid& given, const Minor& piece, const Field& field) {
  const Field& own = Field::of(given.definition().field);
  const int rank = piece.rows().size();
  Vector entries = scaled_entries(given, piece);
  for (Element& entry : entries) {
    if (entry == 0) continue;
    // Conway polynomials make the logarithms of a common subfield's elements agree in this way.
    const int exponent = own.logarithm(entry) * (field.order() - 1);
    if (exponent % (own.order() - 1) != 0) return std::nullopt;
    entry = field.power_of_generator(exponent / (own.order() - 1));
  }
  Matrix columns;
  auto next = entries.begin();
  for (int row = 0; const int element : piece.elements) {
    if (piece.basis.contains(element)) {
      columns.emplace_back(rank)[row++] = 1;
    } else {
      columns.emplace_back(next, next + rank);
      next += rank;
    }
  }
  return columns;
}

/// Each has a seed of its own.
walk::SearcherFactory piece_searchers(const Matroid& matroid, const Minor& piece, const Field& field,
                                      const DirectSettings& settings, const RunControl& control) {
  return [&, piece, settings, made = std::make_shared<std::atomic<std::uint64_t>>(0)](
             Scheduler& sides, walk::Referee& referee) {
    DirectSettings own = settings;
    own.seed = mix(settings.seed, (*made)++);
    return piece_searcher(matroid, piece, field, own, control, sides, referee);
  };
}

class PieceByPiece {
 public:
  PieceByPiece(const Matroid& matroid, const Field& field, const RunControl& control,
               const DirectSettings& settings, SolveResult& result)
      : matroid_(matroid),
        field_(field),
        control_(control),
        settings_(settings),
        check_(control.limit_check()),
        result_(result) {}

  /// Returns nothing after it has given the result a minor or a stop.
  std::optional<Matrix> run() {
    const Decomposition split = decompose(matroid_, check_);
    given_ = matroid_.matrix_in_characteristic(field_.characteristic());
    std::vector<Matrix> found(split.pieces.size());
    for (const auto step : {&PieceByPiece::glance, &PieceByPiece::search}) {
      for (std::size_t i = 0; i < found.size(); ++i) {
        if (found[i].empty()) found[i] = (this->*step)(split.pieces[i]);
        if (result_.minor) return std::nullopt;
        if (found[i].empty()) control_.throw_if_stopped();
      }
    }
    return result_.stop == Stop::kNone ? std::optional(assembled(matroid_, split, found)) : std::nullopt;
  }

 private:
  Matrix glance(const Minor& piece) {
    std::optional<Matrix> known = given_ ? given_matrix(*given_, piece, field_) : std::nullopt;
    if (known) result_.stats.settled_by = "the given matrix";
    if (!known && matroid_.is_plainly_uniform(piece)) {
      known = presolve::general_position(field_, piece.rows().size(), piece.elements.size());
      if (known) result_.stats.settled_by = presolve::kClassicalCode;
    }
    if (known) return std::move(*known);
    result_.minor = overfull_line(matroid_, piece, field_, check_);
    if (result_.minor || !settings_.side_searches) return {};
    Attempt tried = attempt(matroid_, piece, field_, kWorkOfGlance, {0, settings_.clones}, check_);
    result_.stats.nodes += tried.nodes;
    control_.count(MethodName::kWalk, tried.work);
    if (tried.end == walk::End::kExhausted) result_.minor = {piece.basis, tried.reached};
    return std::move(tried.columns);
  }

  Matrix search(const Minor& piece) {
    SolveResult own{.stats = result_.stats};
    if (control_.job_runner != nullptr) {
      walk::search_as_job(
          {kPieceJob, encode(field_.order(), matroid_.definition(), piece), encode(settings_)},
          piece.elements.size(), control_, own);
    } else {
      walk::search_alone(piece_searchers(matroid_, piece, field_, settings_, control_), piece.elements.size(),
                         settings_.work_before_threads, control_, own);
    }
    result_.stats = own.stats;
    if (own.answer == Answer::kNo) result_.minor = piece;
    if (own.answer == Answer::kUnknown) result_.stop = own.stop;
    return own.code ? own.code->columns() : Matrix();
  }

  const Matroid& matroid_;
  const Field& field_;
  const RunControl& control_;
  const DirectSettings& settings_;
  LimitCheck check_;
  SolveResult& result_;
  std::optional<Matroid> given_;
};

void settle(const Matroid& matroid, const Field& field, const RunControl& control,
            const DirectSettings& settings, SolveResult& result) {
  std::optional<Matrix> columns;
  if (matroid.size() <= kMostElementsToTryWhole && settings.side_searches) {
    const Minor whole =
        field.order() < kLeastOrderToPivot ? matroid.whole() : on_sparser_basis(matroid, matroid.whole());
    Attempt tried = attempt(matroid, whole, field, kWorkOnWhole, {0, settings.clones});
    result.stats.nodes = tried.nodes;
    control.count(MethodName::kWalk, tried.work);
    if (tried.end == walk::End::kFound) columns = std::move(tried.columns);
    if (tried.end == walk::End::kExhausted) result.minor = {whole.basis, tried.reached};
  }
  if (!columns && !result.minor) columns = PieceByPiece(matroid, field, control, settings, result).run();
  if (result.minor) result.answer = Answer::kNo;
  if (!columns) return;

  Matrix rows = transposed(*columns, matroid.rank());
  reduce_rows(field, rows);
  Arrangement code = Arrangement::of_columns(field, transposed(rows, matroid.size()));
  if (!represents(field.order(), code.columns(), matroid, control.limit_check()))
    throw std::logic_error("a search returned a wrong matrix");
  result.code = std::move(code);
  result.answer = Answer::kYes;
}

}  // namespace

SolveResult represent(const Matroid& matroid, const Field& field, const RunControl& control,
                      const DirectSettings& settings, bool shrinks_minor) {
  const Clock::time_point start = Clock::now();
  SolveResult result{.stats = {.engine = "direct", .model = "matroid"}};
  const Stop stop = run_until_stopped([&] {
    if (control.deadline || (control.interrupt != nullptr && *control.interrupt)) control.throw_if_stopped();
    settle(matroid, field, control, settings, result);
    if (result.minor && shrinks_minor)
      result.minor = shrunk(matroid, *result.minor, field, control.limit_check());
  });
  if (stop != Stop::kNone) result.stop = stop;
  if (result.answer != Answer::kUnknown) result.stop = Stop::kNone;
  if (result.minor && result.minor->elements == matroid.all()) result.minor.reset();
  result.stats.seconds = seconds_since(start);
  return result;
}

std::unique_ptr<jobs::Worker> make_piece_worker(const jobs::WorkerContext& context) {
  Decoder decoder(context.job.question);
  const Field& field = Field::of(decoder.next<int>());
  const auto matroid = std::make_shared<const Matroid>(decoder.next<Matroid::Definition>());
  const auto piece = decoder.next<Minor>();
  auto settings = decode<DirectSettings>(context.job.tuning);
  settings.seed += context.salt;
  return walk::make_worker(
      context,
      [matroid, make = piece_searchers(*matroid, piece, field, settings, context.control)](
          Scheduler& sides, walk::Referee& referee) { return make(sides, referee); },
      settings.work_before_threads);
}

}  // namespace clrp::matroid
