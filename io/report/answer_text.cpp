#include "io/report/answer_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "io/report/code_text.h"
#include "io/report/linear_code.h"
#include "io/report/problem_text.h"
#include "io/report/proof_text.h"
#include "io/report/stop_text.h"

namespace clrp::io {
namespace {

std::string_view noun_of(Kind kind) {
  switch (kind) {
    case Kind::kNetwork:
      return "linear network code";
    case Kind::kSharing:
      return "linear secret sharing scheme";
    case Kind::kRankVector:
      return "representation";
    case Kind::kGeneral:
      break;
  }
  return "linear code";
}

std::string describe(Range range) {
  if (range.low > range.high) return "none fits both the dimensions and --rank";
  return range.low == range.high ? std::to_string(range.low) : fmt::format("{} to {}", range.low, range.high);
}

std::string describe(const DimSet& dims) {
  const Range range = extent(dims);
  if (dims.count() == 1) return fmt::format("= {}", range.low);
  if (dims.any() && dims == dims_between(0, range.high)) return fmt::format("<= {}", range.high);
  std::vector<int> members;
  for (int dim = range.low; dim <= range.high; ++dim) {
    if (dims[dim]) members.push_back(dim);
  }
  return fmt::format("in {{{}}}", fmt::join(members, ","));
}

std::string describe_dims(const Statement& statement, const std::vector<DimSet>& dims) {
  if (statement.size() > 1 && std::ranges::count(dims, dims.front()) == statement.size()) {
    return "each " + describe(dims.front());
  }
  std::vector<std::string> parts;
  parts.reserve(dims.size());
  for (int i = 0; i < statement.size(); ++i) parts.push_back(statement.names[i] + " " + describe(dims[i]));
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// Exact dimensions are the paper's convention, and an easy way to get a no that was not meant.
std::string at_most_hint(const Question& question) {
  const Statement& statement = question.statement;
  if (statement.kind != Kind::kNetwork || question.options.at_most || question.options.dims.empty())
    return "";
  std::vector<int> given;
  given.reserve(statement.names.size());
  for (const DimSet& dims : question.problem.code_class.dims) given.push_back(extent(dims).high);
  const int total = std::reduce(given.begin(), given.begin() + statement.sources);
  for (int edge = statement.sources; edge < statement.size(); ++edge) {
    int received = total;
    for (const Arrow& arrow : statement.arrows) {
      int inputs = 0;
      for (const int input : arrow.from) inputs += given[input];
      if (arrow.to.contains(edge)) received = std::min(received, inputs);
    }
    if (received < given[edge]) {
      return fmt::format(
          "\nDimensions are exact, and {} was given {} but can receive only {}.\nTo treat them as "
          "capacities, add --at-most.\n",
          statement.names[edge], given[edge], received);
    }
  }
  return "";
}

std::string describe_minor(const Statement& statement, const Minor& minor) {
  const auto listed = [&](VariableSet set) {
    return set.empty() ? "nothing" : name_list(statement.names, set);
  };
  return fmt::format(
      "\nA minor of rank {} on {} elements is already impossible:\n  keep: {}\n  contract: {}\n  delete: "
      "{}\n",
      minor.rows().size(), minor.elements.size(), listed(minor.elements), listed(minor.contracted()),
      listed(statement.all() - minor.elements - minor.basis));
}

std::string describe_core(const Question& question, const SolveResult& result) {
  if (result.minor) return describe_minor(question.statement, *result.minor);
  if (result.core.empty()) return "";
  return fmt::format(
      "\nA part is already impossible, given the whole rank and what the other constraints imply for it.\n"
      "It has these {} of the {} variables:\n  {}\n",
      result.core.size(), question.statement.size(), name_list(question.statement.names, result.core));
}

/// What a no rests on, and how far it reaches.
std::string describe_reason(const Question& question, const SolveResult& result, const std::string& effort) {
  const bool is_for_all = result.scope == Scope::kAllCodes;
  if (result.proof) {
    const Rule strongest = result.proof->strongest_rule();
    const std::string_view rounding =
        ", and from dimensions being whole numbers.\nThat says nothing of non-linear codes";
    return fmt::format("This follows from {}{}.\n{}\n{}, and what is left is false.\n",
                       describe_rules(strongest),
                       is_for_all                      ? ", so there is no non-linear code either"
                       : result.proof->holds_for_all() ? rounding
                                                       : "",
                       describe_core(question, result), describe_proof(question.statement, *result.proof));
  }
  if (result.stats.settled_by == kSingletonBound)
    return "Singleton's bound rules this out, over every field and for non-linear codes.\n";
  if (question.problem.is_by_distance() && result.scope == Scope::kThisField)
    return fmt::format(
        "The search was exhaustive {}.\nThat says nothing of other fields, or of non-linear codes.\n",
        effort);
  if (is_for_all)
    return "The constraints and Shannon's inequalities alone rule this out, over every field and for "
           "non-linear codes.\n" +
           describe_core(question, result);
  if (result.scope == Scope::kEveryField) {
    return "The constraints and Shannon's inequalities rule this out over every field, once ranks are "
           "rounded to\nwhole dimensions. That says nothing of non-linear codes.\n" +
           describe_core(question, result);
  }
  if (result.stats.model == "matroid")
    return fmt::format(
        "The search was exhaustive {}.\nThat says nothing of other fields: `clrp fields` looks at them "
        "all.\n{}",
        effort, describe_core(question, result));
  return fmt::format(
      "The {} {}.\nThat says nothing of other fields or dimensions, or of non-linear codes.\n--engine bounds "
      "looks for a proof over every field.\n{}",
      result.stats.engine == "groebner" ? "path-gain equations have no solution" : "search was exhaustive",
      effort, describe_core(question, result));
}

}  // namespace

std::string_view answer_name(Answer answer) {
  if (answer == Answer::kUnknown) return "unknown";
  return answer == Answer::kYes ? "yes" : "no";
}

std::string describe_class_briefly(const ClassOptions& codes) {
  std::vector<std::string> parts;
  const auto add_range = [&](std::string_view name, const std::optional<Range>& range) {
    if (range)
      parts.push_back(range->low == range->high ? fmt::format("{} {}", name, range->low)
                                                : fmt::format("{} {}..{}", name, range->low, range->high));
  };
  if (!codes.dims.empty())
    parts.push_back(fmt::format("{} {}", codes.at_most ? "at most" : "dims", fmt::join(codes.dims, ",")));
  if (!codes.singletons.empty())
    parts.push_back(fmt::format("singletons {}", fmt::join(codes.singletons, ",")));
  if (codes.scale != 1) parts.push_back(fmt::format("scale {}", codes.scale));
  add_range("rank", codes.rank);
  add_range("simple size", codes.simple_size);
  if (codes.distances.distance != 0) parts.push_back(fmt::format("distance {}", codes.distances.distance));
  if (codes.distances.dual != 0) parts.push_back(fmt::format("dual distance {}", codes.distances.dual));
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string_view describe_stop(Stop stop) {
  switch (stop) {
    case Stop::kTimeLimit:
    case Stop::kBudgetSpent:
      return "the time limit was reached";
    case Stop::kInterrupted:
      return "it was interrupted";
    case Stop::kOutOfMemory:
      return "memory ran out";
    case Stop::kRankLimit:
      return "ranks past the limit (64 over GF(2), 32 otherwise) could not be searched";
    case Stop::kTooManyCandidates:
      return "a step had too many candidates to list";
    case Stop::kOverflow:
      return "a number or a table would pass its limit";
    case Stop::kHelperFailed:
      return "the program that it runs failed, perhaps for lack of memory";
    case Stop::kSmallerEdges:
      return "the code that was found has smaller edges, which --at-most would accept";
    case Stop::kProgramTooLarge:
      return "the linear program is too large to solve exactly";
    case Stop::kBoundsTooWeak:
      return "the bounds do not rule a code out, and cannot find one";
    case Stop::kNone:
      break;
  }
  return "it was complete";
}

std::string describe_class(const Question& question) {
  const CodeClass& codes = question.problem.code_class;
  std::string text = fmt::format("  dimensions: {}\n  rank: {}\n",
                                 describe_dims(question.statement, codes.dims), describe(codes.rank));
  if (question.options.scale != 1)
    text += fmt::format("  every rank multiplied by {}\n", question.options.scale);
  if (question.options.simple_size)
    text += fmt::format("  distinct non-zero subspaces: {}\n", describe(codes.simple_size));
  const Distances distances = question.options.distances;
  if (distances.distance != 0) text += fmt::format("  distance: at least {}\n", distances.distance);
  if (distances.dual != 0) text += fmt::format("  dual distance: at least {}\n", distances.dual);
  return text;
}

std::string describe_answer(const Question& question, const SolveResult& result, const LimitCheck& check) {
  const std::string subject =
      fmt::format("{} over {}", noun_of(question.statement.kind), question.problem.field->name());
  const std::string effort = fmt::format(
      "({} engine, {}{}{:.3g} s)", result.stats.engine,
      result.stats.model == "sparse" ? "sparse model, " : "",
      result.stats.nodes == 0 ? "" : fmt::format("{} nodes, ", result.stats.nodes), result.stats.seconds);
  if (result.code) {
    std::vector<DimSet> dims;
    dims.reserve(result.code->size());

    for (const int dim : result.code->dims()) dims.push_back(dims_between(dim, dim));
    return fmt::format(
        "Yes: {} has a {} with\n  dimensions: {}\n  rank: {}\n{}\nVerified against every constraint {}.\n",
        question.title, subject, describe_dims(question.statement, dims), result.code->ambient(),
        question.problem.is_by_distance() ? describe_linear_code(*result.code)
                                          : "\n" + describe_code(question.statement, *result.code, check),
        effort);
  }
  if (result.answer == Answer::kUnknown) {
    return fmt::format(
        "Unknown: {} may or may not have a {} with\n{}\nThe search is incomplete, because {} {}.\n",
        question.title, subject, describe_class(question), describe_stop_of(result), effort);
  }
  return fmt::format(
      "No: {} has no {} with\n{}{}\n{}{}", question.title,
      result.proof ? fmt::format("{} over any field", noun_of(question.statement.kind)) : subject,
      describe_class(question), question.problem.is_by_distance() ? "" : describe_reading(question.statement),
      describe_reason(question, result, effort), at_most_hint(question));
}

std::string describe_answer_briefly(std::size_t line, std::string_view name, const SolveResult& result) {
  std::string text = fmt::format("{}: {}", line, answer_name(result.answer));
  if (result.proof) text += " (over every field)";
  if (result.answer == Answer::kUnknown) text += fmt::format(" ({})", describe_stop_of(result));
  for (int i = 0; result.code && i < result.code->size(); ++i) {
    std::vector<std::string> rows;
    for (const Vector& row : (*result.code)[i].basis())
      rows.push_back(fmt::format("{}", fmt::join(row, " ")));
    text += fmt::format(" [{}]", fmt::join(rows, "; "));
  }
  return fmt::format("{}{}{}\n", text, name.empty() ? "" : "  # ", name);
}

}  // namespace clrp::io
