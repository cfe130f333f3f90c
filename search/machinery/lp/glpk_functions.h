// GLPK is loaded on first use. With the five libraries that it needs, loading it at the start would add a
// tenth to the time of an easy question.
#pragma once

#include <glpk.h>

// clang-format off
#define CLRP_GLPK_FUNCTIONS(X) \
  X(add_cols) X(add_rows) X(at_error) X(create_prob) X(delete_prob) X(error_hook) \
  X(exact) X(free_env) X(get_col_prim) X(get_col_stat) X(get_row_dual) X(get_row_stat) \
  X(get_status) X(init_env) X(init_smcp) X(set_col_bnds) X(set_mat_row) X(set_obj_coef) \
  X(set_row_bnds) X(simplex) X(std_basis) X(term_hook) X(init_iocp) X(intopt) \
  X(ios_reason) X(ios_terminate) X(mip_col_val) X(mip_status) X(set_col_kind) X(get_it_cnt)
// clang-format on

namespace clrp::lp {

/// Each member is GLPK's function of that name, without its glp_.
struct GlpkFunctions {
#define CLRP_DECLARE(name) decltype(&glp_##name) name;
  CLRP_GLPK_FUNCTIONS(CLRP_DECLARE)
#undef CLRP_DECLARE
};

/// Throws InputError if the library cannot be loaded.
[[nodiscard]] const GlpkFunctions& glpk();

}  // namespace clrp::lp
