#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "io/report/answer_text.h"
#include "io/report/json_writer.h"
#include "io/report/proof_text.h"
#include "io/stored/result_reader.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

using Shown = trusted::Verdict::Shown;

/// The problem that each saved result answers: one for all, or the line of a batch that it names.
class Statements {
 public:
  Statements(const InputFlags& input, const ClassOptions& codes, const RunControl& control) {
    if (input.is_batch()) {
      batch_.emplace(input.file, batch_format(input, codes), control);
    } else {
      current_ = load_statement(input, codes, control);
      // Two columns of small numbers may be ranks too, but `ratio` took them for edges.
      InputFlags as_ratio = input;
      as_ratio.edge_lists = io::EdgeLists::kPreferred;
      if (current_.gives_ranks() && input.file != "-")
        load_for_ratio_ = [=, &control] { return load_statement(as_ratio, codes, control); };
    }
  }

  const Statement& answered_by(const io::SavedResult& result) {
    if (result.claims.quantity && load_for_ratio_) current_ = std::exchange(load_for_ratio_, nullptr)();
    if (!batch_) return current_;
    io::InputFile& file = batch_->file;
    std::optional<std::string_view> line;
    while (file.line_number() < result.batch_line && (line = file.read_line())) continue;
    std::optional<io::NamedRanks> row =
        line ? batch_->reader.read(*line, {file.name(), file.line_number()}) : std::nullopt;
    if (!row) throw result.place.error("its \"line\" is not a later question of " + file.name());
    return current_ = std::move(row->statement);
  }

 private:
  struct BatchFile {
    BatchFile(const std::string& path, const io::BatchFormat& format, const RunControl& control)
        : file(open_input(path, control)), reader(file, format, &warn) {}

    io::InputFile file;
    io::BatchReader reader;
  };

  std::optional<BatchFile> batch_;
  std::function<Statement()> load_for_ratio_;
  Statement current_;
};

/// Flags override what the result says was asked.
void override_class(ClassOptions& saved, const ClassOptions& flags) {
  if (!flags.dims.empty()) saved.dims = flags.dims;
  if (!flags.dims.empty() || flags.at_most) saved.at_most = flags.at_most;
  if (!flags.singletons.empty()) saved.singletons = flags.singletons;
  if (flags.rank) saved.rank = flags.rank;
  if (flags.simple_size) saved.simple_size = flags.simple_size;
  if (flags.distances.distance != 0) saved.distances.distance = flags.distances.distance;
  if (flags.distances.dual != 0) saved.distances.dual = flags.distances.dual;
  if (flags.scale != 1) saved.scale = flags.scale;
}

/// For all but a code, of which there may be thousands.
std::string describe_shown(const trusted::Claims& claims, const trusted::Verdict& verdict) {
  if (verdict.shown == Shown::kBounds)
    return fmt::format("the bounds {} and {} hold{}", claims.lower.value_or("0"),
                       claims.upper.value_or("inf"),
                       verdict.holds_for_all ? "" : " for linear codes; the proof says nothing of others");
  if (verdict.shown == Shown::kWitnesses)
    return fmt::format("each of the {} witnesses is a code over its field", claims.witnesses.size());
  if (verdict.shown == Shown::kRays) return "each ray is achieved, and obeys the inequalities";
  if (verdict.shown == Shown::kRaysAndBound) {
    const bool is_tight = claims.region && claims.region->outer && claims.region->outer->is_tight;
    return fmt::format("each ray is achieved, and no {} passes the outer bound{}",
                       io::describe_scope(verdict.holds_for_all), is_tight ? "; the two sides meet" : "");
  }
  if (verdict.shown == Shown::kCounterexample) return "the subspaces meet the premises, and break the claim";
  if (verdict.shown == Shown::kClaim)
    return fmt::format("the claim holds for {}",
                       verdict.holds_for_all ? "any random variables" : "linear codes over every field");
  if (claims.curve) {
    return fmt::format("each inner corner has its code, and no {} passes the outer ones{}",
                       io::describe_scope(verdict.holds_for_all),
                       claims.curve->is_tight ? "; the two sides meet" : "");
  }
  const std::string codes = io::describe_class_briefly(claims.options);
  return fmt::format(
      "by {}, there is no {}{}{}", io::describe_rules(claims.proof.value_or(Proof()).strongest_rule()),
      io::describe_scope(verdict.holds_for_all), codes.empty() ? " of any size" : " with ", codes);
}

class Tally {
 public:
  explicit Tally(bool json) : json_(json) {}

  void add(const io::SavedResult& result, const trusted::Verdict& verdict) {
    for (const std::string& claim : verdict.unchecked) {
      auto& [count, first_lines] = unchecked_[claim];
      if (++count <= kMostLinesNamed) first_lines.push_back(result.place.line);
    }
    if (!verdict.fault && verdict.shown == Shown::kNothing) return;
    ++checked_;
    rejected_ += verdict.fault ? 1 : 0;
    if (json_) return print(io::verdict_json(result.place.line, verdict));
    if (verdict.fault) return print(fmt::format("Rejected: {}\n", result.place.message(*verdict.fault)));
    if (verdict.shown != Shown::kCode)
      return print(fmt::format("Valid: {}\n", describe_shown(result.claims, verdict)));
    ++codes_;
    if (result.claims.options.scale != 1)
      scale_note_ = fmt::format(", with its ranks multiplied by {}", result.claims.options.scale);
  }

  [[nodiscard]] ExitStatus finish(const std::string& title, const std::string& results) const {
    if (!json_ && rejected_ == 0 && codes_ > 0) {
      print(fmt::format("Valid: {} every constraint of {}{}.\n",
                        codes_ == 1 ? "the code meets" : fmt::format("all {} codes meet", codes_), title,
                        scale_note_));
    }
    for (const auto& [claim, lines] : unchecked_) {
      const std::string note = fmt::format(
          "Not checked, as it carries no evidence: {}, on line{} {}{}", claim, lines.first == 1 ? "" : "s",
          fmt::join(lines.second, ", "),
          lines.first > kMostLinesNamed ? fmt::format(" and {} more", lines.first - kMostLinesNamed) : "");
      json_ ? complain(note) : print(note + "\n");
    }
    if (checked_ == 0)
      throw io::Place{results}.error(
          "there is no code or proof in it to check; a no by search carries neither");
    return rejected_ == 0 ? kAnswered : kRejected;
  }

 private:
  static constexpr std::size_t kMostLinesNamed = 5;

  bool json_;
  std::size_t checked_ = 0;
  std::size_t rejected_ = 0;
  std::size_t codes_ = 0;
  std::string scale_note_;
  /// For each kind of claim: how often it came, and its first few lines.
  std::map<std::string, std::pair<std::size_t, std::vector<std::size_t>>> unchecked_;
};

struct VerifyOptions {
  InputFlags input{.edge_lists = io::EdgeLists::kIfNothingElse, .uses_rates = true, .uses_claims = true};
  ClassFlags codes;
  RunFlags limits;
  std::string result_file;
  bool json = false;

  void declare(FlagSet& flags) {
    codes.declare(flags);
    codes.declare_distances(flags);
    input.declare(flags);
    input.declare_premises(flags);
    flags.positional("RESULT", result_file, Flag::Kind::kValue,
                     "What --json wrote, or - for standard input; with --size, it may be the only file");
    limits.declare_limits(flags);
  }

  [[nodiscard]] trusted::Verdict check(trusted::Claims& claims, const Statement& statement,
                                       const LimitCheck& limit_check) const {
    if (codes.given_field != nullptr) {
      const int order = codes.given_field->order();
      if ((claims.code || claims.region) && claims.field.value_or(order) != order)
        return {fmt::format("it is over GF({}), not GF({})", claims.field.value_or(order), order)};
      claims.field = order;
    }
    ClassOptions flags = codes.options;
    if (input.format == InputFlags::Format::kBases) flags.rank.reset();  // it describes the lines
    override_class(claims.options, flags);
    return trusted::check_claims(statement, claims, limit_check);
  }

  [[nodiscard]] ExitStatus run() const {
    if (result_file.empty()) {
      if (!input.size || input.is_batch() || input.file.empty()) throw InputError("RESULT is required");
      VerifyOptions shifted = *this;
      std::swap(shifted.result_file, shifted.input.file);
      return shifted.run();
    }
    if (input.file == "-" && result_file == "-") throw InputError("only one file can be standard input");
    const CommandRunner runner(limits, input);
    const RunControl& control = runner.control();
    Statements statements(with_graph6_recognised(input), codes.options, control);
    io::InputFile results = open_input(result_file, control);
    Tally tally(json);
    while (std::optional<io::SavedResult> result = io::read_result(results)) {
      if (result->is_error) continue;
      control.show([&] { return Status{"checking", "lines", result->place.line}; });
      const Statement& statement = statements.answered_by(*result);
      tally.add(*result, at_place(result->place,
                                  [&] { return check(result->claims, statement, control.limit_check()); }));
      control.throw_if_stopped();
    }
    return tally.finish(input.title(), results.name());
  }
};

}  // namespace

const Command kVerifyCommand{"verify", "Check saved codes or proofs against a problem", R"(Examples:
  clrp solve fano-net --dims 2 --json | clrp verify fano-net -
  clrp verify my.clrp result.json --dims 1,1,2     also insist on these dimensions)",
                             &declare_options<VerifyOptions>};

}  // namespace clrp::cli
