#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "io/report/problem_text.h"
#include "io/text/output_file.h"
#include "tools/clrp/paper/experiments.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/paths.h"

namespace clrp::cli {
namespace {

struct ListedQuestion {
  std::string problem;
  ClassFlags codes;
  std::optional<Answer> expected;
};

void set_flag(std::string_view name, const std::string& value, ListedQuestion& question) {
  FlagSet flags;
  question.codes.declare(flags);
  flags.choice("--expect", question.expected, {{"yes", Answer::kYes}, {"no", Answer::kNo}}, "");
  const auto flag = std::ranges::find(flags.all(), fmt::format("--{}", name), &Flag::long_name);
  if (flag == flags.all().end() || (flag->kind == Flag::Kind::kToggle && !value.empty())) {
    throw InputError(fmt::format("{} is not a class flag, or --expect with yes or no",
                                 io::quoted(fmt::format("--{} {}", name, value))));
  }
  flag->set(value);
}

/// A problem, and then flags as on the command line.
ListedQuestion parse_line(std::string_view text) {
  const auto next_part = [&] {
    const std::size_t end = std::min(text.find(" --"), text.size());
    const std::string_view part = io::trimmed(text.substr(0, end));
    text.remove_prefix(std::min(end + 3, text.size()));
    return part;
  };
  ListedQuestion question{std::string(next_part())};
  while (!text.empty()) {
    const std::string_view part = next_part();
    const std::string_view flag = part.substr(0, part.find_first_of(" ="));
    set_flag(flag, std::string(io::trimmed(part.substr(std::min(flag.size() + 1, part.size())))), question);
  }
  return question;
}

}  // namespace

ExperimentTable read_questions(const std::string& path, const std::vector<const Field*>& fields,
                               const std::string& folder) {
  io::InputFile file(path);
  const std::string text = io::clean_text(file.read_all(), {file.name()});
  ExperimentTable table{"questions", "Questions from " + io::clean_text(file.name(), {file.name()}), {}};
  for (io::Line line : io::lines_of(text, file.name())) {
    line.text = io::trimmed(line.text.substr(0, line.text.find('#')));
    if (line.text.empty()) continue;
    at_place(line.place, [&] {
      const ListedQuestion listed = parse_line(line.text);
      std::string problem = beside_list(path, listed.problem);
      const Statement statement = load_statement({problem}, listed.codes.options, {});
      std::error_code ignored;
      if (std::filesystem::is_regular_file(problem, ignored) && problem != "-") {
        problem = std::filesystem::absolute(problem).string();
      } else if (problem == "-" || std::filesystem::exists(problem, ignored)) {
        problem = fmt::format("{}/{}.clrp", folder, line.place.line);
        io::write_file(problem, io::problem_text(statement));
      }
      for (const Field* field :
           listed.codes.given_field != nullptr ? std::vector{listed.codes.given_field} : fields) {
        // A class that does not fit is refused before anything runs.
        const Question question(listed.problem, statement, *field, listed.codes.options);
        table.experiments.push_back(
            {listed.problem, problem, field->order(), listed.codes.options, listed.expected});
      }
    });
  }
  if (table.experiments.empty()) throw io::Place{file.name()}.error("it has no questions");
  return table;
}

}  // namespace clrp::cli
