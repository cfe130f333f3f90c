#include "io/read/transcripts/emitted_code.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/plain_algebra.h"
#include "io/read/transcripts/labels.h"
#include "io/read/transcripts/lists.h"
#include "io/read/transcripts/matrices.h"
#include "io/text/format_version.h"

namespace clrp::io {
namespace {

using Basis = std::vector<trusted::Row>;

Value emitted_entry(Session& session, const std::string& key) {
  const Binding& record = session.bindings().names.at("clrp");
  if (!record.value) throw InputError(record.doubt);
  return item_of(session.workspace(), *record.value, key);
}

/// Fills in the rank of `set` with each choice of the variables from `next` on. `span` is a basis for `set`.
void fill_ranks(Workspace& workspace, const trusted::PlainField& field, const std::vector<Basis>& code,
                const Basis& span, Subset set, std::size_t next, std::vector<std::int64_t>& ranks) {
  ranks[set] = std::ssize(span);
  for (; next < code.size(); ++next) {
    Basis larger = span;
    larger.insert(larger.end(), code[next].begin(), code[next].end());
    workspace.check()(larger.size() * larger.size());
    const std::size_t rank = trusted::reduce_rows(field, larger).size();
    larger.resize(rank);
    fill_ranks(workspace, field, code, larger, set | singleton(static_cast<int>(next)), next + 1, ranks);
  }
}

}  // namespace

std::vector<std::string> emitted_names(Session& session) {
  if (!session.bindings().names.contains("clrp")) return {};
  std::ignore = session.workspace().whole(emitted_entry(session, "format_version"), 1, kFormatVersion);
  std::vector<std::string> names = labels_of(session.workspace(), emitted_entry(session, "variables"));
  if (session.workspace().make_set({names.begin(), names.end()})->items.size() != names.size())
    throw session.workspace().error("the record 'clrp' names a variable twice");
  return names;
}

Statement emitted_code(Session& session) {
  Workspace& workspace = session.workspace();
  workspace.move_to(0);
  const std::vector<std::string> names = emitted_names(session);
  const std::vector<Value>& codes = workspace.sequence(emitted_entry(session, "codes")).items;
  if (codes.size() != 1)
    throw workspace.error(fmt::format("the script holds {} codes, and a problem is one", codes.size()));
  const Value field = emitted_entry(session, "field");
  if (field.as<Ring*>() == nullptr || std::get<Ring*>(field)->order == 0)
    throw workspace.error("the script's field is no finite field");
  const int order = std::get<Ring*>(field)->order;

  std::vector<Basis> code;
  std::size_t width = 0;
  for (const Value& subspace : workspace.ordered_sequence(codes[0]).items) {
    const Collection& matrix = *matrix_of(workspace, subspace, std::get<Ring*>(field));
    code.emplace_back();
    if (matrix.items.empty()) continue;
    if (std::exchange(width, matrix.columns) != 0 && !std::ranges::all_of(code, [&](const Basis& basis) {
          return basis.empty() || basis[0].size() == width;
        }))
      throw matrix.place.error("the subspaces of the code have rows of different lengths");
    for (const std::vector<mpq_class>& row : plain_matrix(workspace, matrix).rows) {
      code.back().emplace_back();
      for (const mpq_class& entry : row)
        code.back().back().push_back(static_cast<Element>(entry.get_num().get_ui()));
    }
  }
  if (code.size() != names.size())
    throw workspace.error("the code does not have one subspace for each variable");

  if (std::ranges::all_of(code, [](const Basis& basis) { return basis.size() <= 1; })) {
    MatroidBuilder::Rows rows(std::max<std::size_t>(width, 1), std::vector<mpq_class>(code.size()));
    for (std::size_t i = 0; i < code.size(); ++i) {
      for (std::size_t j = 0; j < width && !code[i].empty(); ++j) rows[j][i] = code[i][0][j];
    }
    return MatroidBuilder(names, workspace.place(), workspace.check()).from_matrix(order, rows);
  }
  if (code.size() > kMaxDenseVariables)
    throw workspace.error(fmt::format("the code has {} variables, but the limit for a rank vector is {}",
                                      code.size(), kMaxDenseVariables));
  std::vector<std::int64_t> ranks(std::size_t{1} << code.size());
  fill_ranks(workspace, trusted::PlainField::of(order), code, {}, 0, 0, ranks);
  Statement statement = rank_vector_statement(ranks, RankOrder::kMask, workspace.place());
  statement.names = names;
  return statement;
}

void require_one_scalar_code(Session& session) {
  if (!session.bindings().names.contains("clrp")) return;
  Workspace& workspace = session.workspace();
  workspace.move_to(0);
  const std::vector<Value>& codes = workspace.sequence(emitted_entry(session, "codes")).items;
  if (codes.size() != 1)
    throw workspace.error(fmt::format("the script holds {} codes, and not one", codes.size()));
  for (const Value& subspace : workspace.ordered_sequence(codes[0]).items) {
    if (const Collection* rows = Workspace::collection(subspace); rows != nullptr && rows->items.size() > 1)
      throw workspace.error(
          "a coordinate of the script's code is a block of several columns: to take each column as a "
          "coordinate, add a last line with just the name of the matrix");
  }
}

}  // namespace clrp::io
