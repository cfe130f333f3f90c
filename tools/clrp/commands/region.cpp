#include "io/report/json_writer.h"
#include "io/report/region_text.h"
#include "io/text/output_file.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

struct RegionOptions {
  InputFlags input;
  ClassFlags codes;
  RunFlags limits;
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
    flags.choice("--engine", engine,
                 {{"auto", Engine::kAuto}, {"direct", Engine::kDirect}, {"orbits", Engine::kOrbits}},
                 "The method");
    declare_bounds(flags, "--outer,--bounds", outer,
                   "Compare with this bound; with no --max-dim, look for codes that meet it");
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
    CommandRunner runner(limits, input, {{"--ine", ine_file}, {"--ext", ext_file}});
    require_text_name("--ine", ine_file);
    require_text_name("--ext", ext_file);
    Question question = load_question(input, flags, runner.control());
    for (const auto& path : {ine_file, ext_file}) {
      if (path) io::require_writable(*path);
    }
    const RegionSettings settings{engine, outer, !has_class()};
    return runner.answer(
        {[&] { return identity_of(question, settings); }, !has_class()},
        [&](const RunControl& control) { return find_region(question, control, settings); },
        [&](const RegionResult& region, const LimitCheck& check) {
          if (!has_class()) question.options = {};
          print(json ? io::region_json(question, region)
                     : io::describe_region(question, region, has_class(), check));
          if (ine_file && region.has_region)
            io::write_file(*ine_file, io::ine_file(question.statement, region.cone));
          if (ext_file && region.has_region)
            io::write_file(*ext_file, io::ext_file(question.statement, region.cone));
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
