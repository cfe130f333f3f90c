#include <fmt/format.h>

#include "core/algebra/coordinates.h"
#include "io/export/dot_writer.h"
#include "io/report/answer_text.h"
#include "io/stored/result_reader.h"
#include "io/text/output_file.h"
#include "search/machinery/run/child_process.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

constexpr std::size_t kLargestTree = 2000;

std::string tree_of(const Question& question, const RunControl& control) {
  std::vector<TreeNode> nodes;
  ClassifySettings settings;
  settings.on_tree_node = [&](const TreeNode& node) {
    if (nodes.size() == kLargestTree)
      throw InputError(fmt::format("the tree is too large to draw: the limit is {} nodes", kLargestTree));
    nodes.push_back(node);
  };
  const EnumerateResult result = classify(question, control, settings);
  if (!result.count) throw Stopped{result.stop};
  return io::draw_generation_tree(question.statement, nodes);
}

Arrangement saved_code(const std::string& path, const Statement& statement, const RunControl& control) {
  io::InputFile file = open_input(path, control);
  while (const std::optional<io::SavedResult> result = io::read_result(file)) {
    const trusted::Claims& claims = result->claims;
    if (!claims.code) continue;
    return at_place(result->place, [&] {
      const Field& field = Field::of(claims.field.value_or(2));
      const trusted::Code code(field.order(), claims.code.value_or(trusted::WrittenCode()));
      if (code.size() != statement.size()) throw InputError("the code is for a problem of another size");
      if (const auto fault = trusted::fault_in(code, statement, {.dims = code.dims()}, control.limit_check()))
        throw InputError("the code is no solution: " + *fault);
      return in_standard_basis(
          Arrangement::of_any_rank(field, static_cast<int>(code.length()), code.subspaces()));
    });
  }
  throw io::Place{file.name()}.error("there is no code in it to draw");
}

std::string rendered(const std::string& dot, const std::string& format, const RunControl& control) {
  control.announce("Graphviz");
  const std::optional<ChildOutput> child = run_child({"dot", "-T" + format}, dot, control);
  if (!child)
    throw InputError(
        "a picture other than DOT needs Graphviz's dot on the PATH; on Debian or Ubuntu, install the package "
        "graphviz");
  if (child->succeeded) return child->output;
  complain(child->errors);
  throw Stopped{Stop::kHelperFailed};
}

struct DrawOptions {
  InputFlags input;
  ClassFlags codes;
  RunFlags limits;
  std::optional<std::string> code_file;
  std::optional<std::string> output;
  bool tree = false;
  bool svg = false;

  void declare(FlagSet& flags) {
    flags.value("--code", "RESULT", code_file, &parse_text,
                "Show this saved code; or give --dims to find one");
    flags.toggle("--tree", tree, "Draw the generation tree of the class instead");
    flags.toggle("--svg", svg, "SVG through Graphviz, and not DOT");
    flags.value("-o,--output", "PATH", output, &parse_text,
                "Write there, as SVG, PDF, PNG, JPEG or PostScript if the name ends so");
    codes.declare(flags);
    input.declare(flags);
    limits.declare(flags);
  }

  /// As Graphviz names it, or empty for DOT.
  [[nodiscard]] std::string format() const {
    const std::string extension = extension_of(output.value_or(""));
    const bool is_picture = io::has(" svg pdf png jpg jpeg gif eps ps ", fmt::format(" {} ", extension));
    if (!is_picture) require_text_name("draw", output);
    if (svg && extension != "svg" && (is_picture || extension == "dot" || extension == "gv"))
      throw InputError(fmt::format("--svg does not go with a name that ends in .{}", extension));
    if (svg) return "svg";
    return is_picture ? extension : "";
  }

  [[nodiscard]] std::string dot(CommandRunner& runner) const {
    const RunControl& control = runner.control();
    if (tree) return tree_of(load_question(input, codes, control).with_rank_table("a tree"), control);
    const Statement statement = load_statement(input, codes.options, control);
    if (statement.messages() == 0)
      throw InputError("only a network or an access structure has a picture; any problem has a --tree");
    std::optional<Arrangement> code;
    if (code_file) {
      code = saved_code(*code_file, statement, control);
    } else if (codes.options.bounds_dimensions()) {
      const Question question(input.title(), statement, codes.field(), codes.options, control.limit_check());
      SolveResult result =
          solve(question, runner.begin_search({[&] { return identity_of(question, SolveSettings()); }}));
      std::ignore = runner.end_search(result.stop == Stop::kNone);
      if (result.answer == Answer::kUnknown) throw Stopped{result.stop};
      if (!result.code) throw InputError("there is no such code to draw");
      code = std::move(result.code);
    }
    const Arrangement* shown = code ? &*code : nullptr;
    return statement.kind == Kind::kNetwork ? io::draw_network(statement, shown)
                                            : io::draw_access_structure(statement, shown);
  }

  [[nodiscard]] ExitStatus run() const {
    if (limits.checkpoint && (tree || code_file || !codes.options.bounds_dimensions()))
      throw InputError(
          "--checkpoint saves the search for a code, so it needs --dims, and neither --tree nor --code");
    CommandRunner runner(limits, input, {{"--output", output}}, {{"--code", code_file}});
    const std::string picture_format = format();
    if (output) io::require_writable(*output);
    const Stop stop = run_until_stopped([&] {
      std::string picture = dot(runner);
      if (!picture_format.empty()) picture = rendered(picture, picture_format, runner.control());
      output ? io::write_file(*output, picture) : print(picture);
    });
    if (stop != Stop::kNone)
      complain(fmt::format("there is no picture, because {}", io::describe_stop(stop)));
    return stop == Stop::kNone ? kAnswered : kStopped;
  }
};

}  // namespace

const Command kDrawCommand{"draw", "Draw a network, an access structure or the generation tree", R"(Examples:
  clrp draw fano-net --dims 1 -o fano.svg
  clrp draw my.clrp --code result.json > my.dot
  clrp draw hn1 --tree --rank 3 --singletons 1,2 --simple-size 6 --svg)",
                           &declare_options<DrawOptions>};

}  // namespace clrp::cli
