#include "tools/clrp/run/input.h"

#include <fmt/core.h>

#include <filesystem>

#include "io/read/catalog.h"
#include "io/read/problem_reader.h"
#include "tools/clrp/flags.h"

namespace clrp::cli {
namespace {

io::RankOrder order_of(const InputFlags& input) {
  return input.order == "size" ? io::RankOrder::kSize : io::RankOrder::kMask;
}

}  // namespace

bool is_batch(const InputFlags& input) { return input.format == "ranks" || input.format == "bases"; }

std::string title_of(const InputFlags& input) { return input.file == "-" ? "this problem" : input.file; }

Statement load_statement(const InputFlags& input, const ClassFlags& codes) {
  if (is_batch(input))
    throw InputError(fmt::format("this command takes one problem, so not --format {}", input.format));
  const io::ReadOptions options{input.format == "access", order_of(input), parse_size(codes)};
  std::error_code error;
  const std::filesystem::file_type type = std::filesystem::status(input.file, error).type();
  const bool missing = type == std::filesystem::file_type::not_found;
  if (input.file != "-" && (missing || type == std::filesystem::file_type::directory)) {
    if (const auto text = io::catalog_text(input.file))
      return io::read_problem(*text, input.file, {.size = options.size});
    if (missing) throw io::Place{input.file}.error("no such file, and no such problem in `clrp catalog`");
  }
  io::InputFile file(input.file);
  return io::read_problem(file.read_all(), file.name(), options);
}

BatchFormat::BatchFormat(const InputFlags& input, const ClassFlags& codes)
    : order_(order_of(input)), size_(parse_size(codes)) {
  if (input.format != "bases") return;
  if (!size_ || !codes.rank) throw InputError("--format bases needs the matroids' --size and --rank");
  bases_.emplace(*size_, parse_number("--rank", *codes.rank, 0));
}

std::optional<Statement> BatchFormat::read(std::string_view bytes, io::Place place) const {
  const std::string text = io::clean_text(bytes, place);
  const io::Line line{io::without_comment(text), place};
  if (line.text.empty()) return std::nullopt;
  if (bases_) return bases_->read(line);
  std::vector<std::int64_t> ranks;
  io::append_ranks(line, ranks);
  Statement statement = io::rank_vector_statement(ranks, order_, place);
  if (size_ && *size_ != statement.size()) {
    throw place.error(fmt::format("it has {} variables, but --size is {}", statement.size(), *size_));
  }
  return statement;
}

}  // namespace clrp::cli
