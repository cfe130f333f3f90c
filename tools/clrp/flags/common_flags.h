// The groups of flags that several commands share.
#pragma once

#include "core/problem/question.h"
#include "core/statement/class_options.h"
#include "io/export/algebra_writer.h"
#include "io/read/common/read_options.h"
#include "search/questions/two_sided/sides.h"
#include "tools/clrp/flags/flag_set.h"
#include "tools/clrp/flags/values.h"

namespace clrp::cli {

struct InputFlags {
  enum class Format : std::uint8_t { kAuto, kRanks, kBases, kAccess, kGraph6, kEdges };

  std::string file;
  Format format = Format::kAuto;
  io::RankOrder order = io::RankOrder::kUnstated;
  std::optional<int> size;

  /// What the command makes of a file.
  io::EdgeLists edge_lists = io::EdgeLists::kNever;
  bool uses_rates = false;
  bool uses_claims = false;
  /// For --size with no FILE and no distance.
  int most_without_file = kMaxVariables;
  /// More lines for it.
  std::vector<std::string> premises;

  void declare(FlagSet& flags, Flag::Kind file_kind = Flag::Kind::kRequiredValue);
  /// For a command whose FILE may be a claim itself.
  void declare_claim(FlagSet& flags);
  void declare_premises(FlagSet& flags);
  /// A formula that is no file's name.
  [[nodiscard]] bool is_claim() const;
  /// Whether the format has a question on each line.
  [[nodiscard]] bool is_batch() const {
    return format == Format::kRanks || format == Format::kBases || format == Format::kGraph6;
  }
  /// What to call the problem in a report.
  [[nodiscard]] std::string title() const {
    if (file.empty()) return std::to_string(size.value_or(0)) + " variables";
    return file == "-" ? "this problem" : is_claim() ? "the command line" : file;
  }
};

struct ClassFlags {
  /// Null if it was not given.
  const Field* given_field = nullptr;
  ClassOptions options;

  void declare(FlagSet& flags);
  /// All but --field.
  void declare_class(FlagSet& flags);
  void declare_distances(FlagSet& flags);
  [[nodiscard]] const Field& field() const { return given_field != nullptr ? *given_field : Field::of(2); }
};

/// The flags that give these options, but for the distances.
[[nodiscard]] std::vector<std::string> class_words(const ClassOptions& options);

struct RunFlags {
  /// Zero, here and for the memory, if it was not given.
  int threads = 0;
  std::optional<double> seconds;
  std::size_t memory = 0;
  bool quiet = false;
  std::optional<std::string> checkpoint;
  std::optional<double> checkpoint_interval;

  void declare(FlagSet& flags);
  /// For a command that has no search.
  void declare_limits(FlagSet& flags);
};

struct EmitFlag {
  std::optional<io::Language> language;
  /// One of the command's own choices.
  std::optional<std::string_view> other;

  void declare(FlagSet& flags, const std::vector<std::string_view>& others = {},
               const char* help = "Write the codes as input for that system");
  [[nodiscard]] bool is_given() const { return language || other; }
  /// The writer that it asks for, if it does.
  [[nodiscard]] std::optional<io::AlgebraWriter> writer(bool json, const Question& question) const;
};

struct TwoSidedFlags {
  TwoSidedSettings settings;

  void declare(FlagSet& flags);
  [[nodiscard]] bool is_converse_only() const {
    return settings.methods == TwoSidedSettings::Methods::kBounds;
  }
};

/// `Target` is a Rule, or an optional one.
template <class Target>
void declare_bounds(FlagSet& flags, const char* name, Target& target, const char* help) {
  flags.choice<Target, Rule>(name, target,
                             {{"shannon", Rule::kShannon},
                              {"ingleton", Rule::kIngleton},
                              {"common", Rule::kCommonInformation},
                              {"copy", Rule::kCopy}},
                             help);
}

void declare_growth(FlagSet& flags, Growth& growth);

/// Throws InputError if two of these flags are given.
void require_one_output(std::initializer_list<std::pair<std::string_view, bool>> flags);

/// It has a sign that a claim needs, and a file's name seldom has.
[[nodiscard]] bool has_relation(std::string_view word);

}  // namespace clrp::cli
