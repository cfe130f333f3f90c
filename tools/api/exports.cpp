// The calls that write a problem or a code for other programs.
#include "clrp/solver.h"

#include "core/algebra/coordinates.h"
#include "core/trusted/code_checker.h"
#include "io/export/algebra_writer.h"
#include "io/export/dot_writer.h"
#include "io/read/catalog.h"
#include "io/report/problem_text.h"
#include "tools/api/problem_state.h"

namespace clrp::solver {
namespace {

Arrangement checked_solution(const Statement& statement, const Witness& witness) {
  const Field& field = Field::of(witness.field);
  const trusted::Code code(field.order(), trusted::written(witness.code));
  if (code.size() != statement.size()) throw InputError("the code is for a problem of another size");
  if (const auto fault = trusted::fault_in(code, statement, {.dims = code.dims()}))
    throw InputError("the code is no solution: " + *fault);
  return in_standard_basis(
      Arrangement::of_any_rank(field, static_cast<int>(code.length()), code.subspaces()));
}

}  // namespace

std::vector<CatalogEntry> Problem::catalog() {
  std::vector<CatalogEntry> entries;
  for (io::CatalogEntry& entry : io::catalog_entries())
    entries.push_back({std::move(entry.name), std::move(entry.description)});
  return entries;
}

std::string Problem::show() const { return io::problem_text(state_->statement); }

std::string Problem::draw(const std::optional<Witness>& witness) const {
  const Statement& statement = state_->statement;
  if (statement.messages() == 0) throw InputError("only a network or an access structure has a picture");
  const std::optional<Arrangement> code =
      witness ? std::optional(checked_solution(statement, *witness)) : std::nullopt;
  const Arrangement* shown = code ? &*code : nullptr;
  return statement.kind == Kind::kNetwork ? io::draw_network(statement, shown)
                                          : io::draw_access_structure(statement, shown);
}

std::string Problem::script(const Witness& witness, std::string_view language) const {
  const auto* name = std::ranges::find(io::kLanguageNames, language);
  if (name == io::kLanguageNames.end()) throw InputError("there is no script for " + std::string(language));
  const Arrangement code = checked_solution(state_->statement, witness);
  const io::AlgebraWriter writer(static_cast<io::Language>(name - io::kLanguageNames.begin()),
                                 state_->statement, code.field(), state_->distances.any());
  return writer.header() + writer.code(code) + writer.footer("yes");
}

}  // namespace clrp::solver
