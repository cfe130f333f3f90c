#pragma once

#include <optional>

#include "core/algebra/subspace.h"
#include "core/base/limit_check.h"
#include "core/statement/statement.h"

namespace clrp {

/// A verified code with one symbol for each message, made with no search. For a network, every edge forwards
/// all that it receives. For an access structure it is the better of the schemes of Benaloh and Leichter and
/// of Ito, Saito and Nishizeki. Nothing if that passes the rank limit or breaks a further constraint.
[[nodiscard]] std::optional<Arrangement> plain_code(const Statement& statement, const Field& field,
                                                    const LimitCheck& check = {});

/// For a network whose sources have these sizes: the code in which every edge forwards all that it receives,
/// less each symbol that no constraint needs. The edges in `first` lose theirs first. It is verified, and as
/// above there may be none.
[[nodiscard]] std::optional<Arrangement> routing_code(const Statement& network, const Field& field,
                                                      std::span<const int> sizes, VariableSet first,
                                                      const LimitCheck& check);

}  // namespace clrp
