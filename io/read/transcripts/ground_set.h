// The elements of a pasted matroid, and the families of sets that may define it.
#pragma once

#include <map>

#include "io/read/transcripts/labels.h"

namespace clrp::io {

/// Each method throws InputError for what is no matroid.
class GroundSet {
 public:
  /// With no elements named, they are numbered as the system numbers a list.
  explicit GroundSet(Workspace& workspace) : workspace_(workspace) {}

  void name(const Value& elements);
  void number(const Value& size);
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  /// `kind` is Sage's word for the family, or "hyperplanes". With no elements named, they are all that the
  /// sets hold, in order.
  [[nodiscard]] Statement from_sets(std::string_view kind, const Value& family,
                                    std::optional<int> rank = std::nullopt);
  /// {rank: [sets]}, or a list of pairs (rank, set).
  [[nodiscard]] Statement from_ranked_sets(const Value& by_rank, std::optional<int> rank);
  [[nodiscard]] Statement from_marks(const Value& marks, int rank);
  [[nodiscard]] Statement from_matrix(const Collection& matrix);
  [[nodiscard]] Statement from_graph(const Collection& graph);
  [[nodiscard]] Statement uniform(int rank) const { return builder().from_bounds(rank, {}); }

 private:
  [[nodiscard]] MatroidBuilder builder() const {
    return {names_, workspace_.place(), workspace_.check(), workspace_.first_index()};
  }
  void set_names(std::vector<std::string> labels);
  void infer_names(const std::vector<Value>& sets);
  void require_order() const;
  [[nodiscard]] VariableSet set_of(const Value& list) const;
  [[nodiscard]] Statement from_independent_sets(MatroidBuilder::Sets sets) const;
  [[nodiscard]] Statement from_flats(MatroidBuilder::Sets flats) const;

  Workspace& workspace_;
  std::vector<std::string> names_;
  std::map<std::string, int> index_;
  bool is_given_ = false;
  bool is_ordered_ = true;
};

}  // namespace clrp::io
