#include "tools/clrp/run/input.h"

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "io/read/catalog.h"
#include "io/read/graphs/graph_reader.h"
#include "io/read/problem_reader.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {

void warn(const std::string& message) { complain("warning: " + message); }

io::InputFile open_input(const std::string& path, const RunControl& control) {
  // A limit of zero seconds must still let a short file be read, so that the report can name the question.
  return io::InputFile(path, [limits = control.aside(), looks = 0]() mutable {
    if (++looks > 2) limits.throw_if_stopped();
    return false;
  });
}

Statement load_statement(const InputFlags& input, const ClassOptions& codes, const RunControl& control) {
  if (input.is_batch())
    throw InputError("this command takes one problem, so not --format ranks, bases or graph6");
  if (input.file.empty()) {
    if (!input.size)
      throw InputError("give a FILE, or --size N for codes with no constraints but their class");
    const int most = codes.distances.any() ? kMaxVariables : input.most_without_file;
    if (*input.size > most)
      throw InputError("--size: '" + std::to_string(*input.size) + "' is not a whole number from 1 to " +
                       std::to_string(most));
    return numbered_statement(Kind::kGeneral, *input.size);
  }
  const bool order_matters = std::ranges::adjacent_find(codes.dims, std::not_equal_to()) != codes.dims.end();
  const io::ReadOptions options{
      input.format == InputFlags::Format::kAccess,
      input.order,
      input.size,
      order_matters,
      &warn,
      control.limit_check(),
      input.format == InputFlags::Format::kEdges ? io::EdgeLists::kAlways : input.edge_lists};
  std::string premises;
  for (const std::string& premise : input.premises) premises.append("\n").append(premise);
  if (input.is_claim()) return io::read_problem("prove: " + input.file + premises, input.title(), options);
  std::error_code error;
  const std::filesystem::file_type type = std::filesystem::status(input.file, error).type();
  const bool missing = type == std::filesystem::file_type::not_found;
  if (input.file != "-" && (missing || type == std::filesystem::file_type::directory)) {
    if (std::optional<std::string> text = io::catalog_text(input.file))
      return io::read_problem(*text + premises, input.file, {.size = options.size, .check = options.check});
    if (missing) throw io::Place{input.file}.error("no such file, and no such problem in `clrp catalog`");
  }
  io::InputFile file = open_input(input.file, control);
  std::string text = file.read_all();
  if (!premises.empty()) text = io::clean_text(std::move(text), {file.name()}) + premises;
  Statement statement = io::read_problem(std::move(text), file.name(), options);
  if (!statement.rates.names.empty() && !input.uses_rates)
    warn(io::Place{file.name()}.message("only `tradeoff` uses the lines that have a rate or a constant"));
  if (!statement.claims.empty() && !input.uses_claims)
    warn(io::Place{file.name()}.message("only `prove` uses the claim"));
  return statement;
}

InputFlags with_graph6_recognised(InputFlags input) {
  std::error_code error;
  if (input.format != InputFlags::Format::kAuto || !std::filesystem::is_regular_file(input.file, error))
    return input;
  std::ifstream file(input.file);
  std::array<char, 2048> line{};
  for (int count = 0; count < 2; ++count) {
    file.getline(line.data(), line.size());
    if (!io::looks_like_graph6(io::trimmed(line.data()))) return input;
  }
  input.format = InputFlags::Format::kGraph6;
  return input;
}

Question load_question(const InputFlags& input, const ClassFlags& codes, const RunControl& control) {
  Statement statement = load_statement(input, codes.options, control);
  const bool is_bare_code = input.file.empty() && codes.options.distances.any();
  if (is_bare_code && codes.options.rank && codes.options.dims.empty() && codes.options.singletons.empty())
    warn("each coordinate may be a subspace of any dimension; for a usual linear code, add --dims 1");
  const std::string title = is_bare_code ? "length " + std::to_string(statement.size()) : input.title();
  const std::string place = input.file.empty() ? title : input.file;
  return at_place({place}, [&] {
    return Question(title, std::move(statement), codes.field(), codes.options, control.limit_check());
  });
}

io::BatchFormat batch_format(const InputFlags& input, const ClassOptions& codes) {
  if (input.format != InputFlags::Format::kBases)
    return {std::nullopt, input.size, input.order, input.format == InputFlags::Format::kGraph6};
  if (!input.size || !codes.rank || codes.rank->low != codes.rank->high)
    throw InputError("--format bases needs the matroids' --size and --rank");
  return {codes.rank->low, input.size};
}

}  // namespace clrp::cli
