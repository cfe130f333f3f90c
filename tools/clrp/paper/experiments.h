#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/problem/result.h"
#include "core/statement/class_options.h"

namespace clrp::cli {

/// What the paper prints of a rate region. An empty part is not checked.
struct PublishedRegion {
  std::vector<IntegerVector> facets;
  std::vector<std::vector<int>> dim_vectors;
};

struct Experiment {
  std::string name;
  /// A name from the catalogue, or an absolute path.
  std::string file;
  int field = 2;
  ClassOptions codes;
  /// If there is none, the engines must agree with each other.
  std::optional<Answer> expected;
  /// Makes this a computation of the rate region.
  std::optional<PublishedRegion> region;
  /// Seconds, as the paper prints them.
  std::string paper_search;
  std::string paper_groebner;
};

struct ExperimentTable {
  std::string name;
  std::string caption;
  std::vector<Experiment> experiments;
};

/// Every experiment of the paper's section 6.
[[nodiscard]] std::vector<ExperimentTable> paper_tables();

/// A user's list (docs/reproduce.md). A line with no field of its own is asked over each of `fields`. A
/// problem that can be read only once is copied into `folder`.
[[nodiscard]] ExperimentTable read_questions(const std::string& path, const std::vector<const Field*>& fields,
                                             const std::string& folder);

}  // namespace clrp::cli
