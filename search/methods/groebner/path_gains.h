// The path-gain formulation of Subramanian and Thangaraj, on the multigraph of the paper's appendix.
//
// An edge of rate r becomes r unit edges, each of which sees every symbol of the edge's inputs. A sink
// becomes a decoder for each symbol that it wants. Unfolding the graph from each decoder gives a tree, whose
// nodes are copies of unit edges and whose leaves are the paths from the source symbols. Each path has one
// unknown gain.
//
// A copy carries the sum of the gains below it, for each source symbol. A code exists just if every decoder's
// root carries exactly its symbol, and all the copies of one unit edge carry multiples of one vector.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/algebra/subspace.h"
#include "core/problem/question.h"

namespace clrp::groebner {

class PathGains {
 public:
  /// Throws InputError if the question is not a plain network with given rates, or the system is too large.
  explicit PathGains(const Question& question);

  [[nodiscard]] std::size_t unknowns() const { return path_sources_.size(); }

  /// Prints "no", or "yes" and then the value of each unknown, and then "end".
  [[nodiscard]] std::string singular_script() const;

  /// The code of a solution. Each edge is then filled up to its rate, as far as its inputs allow.
  [[nodiscard]] Arrangement code_of(const std::vector<Element>& gains) const;

 private:
  /// The paths below one node of a tree, which are numbered consecutively.
  struct Copy {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  struct Decoder {
    Copy root;
    int wanted = 0;
  };

  [[nodiscard]] std::vector<int> symbols_of(VariableSet variables) const;
  void require_small() const;
  Copy unfold(VariableSet inputs);
  /// For each source symbol, the sum of its paths' unknowns.
  [[nodiscard]] std::vector<std::string> sums_of(Copy copy) const;

  const Field* field_;
  int source_count_;
  NetworkLayout layout_;
  /// Symbols are numbered through the variables: first the sources', and then the unit edges.
  std::vector<int> first_symbol_;
  /// By symbol: the variables that it is made from.
  std::vector<VariableSet> inputs_;

  std::vector<int> path_sources_;
  std::vector<std::vector<Copy>> copies_;
  std::vector<Decoder> decoders_;
};

}  // namespace clrp::groebner
