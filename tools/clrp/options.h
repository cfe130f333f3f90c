// What the command line says, as typed. main.cpp fills these in, and each command reads its own.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace clrp::cli {

enum ExitStatus : std::uint8_t {
  kAnswered = 0,
  kRejected = 1,
  kBadInput = 2,
  kStopped = 3,
  kInternalError = 4
};

struct InputFlags {
  std::string file;
  std::string format = "auto";
  std::string order = "mask";
};

struct ClassFlags {
  std::optional<std::string> field;
  std::optional<std::string> dims;
  bool at_most = false;
  std::optional<std::string> size;
  std::optional<std::string> rank;
  std::optional<std::string> singletons;
  std::optional<std::string> simple_size;
};

struct RunFlags {
  std::optional<std::string> threads;
  std::optional<std::string> time_limit;
  std::optional<std::string> memory_limit;
  bool quiet = false;
};

struct CheckpointFlags {
  std::optional<std::string> file;
  std::optional<std::string> interval;
};

struct SolveOptions {
  InputFlags input;
  ClassFlags codes;
  RunFlags run;
  CheckpointFlags checkpoint;
  std::string engine = "auto";
  std::optional<std::string> seed;
  std::optional<std::string> singular_script;
  std::string emit;
  bool json = false;
};

struct EnumerateOptions {
  InputFlags input;
  ClassFlags codes;
  RunFlags run;
  CheckpointFlags checkpoint;
  std::string up_to = "weak";
  std::optional<std::string> output;
  std::string emit;
  bool count = false;
  bool stats = false;
  bool json = false;
};

struct RegionOptions {
  InputFlags input;
  ClassFlags codes;
  RunFlags run;
  CheckpointFlags checkpoint;
  std::string engine = "auto";
  std::string outer;
  std::optional<std::string> max_dim;
  std::optional<std::string> ine_file;
  std::optional<std::string> ext_file;
  bool json = false;
};

struct RatioOptions {
  InputFlags input;
  ClassFlags codes;
  RunFlags run;
  std::optional<std::string> fields;
  bool json = false;
};

struct ReproduceOptions {
  RunFlags run;
  std::optional<std::string> tables;
  std::optional<std::string> questions;
  std::optional<std::string> fields;
  std::optional<std::string> engines;
  std::optional<std::string> repeats;
  std::optional<std::string> plots;
  std::string format = "text";
  bool json = false;
};

struct DrawOptions {
  InputFlags input;
  ClassFlags codes;
  RunFlags run;
  std::optional<std::string> code_file;
  std::optional<std::string> output;
  bool tree = false;
  bool svg = false;
};

struct VerifyOptions {
  InputFlags input;
  ClassFlags codes;
  std::string result_file;
  bool json = false;
};

struct CatalogOptions {
  std::optional<std::string> name;
  bool json = false;
};

ExitStatus run_solve(const SolveOptions& options);
ExitStatus run_enumerate(const EnumerateOptions& options);
ExitStatus run_region(const RegionOptions& options);
ExitStatus run_ratio(const RatioOptions& options);
ExitStatus run_reproduce(const ReproduceOptions& options);
ExitStatus run_draw(const DrawOptions& options);
ExitStatus run_verify(const VerifyOptions& options);
ExitStatus run_catalog(const CatalogOptions& options);

}  // namespace clrp::cli
