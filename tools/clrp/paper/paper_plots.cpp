#include "tools/clrp/paper/paper_plots.h"

#include <fmt/format.h>

#include "core/problem/question.h"
#include "io/export/line_chart.h"
#include "io/read/catalog.h"
#include "io/read/problem_reader.h"
#include "io/text/output_file.h"
#include "search/methods/orbits/orbits.h"

namespace clrp::cli {
namespace {

Question catalog_question(const std::string& name, int field, ClassOptions codes) {
  return {name, io::read_problem(io::catalog_text(name).value_or(""), name), Field::of(field),
          std::move(codes)};
}

EnumerateResult count_classes(const Problem& problem, const RunControl& control) {
  // As in the paper, only the constraints themselves decide what is kept.
  EnumerateResult result = enumerate(problem, control, {}, {.shannon = false});
  if (!result.count) throw Stopped{result.stop};
  return result;
}

io::ChartSeries kept(std::string name, const Question& question, const RunControl& control) {
  io::ChartSeries series{std::move(name)};
  const std::vector<LevelStats> levels = count_classes(question.problem, control).stats.levels;
  // A logarithmic axis cannot show zero.
  for (std::size_t size = 1; size < levels.size() && levels[size].classes > 0; ++size)
    series.points.emplace_back(static_cast<double>(size), static_cast<double>(levels[size].classes));
  return series;
}

/// A binary or ternary matroid has one weak class of representations.
io::ChartSeries all_matroids(int field, int rank, int largest, const RunControl& control) {
  io::ChartSeries series{fmt::format("all {} matroids, rank ≤ {}", field == 2 ? "binary" : "ternary", rank),
                         {},
                         io::ChartSeries::Style::kReference};
  for (int size = 1; size <= largest; ++size) {
    const ClassOptions matroids{.singletons = {0, 1}, .rank = Range{0, rank}};
    series.points.emplace_back(
        size, static_cast<double>(count_classes(make_problem(numbered_statement(Kind::kGeneral, size),
                                                             Field::of(field), matroids),
                                                control)
                                      .count.value_or(0)));
  }
  return series;
}

}  // namespace

void write_paper_plots(const std::string& folder, const RunControl& control) {
  const auto write = [&](const std::string& name, const std::string& subject,
                         const std::vector<io::ChartSeries>& series) {
    io::write_file(fmt::format("{}/{}.svg", folder, name),
                   io::chart_svg({"Simple codes kept at each level: " + subject,
                                  {"number of subspaces"},
                                  {"weak classes", true},
                                  series}));
  };
  const auto network = [&](const std::string& name, int field, int dim) {
    return kept(name, catalog_question(name, field, {.dims = {dim}}), control);
  };

  for (const int field : {2, 3}) {
    write(field == 2 ? "binary-networks" : "ternary-networks", fmt::format("scalar codes over GF({})", field),
          {network("fano-net", field, 1), network("non-fano-net", field, 1), network("vamos-net", field, 1),
           network("vamos-net-itap", field, 1), all_matroids(field, 3, 8, control),
           all_matroids(field, 4, 8, control)});
  }
  write("vector-networks", "binary codes of dimension 2",
        {network("fano-net", 2, 2), network("u24-net", 2, 2)});
  std::vector<io::ChartSeries> by_rank;
  for (int rank = 5; rank <= 7; ++rank) {
    by_rank.push_back(
        kept(fmt::format("rank {}", rank),
             catalog_question("benaloh-leichter", 2, {.dims = {2, 2, 3, 3, 2}, .rank = Range{rank, rank}}),
             control));
  }
  write("benaloh-leichter", "the scheme of Benaloh and Leichter", by_rank);
  write("linrank6", "a six-variable ray", {kept("linrank6", catalog_question("linrank6", 2, {}), control)});
}

}  // namespace clrp::cli
