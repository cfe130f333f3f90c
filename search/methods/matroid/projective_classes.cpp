#include "search/methods/matroid/projective_classes.h"

#include <deque>
#include <numeric>

#include "core/algebra/coordinates.h"
#include "core/encoding/encoded_types.h"
#include "core/statement/representation.h"
#include "search/machinery/jobs/item_job.h"
#include "search/methods/matroid/assembly.h"
#include "search/methods/matroid/impossible_minors.h"
#include "search/methods/matroid/matrix_filler.h"

namespace clrp::matroid {
namespace {

constexpr std::size_t kPrefixesToShare = 4096;

/// The values of a piece's first entries.
using Prefix = Vector;

/// All the ways to finish one piece.
class Completions {
 public:
  Completions(const Matroid& matroid, const Minor& piece, const Field& field, const RunControl& control)
      : check_(control.limit_check()) {
    filler_.begin(matroid, piece, field, {}, check_);
  }

  [[nodiscard]] std::uint64_t count(const Prefix& prefix) { return count_from(enter(prefix)); }
  void visit(const Prefix& prefix, const std::function<void(Matrix)>& found) {
    visit_from(enter(prefix), found);
  }

  /// Enough to share among threads, and each completion has just one of them.
  [[nodiscard]] std::vector<Prefix> prefixes() {
    std::vector<Prefix> level(1);
    while (!level.empty() && level.size() < kPrefixesToShare && filler_.has_entry(enter(level[0]))) {
      for (Prefix& prefix : std::exchange(level, {})) {
        const Values values = filler_.values_for(enter(prefix));
        prefix.push_back(0);
        for (int value = values.from(0); value < 256; value = values.from(value + 1))
          level.emplace_back(prefix).back() = static_cast<Element>(value);
      }
    }
    return level;
  }

 private:
  int enter(const Prefix& prefix) {
    int entry = 0;
    for (const Element value : prefix) {
      check_(8);
      Decoder::require(filler_.has_entry(entry) && filler_.values_for(entry).contains(value));
      filler_.set(entry++, value);
    }
    return entry;
  }

  std::uint64_t count_from(int entry) {
    if (!filler_.has_entry(entry)) return 1;
    check_(8);
    const Values values = filler_.values_for(entry);
    if (values.empty() || !filler_.has_entry(entry + 1)) return values.size();
    std::uint64_t count = 0;
    for (int value = values.from(0); value < 256; value = values.from(value + 1)) {
      filler_.set(entry, value);
      count += count_from(entry + 1);
    }
    return count;
  }

  void visit_from(int entry, const std::function<void(Matrix)>& found) {
    check_(64);
    if (!filler_.has_entry(entry)) return found(filler_.representation());
    const Values values = filler_.values_for(entry);
    for (int value = values.from(0); value < 256; value = values.from(value + 1)) {
      filler_.set(entry, value);
      visit_from(entry + 1, found);
    }
  }

  LimitCheck check_;
  MatrixFiller filler_;
};

/// The classes of a whole matroid. A prefix is of its first piece.
class ClassLister {
 public:
  ClassLister(const Matroid& matroid, const Field& field, const RunControl& control)
      : matroid_(matroid),
        field_(field),
        check_(control.limit_check()),
        split_(decompose(matroid, check_)),
        chosen_(split_.pieces.size()) {
    for (const Minor& piece : split_.pieces) pieces_.emplace_back(matroid, piece, field, control);
  }

  [[nodiscard]] std::vector<Prefix> prefixes() {
    return pieces_.empty() ? std::vector<Prefix>(1) : pieces_[0].prefixes();
  }

  void visit(const Prefix& prefix, const std::function<void(const ListedClass&)>& sink,
             std::size_t piece = 0) {
    if (piece == pieces_.size()) return sink(listed());
    pieces_[piece].visit(prefix, [&](Matrix columns) {
      chosen_[piece] = std::move(columns);
      visit({}, sink, piece + 1);
    });
  }

 private:
  [[nodiscard]] ListedClass listed() const {
    ListedClass found{
        in_standard_basis(Arrangement::of_columns(field_, assembled(matroid_, split_, chosen_))),
        std::vector<int>(matroid_.size())};
    if (!represents(field_.order(), found.code.columns(), matroid_, check_))
      throw std::logic_error("an enumeration listed a wrong matrix");
    std::iota(found.pmap.begin(), found.pmap.end(), 0);
    // The maps that fix every point scale each component by itself.
    auto components = std::ssize(split_.pieces);
    for (const Decomposition::Removal& removal : split_.removals)
      components += removal.is_contracted && removal.twin == Decomposition::Removal::kNoTwin ? 1 : 0;
    for (; components > 1; --components) found.automorphisms.multiply(field_.order() - 1);
    return found;
  }

  const Matroid& matroid_;
  const Field& field_;
  LimitCheck check_;
  Decomposition split_;
  std::deque<Completions> pieces_;
  std::vector<Matrix> chosen_;
};

/// A count is of one piece, and a listing, which has a style, of the whole matroid.
struct ProjectiveQuestion {
  int field = 0;
  Matroid::Definition matroid;
  Minor piece;
  Bytes style;
};

std::uint64_t run_projective_job(const ProjectiveQuestion& question, const RunControl& control,
                                 const std::function<std::vector<Prefix>()>& prefixes,
                                 const jobs::ListingSink& listing = {}) {
  const jobs::JobHandlers handlers{[](const jobs::Counters& tally, const jobs::Counters& /*gauges*/) {
                                     return Status{"projective classes", "classes", jobs::counter(tally, 0)};
                                   },
                                   listing, [&] { return encode(prefixes()); }};
  const jobs::Job job{kProjectiveJob,
                      encode(question.field, question.matroid, question.piece, question.style)};
  return jobs::counter(
      jobs::run_to_end(job, control, handlers,
                       [](const jobs::WorkerContext& context) { return make_projective_worker(context, {}); })
          .tally,
      0);
}

/// `count` is called only if no short argument shows that there are none.
EnumerateResult enumerated(const Matroid& matroid, const Field& field, const RunControl& control,
                           const std::function<std::uint64_t(const Decomposition&)>& count) {
  const Clock::time_point start = Clock::now();
  EnumerateResult result{.stats = {.engine = "direct", .model = "matroid"}};
  result.stop = run_until_stopped([&] {
    control.throw_if_stopped();
    const Decomposition split = decompose(matroid, control.limit_check());
    const auto is_overfull = [&](const Minor& piece) {
      return overfull_line(matroid, piece, field, control.limit_check()).has_value();
    };
    result.count = std::ranges::any_of(split.pieces, is_overfull) ? 0 : count(split);
  });
  result.stats.seconds = seconds_since(start);
  return result;
}

}  // namespace

EnumerateResult count_projective(const Matroid& matroid, const Field& field, const RunControl& control) {
  return enumerated(matroid, field, control, [&](const Decomposition& split) {
    std::uint64_t product = 1;
    for (const Minor& piece : split.pieces) {
      const std::uint64_t count =
          run_projective_job({field.order(), matroid.definition(), piece}, control,
                             [&] { return Completions(matroid, piece, field, control).prefixes(); });
      if (__builtin_mul_overflow(product, count, &product)) throw Stopped{Stop::kOverflow};
      if (product == 0) break;
    }
    return product;
  });
}

EnumerateResult visit_projective(const Matroid& matroid, const Field& field, const RunControl& control,
                                 const std::function<bool(const ListedClass&)>& sink) {
  return enumerated(matroid, field, control, [&](const Decomposition& /*split*/) {
    std::uint64_t count = 0;
    ClassLister(matroid, field, control).visit({}, [&](const ListedClass& listed) {
      if (!sink(listed)) throw Stopped{Stop::kInterrupted};
      ++count;
      control.show([&] { return Status{"projective classes", "classes", count}; });
    });
    return count;
  });
}

EnumerateResult list_projective(const Matroid& matroid, const Field& field, const RunControl& control,
                                const Listing& listing) {
  if (control.job_runner == nullptr) {
    std::uint64_t number = 0;
    return visit_projective(matroid, field, control, [&](const ListedClass& listed) {
      listing.sink(listing.render(listed), ++number);
      return true;
    });
  }
  return enumerated(matroid, field, control, [&](const Decomposition& /*split*/) {
    return run_projective_job(
        {field.order(), matroid.definition(), {}, listing.style}, control,
        [&] { return ClassLister(matroid, field, control).prefixes(); }, listing.sink);
  });
}

std::unique_ptr<jobs::Worker> make_projective_worker(const jobs::WorkerContext& context,
                                                     const RendererFactory& renderers) {
  ProjectiveQuestion question;
  Decoder(context.job.question).get(question.field, question.matroid, question.piece, question.style);
  const auto matroid = std::make_shared<const Matroid>(std::move(question.matroid));
  const Field& field = Field::of(question.field);
  const Renderer render = question.style.empty() ? Renderer() : renderers(question.style);
  return jobs::make_item_worker<Prefix>(
      context, [=, &field, &control = context.control, piece = question.piece](const Prefix& prefix) {
        jobs::Report report;
        if (render) {
          ClassLister(*matroid, field, control).visit(prefix, [&](const ListedClass& listed) {
            report.findings.push_back({{}, render(listed)});
          });
        } else {
          report.tally = {Completions(*matroid, piece, field, control).count(prefix)};
        }
        return report;
      });
}

}  // namespace clrp::matroid
