#include "io/read/transcripts/effects.h"

#include <algorithm>
#include <array>

namespace clrp::io {
namespace {

/// These give a number, a text or a list of sets, and change nothing.
bool is_question(std::string_view name) {
  constexpr std::string_view kQuestions =
      " print println show display latex pretty_print str repr type typeof len length size rank corank "
      "full_rank "
      "full_corank nrows ncols dimensions det determinant base_ring parent girth bases nonbases bases_count "
      "circuits "
      "cocircuits nonspanning_circuits circuit_closures flats hyperplanes independent_sets loops coloops "
      "groundset "
      "groundSet groundset_list matroid_groundset closure components connectivity connected_components "
      "tutte_polynomial tuttePolynomial characteristic_polynomial characteristicPolynomial "
      "automorphism_group "
      "representation realization_space realization f_vector fVector whitney_numbers isomorphism equals "
      "describe peek "
      "toString numRows numColumns numcols numrows Print Display View Length Size RankMat DisplayCode "
      "proverep proverate_groebner proverate "
      "provess proveregion minimum_distance weight_distribution weight_enumerator spectrum dimension "
      "covering_radius "
      "permutation_automorphism_group MinimumDistance MinimumWeight WeightDistribution CodeWeightEnumerator "
      "automorphism_group_gens order Order Dimension WordLength Redundancy CoveringRadius AutomorphismGroup ";
  const bool is_predicate = name.size() > 3 &&
                            (name.starts_with("is") || name.starts_with("Is") || name.starts_with("has") ||
                             name.starts_with("are")) &&
                            has_any(name.substr(2, 2), "_ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  return is_predicate || name.starts_with("n_") || name.starts_with("num_") || is_one_of(name, kQuestions);
}

/// These may give something that shares items with their arguments, but they change nothing.
bool is_harmless(std::string_view name) {
  return is_question(name) || name.ends_with("Code") || name.ends_with("_code") ||
         is_one_of(name,
                   " parity_check_matrix generator_matrix systematic_generator_matrix punctured shortened "
                   "CheckMat GeneratorMat ") ||
         is_one_of(name,
                   " list tuple set frozenset Set sorted sum min max all any range enumerate zip map filter "
                   "count index "
                   "Matroid Matrix matrix vector Graph GF echelon_form rref transpose rows columns kernel "
                   "right_kernel "
                   "plot edges vertices format join in if and or not for List Sum Maximum Minimum Filtered ");
}

}  // namespace

std::vector<std::string_view> possible_targets(ScriptTokens tokens, Dialect dialect) {
  std::vector<std::string_view> targets;
  // For each open bracket: the names in it since a statement could have begun, and whether it is a call's.
  struct Level {
    std::vector<std::string_view> names;
    bool is_call = false;
  };
  std::vector<Level> levels(1);
  bool is_binding = false;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const ScriptToken& token = tokens[i];
    const bool is_member = i > 0 && tokens[i - 1].is(".");
    if (token.is(";") || token.is_named(" do then else ") ||
        (levels.size() == 1 && (token.starts_line || token.is(":")))) {
      levels.back().names.clear();
      is_binding = false;
    }
    if (token.is_named(" for as del def function class global import Unbind ")) {
      // The variable of a comprehension is its own.
      is_binding = levels.size() == 1 || token.text != "for" || dialect == Dialect::kGap;
    } else if (token.is_named(" in from ")) {
      is_binding = false;
    } else if (token.is_name() && !is_member) {
      (is_binding ? targets : levels.back().names).push_back(token.text);
    } else if (token.opens()) {
      const bool follows_value = i > 0 && (tokens[i - 1].is_name() || tokens[i - 1].closes());
      if (i > 1 && tokens[i - 2].is_named(" def function ")) is_binding = false;
      levels.push_back({{}, follows_value && dialect != Dialect::kMacaulay2 && !token.starts_line});
    } else if (token.closes() && levels.size() > 1) {
      const Level inner = std::move(levels.back());
      levels.pop_back();
      if (!inner.is_call && levels.back().names.size() < 64)
        levels.back().names.insert(levels.back().names.end(), inner.names.begin(), inner.names.end());
    } else if (token.assigns() && !(levels.back().is_call && token.is("="))) {
      targets.insert(targets.end(), levels.back().names.begin(), levels.back().names.end());
      levels.back().names.clear();
    }
  }
  return targets;
}

bool may_edit_arguments(ScriptTokens tokens, Dialect dialect) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const bool is_called = i + 1 < tokens.size() && tokens[i + 1].is("(");
    const bool is_member = i > 0 && tokens[i - 1].is(".");
    // A loop's variable may stand for an item of the list.
    if (tokens[i].assigns() && i > 0 && (tokens[i - 1].is("]") || !tokens[i].is_among(" = := ")) &&
        dialect != Dialect::kMacaulay2)
      return true;
    if (!tokens[i].is_name()) continue;
    if (tokens[i].text == "del" || tokens[i].text.ends_with('!')) return true;
    if ((dialect == Dialect::kSage || dialect == Dialect::kGap) &&
        (is_called || (is_member && dialect == Dialect::kSage)) && !is_harmless(tokens[i].text))
      return true;
  }
  return false;
}

bool may_set_anything(ScriptTokens tokens) {
  if (tokens.size() > 1 && tokens[1].text == "Matroids.m2") return false;
  if (tokens[0].is_named(" from ") && tokens.back().is("*")) return true;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const bool has_argument = tokens[i + 1].is("(") ||
                              (tokens[i + 1].kind != ScriptToken::Kind::kSign && tokens[i].text != "input");
    if (has_argument &&
        tokens[i].is_named(" load attach run runfile exec eval sage_eval include Read value needs use "
                           "globals locals vars reset restore inject_variables var "))
      return true;
  }
  return tokens[0].is_named(" restart clearAll ");
}

bool names_earlier_result(const ScriptToken& token, const Script& script) {
  if (!script.has_prompts || !token.is_name()) return false;
  constexpr std::array kNames{" _ __ ___ Out ", " ans Out ", " oo ooo oooo ", " last last2 last3 "};
  const bool is_numbered = token.text.starts_with(script.dialect == Dialect::kMacaulay2 ? 'o' : '_') &&
                           to_integer(token.text.substr(1));
  return is_numbered || token.is_named(kNames[static_cast<std::size_t>(script.dialect)]);
}

bool defines_function(ScriptTokens tokens) {
  const bool is_short_form =
      tokens.size() > 3 && tokens[1].is("(") &&
      std::ranges::adjacent_find(tokens, [](const ScriptToken& a, const ScriptToken& b) {
        return a.is(")") && b.is("=");
      }) != tokens.end();
  return is_short_form || std::ranges::any_of(tokens, [](const ScriptToken& token) {
           return token.is("->") || token.is_named(" def class lambda function ");
         });
}

bool is_only_asked(ScriptTokens tokens, std::size_t at, Dialect dialect) {
  if (at + 2 < tokens.size() && tokens[at + 1].is(".") && is_question(tokens[at + 2].text)) return true;
  if (at > 0 && dialect == Dialect::kMacaulay2 && is_question(tokens[at - 1].text)) return true;
  int depth = 0;
  for (std::size_t i = at; i > 1 && at - i < 256; --i) {
    depth += (tokens[i - 1].closes() ? 1 : 0) - (tokens[i - 1].opens() ? 1 : 0);
    if (depth < 0 && tokens[i - 1].is("(") && is_question(tokens[i - 2].text)) return true;
    depth = std::max(depth, 0);
  }
  return false;
}

}  // namespace clrp::io
