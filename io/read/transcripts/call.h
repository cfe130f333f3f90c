#pragma once

#include <map>
#include <utility>

#include "io/read/transcripts/value.h"

namespace clrp::io {

/// A function or a method with its arguments. A method's object is the first. Whatever evaluates it must take
/// every argument.
class Call {
 public:
  Call(Workspace& workspace, std::string name, std::vector<Value> placed,
       std::map<std::string, Value> named = {})
      : workspace_(workspace), name_(std::move(name)), placed_(std::move(placed)), named_(std::move(named)) {}

  [[nodiscard]] Workspace& workspace() const { return workspace_; }
  /// A method's name starts with a dot.
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool is(std::string_view names) const { return is_one_of(name_, names); }

  /// Of the placed arguments that are not yet taken.
  [[nodiscard]] std::size_t left() const { return placed_.size() - next_; }
  /// These two throw InputError if there is none.
  [[nodiscard]] const Value& peek() const;
  const Value& take();
  std::optional<Value> take_named(const std::string& key);
  std::map<std::string, Value> take_all_named() { return std::exchange(named_, {}); }
  /// False if it is not given.
  bool take_flag(const std::string& key);

  /// Throws InputError if an argument is left.
  void finish() const;
  [[nodiscard]] InputError unread() const;

 private:
  Workspace& workspace_;
  std::string name_;
  std::vector<Value> placed_;
  std::size_t next_ = 0;
  std::map<std::string, Value> named_;
};

// Each evaluates the calls of its subject, and gives nothing for any other.
[[nodiscard]] std::optional<Value> list_function(Call& call);
[[nodiscard]] std::optional<Value> list_edit(Call& call);
[[nodiscard]] std::optional<Value> ring_function(Call& call);
[[nodiscard]] std::optional<Value> matrix_function(Call& call);
[[nodiscard]] std::optional<Value> code_function(Call& call);
[[nodiscard]] std::optional<Value> graph_function(Call& call);
[[nodiscard]] std::optional<Value> matroid_constructor(Call& call);
[[nodiscard]] std::optional<Value> matroid_operation(Call& call);

/// Throws InputError for a call that none of those knows.
[[nodiscard]] Value evaluate(Call call);

}  // namespace clrp::io
