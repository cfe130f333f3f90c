#include "io/read/transcripts/call.h"

#include <fmt/format.h>

namespace clrp::io {

const Value& Call::peek() const {
  if (left() == 0) throw workspace_.error(fmt::format("{} needs more arguments", io::quoted(name_)));
  return placed_[next_];
}

const Value& Call::take() {
  const Value& value = peek();
  ++next_;
  return value;
}

std::optional<Value> Call::take_named(const std::string& key) {
  auto node = named_.extract(key);
  return node ? std::optional(std::move(node.mapped())) : std::nullopt;
}

bool Call::take_flag(const std::string& key) {
  const Value flag = take_named(key).value_or(false);
  if (flag.as<bool>() == nullptr) throw workspace_.error(fmt::format("{} is true or false", io::quoted(key)));
  return std::get<bool>(flag);
}

void Call::finish() const {
  if (!named_.empty())
    throw workspace_.unread(
        fmt::format("{} with the argument {}", io::quoted(name_), io::quoted(named_.begin()->first)));
  if (left() > 0)
    throw workspace_.unread(
        fmt::format("{} with {} as argument {}", io::quoted(name_), Workspace::describe(peek()), next_ + 1));
}

InputError Call::unread() const { return workspace_.unread(io::quoted(name_ + "(...)")); }

Value evaluate(Call call) {
  for (const auto function : {&matroid_operation, &matroid_constructor, &matrix_function, &code_function,
                              &graph_function, &ring_function, &list_edit, &list_function}) {
    if (std::optional<Value> value = function(call)) {
      call.finish();
      return std::move(*value);
    }
  }
  throw call.unread();
}

}  // namespace clrp::io
