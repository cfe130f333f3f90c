#pragma once

#include <string>
#include <vector>

#include "core/problem/question.h"
#include "core/problem/result.h"

namespace clrp::io {

/// The paper's w1 and R4 for variables such as X1 and X4; otherwise w_a and R_m. Without messages, H(A).
[[nodiscard]] std::vector<std::string> rate_names(const Statement& statement);

/// "R4 + R5 >= w1 + 2 w2"
[[nodiscard]] std::string describe_relation(const IntegerVector& coefficients, std::string_view relation,
                                            const std::vector<std::string>& names);

/// Inequalities, extreme rays, a code for each ray that needs one, and how the outer bound compares.
/// Without `has_class`, the codes are those that a search along the outer rays found.
[[nodiscard]] std::string describe_region(const Question& question, const RegionResult& region,
                                          bool has_class, const LimitCheck& check = {});

/// The H-representation and the V-representation, in the file format of lrs and cdd.
[[nodiscard]] std::string ine_file(const Statement& statement, const Cone& cone);
[[nodiscard]] std::string ext_file(const Statement& statement, const Cone& cone);

}  // namespace clrp::io
