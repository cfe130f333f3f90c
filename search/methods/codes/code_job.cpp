#include "search/methods/codes/code_job.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/oracle/dependent_sets.h"
#include "search/machinery/jobs/item_job.h"
#include "search/methods/codes/costs.h"
#include "search/methods/codes/word_counter.h"

namespace clrp::codes {
namespace {

/// Checkpoints hold these numbers.
enum class CodeTask : std::uint8_t { kDependentSets, kHyperplanes, kWords };

struct CodeQuestion {
  CodeTask task{};
  std::uint32_t order = 0;
  std::uint32_t polynomial = 0;
  int rows = 0;
  int columns = 0;
  std::vector<oracle::Entry> entries;
  /// Of the sets.
  int size = 0;
  std::uint32_t parts = 0;

  [[nodiscard]] oracle::MatrixView matrix() const { return {rows, columns, entries}; }
};

}  // namespace
}  // namespace clrp::codes

template <>
inline constexpr auto clrp::kFields<clrp::codes::CodeQuestion> = [] {
  using Q = codes::CodeQuestion;
  return std::tuple(&Q::task, &Q::order, &Q::polynomial, &Q::rows, &Q::columns, &Q::entries, &Q::size,
                    &Q::parts);
}();

namespace clrp::codes {
namespace {

/// A tally starts with the number of parts that are done.
constexpr std::size_t kFirstCount = 1;
constexpr Work kWorkPerPart = 2e7;
constexpr double kMostParts = 4096;

jobs::Report report_of_part(std::size_t first, const std::vector<std::uint64_t>& counts) {
  jobs::Report report{.tally = {1}};
  report.tally.resize(kFirstCount + first);
  report.tally.insert(report.tally.end(), counts.begin(), counts.end());
  return report;
}

/// By the number of columns in the span of a dependent set: how many such sets span a hyperplane.
std::vector<std::uint64_t> count_hyperplanes(const oracle::SubspaceList& columns, oracle::SetQuery query) {
  std::vector<std::uint64_t> counts(columns.size() + 1);
  std::vector<int> extended;
  std::vector<std::uint16_t> ranks(columns.size());
  query.visit = [&](std::span<const int> members) {
    query.poll();
    if (columns.rank(members) < query.size - 1) return true;
    extended.clear();
    for (int column = 0; column < columns.size(); ++column) {
      extended.insert(extended.end(), members.begin(), members.end());
      extended.push_back(column);
    }
    columns.ranks(query.size + 1, extended, ranks);
    ++counts[std::ranges::count(ranks, query.size - 1)];
    return true;
  };
  oracle::find_dependent_sets(columns, query);
  return counts;
}

std::vector<std::uint64_t> run_code_job(CodeTask task, const oracle::LargeField& field,
                                        const oracle::MatrixView& matrix, int size, Work cost,
                                        const std::string& stage, const RunControl& control) {
  const auto parts = static_cast<std::uint32_t>(std::clamp(cost / kWorkPerPart, 1.0, kMostParts));
  const CodeQuestion question{task,        field.order(),  field.polynomial(),
                              matrix.rows, matrix.columns, {matrix.entries.begin(), matrix.entries.end()},
                              size,        parts};
  jobs::JobHandlers handlers;
  handlers.first_piece = [&] {
    std::vector<std::uint32_t> all(parts);
    std::iota(all.begin(), all.end(), 0);
    return encode(all);
  };
  handlers.status = [&](const jobs::Counters& tally, const jobs::Counters& /*gauges*/) {
    const std::uint64_t done = jobs::counter(tally, 0);
    return Status{fmt::format("{}, in {} parts", stage, parts), "parts", done,
                  Status::Estimate{static_cast<double>(done), static_cast<double>(parts - done)}};
  };
  const jobs::Counters tally =
      jobs::run_to_end({kCodeJob, encode(question)}, control, handlers, &make_code_worker).tally;
  return {tally.begin() + kFirstCount, tally.end()};
}

}  // namespace

std::unique_ptr<jobs::Worker> make_code_worker(const jobs::WorkerContext& context) {
  const auto question = decode<CodeQuestion>(context.job.question);
  const RunControl& control = context.control;
  if (question.task == CodeTask::kWords) {
    return jobs::make_item_worker<std::uint32_t>(
        context, [&control, parts = question.parts,
                  counter = std::make_shared<const WordCounter>(Field::of(static_cast<int>(question.order)),
                                                                question.matrix())](std::uint32_t part) {
          return report_of_part(0, counter->count(part, parts, control.limit_check()));
        });
  }
  const auto columns = std::make_shared<const oracle::SubspaceList>(oracle::SubspaceList::of_columns(
      oracle::LargeField::of(question.order, question.polynomial), question.matrix()));
  return jobs::make_item_worker<std::uint32_t>(
      context, [&control, columns, task = question.task, size = question.size,
                parts = question.parts](std::uint32_t part) {
        const oracle::SetQuery query{size, true, part, parts, nullptr, [&] { control.throw_if_stopped(); }};
        if (task == CodeTask::kHyperplanes) return report_of_part(0, count_hyperplanes(*columns, query));
        const std::optional<std::uint64_t> count = oracle::find_dependent_sets(*columns, query);
        if (!count) throw Stopped{Stop::kOverflow};
        return report_of_part(part, {*count});
      });
}

std::vector<std::uint64_t> count_unrepairable(const oracle::LinearCode& code, int size,
                                              const RunControl& control) {
  return run_code_job(CodeTask::kDependentSets, *code.field(), code.checks(), size,
                      cost_of_erasures(code, size), fmt::format("patterns of {} erasures", size), control);
}

int most_zeros_of_a_word(const oracle::LinearCode& code, const RunControl& control) {
  const std::vector<std::uint64_t> counts =
      run_code_job(CodeTask::kHyperplanes, *code.field(), code.generator(), code.dimension(),
                   8 * cost_of_erasures(code, code.redundancy()), "hyperplanes", control);
  int zeros = code.length();
  while (zeros >= code.dimension() && counts[zeros] == 0) --zeros;
  return zeros;
}

std::vector<std::uint64_t> count_words(const oracle::LinearCode& code, const RunControl& control) {
  const oracle::LinearCode usual = code.in_usual_terms();
  return run_code_job(CodeTask::kWords, *usual.field(), usual.generator(), 0,
                      cost_of_words(code, code.dimension()), "weights", control);
}

}  // namespace clrp::codes
