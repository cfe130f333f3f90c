#include <fmt/core.h>

#include "core/algebra/coordinates.h"
#include "core/problem/code_check.h"
#include "io/export/dot_writer.h"
#include "io/report/answer_text.h"
#include "io/stored/result_reader.h"
#include "io/text/output_file.h"
#include "search/entry/solve.h"
#include "search/orbits/orbits.h"
#include "search/run/child_process.h"
#include "tools/clrp/flags.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"

namespace clrp::cli {
namespace {

constexpr std::size_t kLargestTree = 2000;

std::string tree_of(const Question& question, const RunControl& control) {
  std::vector<TreeNode> nodes;
  OrbitSettings settings;
  settings.on_tree_node = [&](const TreeNode& node) {
    if (nodes.size() == kLargestTree)
      throw InputError(fmt::format("the tree is too large to draw: the limit is {} nodes", kLargestTree));
    nodes.push_back(node);
  };
  const EnumerateResult result = enumerate(question.problem, control, {}, settings);
  if (!result.count) throw Stopped{result.stop};
  return io::draw_generation_tree(question.statement, nodes);
}

Arrangement saved_code(const std::string& path, const Statement& statement) {
  io::InputFile file(path);
  while (const std::optional<io::SavedResult> result = io::read_result(file)) {
    if (!result->code) continue;
    return at_place(result->place, [&] {
      const Arrangement code = result->arrangement(Field::of(result->field.value_or(2)));
      if (code.size() != statement.size()) throw InputError("the code is for a problem of another size");
      const auto fault =
          find_fault(make_problem(statement, code.field(), {.dims = code.dims()}), code, statement.names);
      if (fault) throw InputError("the code is no solution: " + *fault);
      return in_standard_basis(code);
    });
  }
  throw io::Place{file.name()}.error("there is no code in it to draw");
}

std::optional<Arrangement> code_to_show(const DrawOptions& options, const Statement& statement,
                                        const RunControl& control) {
  if (options.code_file) return saved_code(*options.code_file, statement);
  if (!options.codes.dims && !options.codes.singletons && !options.codes.rank) return std::nullopt;
  const SolveResult result =
      solve(Question({}, statement, parse_field(options.codes), parse_class(options.codes)), control);
  if (result.answer == Answer::kUnknown) throw Stopped{result.stop};
  if (!result.code) throw InputError("there is no such code to draw");
  return result.code;
}

std::string dot_of(const DrawOptions& options, const Statement& statement, const RunControl& control) {
  if (options.tree)
    return tree_of({{}, statement, parse_field(options.codes), parse_class(options.codes)}, control);
  if (statement.messages() == 0)
    throw InputError("only a network or an access structure has a picture; any problem has a --tree");
  const std::optional<Arrangement> code = code_to_show(options, statement, control);
  const Arrangement* shown = code ? &*code : nullptr;
  return statement.kind == Kind::kNetwork ? io::draw_network(statement, shown)
                                          : io::draw_access_structure(statement, shown);
}

std::string svg_of(const std::string& dot, const RunControl& control) {
  const std::optional<ChildOutput> child = run_child({"dot", "-Tsvg"}, dot, control);
  if (!child)
    throw InputError(
        "SVG needs Graphviz's dot on the PATH; on Debian or Ubuntu, install the package graphviz");
  if (child->succeeded) return child->output;
  complain(child->errors);
  throw Stopped{Stop::kHelperFailed};
}

}  // namespace

ExitStatus run_draw(const DrawOptions& options) {
  const RunLimits limits(options.run);
  const Statement statement = load_statement(options.input, options.codes);
  if (options.output) io::require_writable(*options.output);
  const Stop stop = run_until_stopped([&] {
    const RunControl control = limits.start();
    std::string picture = dot_of(options, statement, control);
    if (options.svg || options.output.value_or("").ends_with(".svg")) picture = svg_of(picture, control);
    if (options.output) {
      io::write_file(*options.output, picture);
    } else {
      print(picture);
    }
  });
  if (stop != Stop::kNone) complain(fmt::format("there is no picture, because {}", io::describe_stop(stop)));
  return stop == Stop::kNone ? kAnswered : kStopped;
}

}  // namespace clrp::cli
