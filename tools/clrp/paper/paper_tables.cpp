// The answers and times here are quoted from Apte and Walsh. They are what clrp's results are checked
// against.
#include <array>

#include "tools/clrp/paper/experiments.h"

namespace clrp::cli {
namespace {

Experiment existence(const std::string& name, int field, std::vector<int> dims, Answer answer,
                     std::string seconds, std::string groebner_seconds = "") {
  return {name,
          name,
          field,
          {.dims = std::move(dims)},
          answer,
          std::nullopt,
          std::move(seconds),
          std::move(groebner_seconds)};
}

ExperimentTable regions() {
  // The paper's lrs listing, with its columns put in variable order.
  const PublishedRegion whole{{{-1, -2, -2, 1, 1, 2},
                               {-1, -1, -1, 1, 1, 0},
                               {0, -1, -1, 0, 1, 1},
                               {0, -1, -1, 1, 0, 1},
                               {0, -1, 0, 1, 0, 0},
                               {0, 0, 0, 0, 0, 1},
                               {0, 0, 0, 0, 1, 0},
                               {0, 0, 1, 0, 0, 0},
                               {0, 1, 0, 0, 0, 0},
                               {1, 0, 0, 0, 0, 0}},
                              {}};
  const PublishedRegion inner{
      {}, {{1, 1, 1, 1, 2, 2}, {1, 1, 1, 2, 1, 2}, {1, 1, 1, 2, 2, 1}, {1, 1, 1, 2, 2, 2}}};
  return {"regions",
          "Rate regions of HN1",
          {{"hn1", "hn1", 2, {.singletons = {0, 1, 2}, .rank = Range{1, 4}}, std::nullopt, whole, "387"},
           {"hn1", "hn1", 2, {.singletons = {0, 1, 2}, .rank = Range{1, 3}}, std::nullopt, whole, "32"},
           {"hn1",
            "hn1",
            2,
            {.singletons = {1, 2}, .rank = Range{3, 3}, .simple_size = Range{6, 6}},
            std::nullopt,
            inner}}};
}

ExperimentTable vamos() {
  struct Row {
    int field;
    const char* search;
    const char* groebner;
  };
  // The paper prints q = 2 for the second row too, by mistake.
  constexpr std::array<Row, 7> kRows{{{2, "130", "4"},
                                      {3, "1330", "5"},
                                      {4, "5400", "7"},
                                      {5, ">7200", "5"},
                                      {7, ">7200", "5"},
                                      {8, ">7200", "7"},
                                      {9, ">7200", "7"}}};
  ExperimentTable table{
      "vamos", "Scalar solvability of the Vamos network, as the paper prints it and as ITAP has it", {}};
  for (const char* name : {"vamos-net", "vamos-net-itap"}) {
    for (const Row& row : kRows)
      table.experiments.push_back(existence(name, row.field, {1}, Answer::kNo, row.search, row.groebner));
  }
  return table;
}

}  // namespace

std::vector<ExperimentTable> paper_tables() {
  constexpr Answer kYes = Answer::kYes;
  constexpr Answer kNo = Answer::kNo;
  return {regions(),
          {"networks",
           "Matroidal networks",
           {existence("fano-net", 2, {1}, kYes, "1"), existence("fano-net", 3, {1}, kNo, "5"),
            existence("non-fano-net", 2, {1}, kNo, "2"), existence("non-fano-net", 3, {1}, kYes, "4"),
            existence("fano-net", 2, {2}, kYes, "8520"), existence("u24-net", 2, {1}, kNo, ""),
            existence("u24-net", 2, {2}, kYes, "1")}},
          {"sharing",
           "The secret sharing scheme of Benaloh and Leichter",
           {existence("benaloh-leichter", 2, {2, 2, 3, 3, 2}, kYes, "1920")}},
          {"polymatroids",
           "Extreme rays of the linear rank cones",
           {existence("linrank5", 2, {}, kYes, ""), existence("linrank6", 2, {}, kYes, "375")}},
          vamos(),
          {"mdcs",
           "Rate vectors of a multilevel diversity coding system",
           {existence("mdcs", 2, {1, 1, 1, 1, 1, 1, 1}, kNo, "4", "1"),
            existence("mdcs", 2, {1, 1, 1, 2, 1, 1, 1}, kNo, "8", "1"),
            existence("mdcs", 2, {1, 1, 1, 2, 2, 1, 1}, kYes, "9", ">3600"),
            existence("mdcs", 2, {1, 1, 1, 2, 2, 2, 2}, kYes, "3", ">3600"),
            existence("mdcs", 2, {1, 1, 1, 2, 1, 1, 2}, kYes, "5", ">3600")}}};
}

}  // namespace clrp::cli
