#include <fmt/format.h>

#include "io/report/json_writer.h"
#include "io/report/region_text.h"
#include "io/text/output_file.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/long_run.h"
#include "tools/clrp/run/paths.h"
#include "tools/clrp/run/run_limits.h"

namespace clrp::cli {
namespace {

struct RegionOptions {
  InputFlags input;
  ClassFlags codes;
  RunFlags limits;
  CheckpointFlags checkpoint;
  Engine engine = Engine::kAuto;
  std::optional<Rule> outer;
  std::optional<int> max_dim;
  std::optional<std::string> ine_file;
  std::optional<std::string> ext_file;
  bool json = false;

  void declare(FlagSet& flags) {
    flags.value("--max-dim", "K", max_dim, number_within(0, kMaxRank),
                "Use the codes with singleton ranks 0 to K");
    codes.declare(flags);
    input.declare(flags);
    limits.declare(flags);
    checkpoint.declare(flags);
    flags.choice("--engine", engine,
                 {{"auto", Engine::kAuto}, {"direct", Engine::kDirect}, {"orbits", Engine::kOrbits}},
                 "The method");
    declare_bounds(flags, "--outer,--bounds", outer,
                   "Compare with this bound; with no --max-dim, search its rays");
    flags.value("--ine", "PATH", ine_file, &parse_text, "Write the inequalities for lrs or cdd");
    flags.value("--ext", "PATH", ext_file, &parse_text, "Write the rays for lrs or cdd");
  }

  [[nodiscard]] bool has_class() const {
    return max_dim || !codes.options.singletons.empty() || !codes.options.dims.empty();
  }

  [[nodiscard]] ClassFlags class_with_max_dim() const {
    ClassFlags flags = codes;
    std::vector<int>& singletons = flags.options.singletons;
    if (!has_class()) {
      if (!outer || codes.options.rank || codes.options.simple_size)
        throw InputError("region needs --max-dim K or --singletons; or else --outer, with no class flag");
      singletons = {0};  // unused
    } else if (max_dim) {
      for (int dim = 0; dim <= *max_dim && codes.options.singletons.empty(); ++dim) singletons.push_back(dim);
      std::erase_if(singletons, [largest = *max_dim](int dim) { return dim > largest; });
      if (singletons.empty()) throw InputError("--singletons has no value up to --max-dim");
    }
    return flags;
  }

  [[nodiscard]] ExitStatus run() const {
    const ClassFlags flags = class_with_max_dim();
    require_distinct({{"the input", input.file}},
                     {{"--ine", ine_file}, {"--ext", ext_file}, {"--checkpoint", checkpoint.file}});
    require_text_name("--ine", ine_file);
    require_text_name("--ext", ext_file);
    const RunLimits run_limits(limits);
    Question question = load_question(input, flags, run_limits.control());
    for (const auto& path : {ine_file, ext_file}) {
      if (path) io::require_writable(*path);
    }
    return at_place({input.file}, [&] {
      const std::string command = fmt::format(
          "region --engine {}{}{}{}", engine_name(engine), outer ? " --outer " : "",
          outer ? kRuleKeys[static_cast<std::size_t>(*outer)] : "", has_class() ? "" : " with no class");
      LongRun run(checkpoint, identity_of(command, question, checkpoint));
      const RegionResult region =
          find_region(question, run.join(has_class() ? run_limits.control() : run_limits.open_ended()),
                      {engine, outer, !has_class()});
      const bool is_saved = run.finish(region.stop == Stop::kNone);
      if (!has_class()) question.options = {};
      print(json ? io::region_json(question, region) : io::describe_region(question, region, has_class()));
      if (!region.has_region()) return kStopped;
      if (ine_file) io::write_file(*ine_file, io::ine_file(question.statement, region.cone));
      if (ext_file) io::write_file(*ext_file, io::ext_file(question.statement, region.cone));
      return region.stop == Stop::kNone && is_saved ? kAnswered : kStopped;
    });
  }
};

}  // namespace

const Command kRegionCommand{"region", "Compute the rate region of a class of codes", R"(Examples:
  clrp region hn1 --max-dim 2 --rank 1..4
  clrp region fano-net --max-dim 1 --field 3 --ine fano.ine --ext fano.ext
  clrp region hn1 --outer shannon                 the exact region, if the codes meet the bound)",
                             &declare_options<RegionOptions>};

}  // namespace clrp::cli
