#include "io/stored/checkpoint_file.h"

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <iterator>

#include "core/base/hash.h"
#include "io/text/output_file.h"
#include "io/text/text.h"

namespace clrp::io {
namespace {

constexpr std::string_view kMagic = "clrp checkpoint ";
constexpr std::string_view kVersionLine = "1\n";
constexpr std::size_t kChecksumDigits = 16;

std::string checksum_of(std::string_view bytes) { return fmt::format("{:016x}", hash_text(bytes)); }

/// The target need not exist yet.
std::string follow_links(const std::string& name) {
  constexpr int kMostLinks = 40;
  std::filesystem::path path = name;
  std::error_code error;
  for (int links = 0; links < kMostLinks && std::filesystem::is_symlink(path, error); ++links)
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  return path;
}

}  // namespace

CheckpointFile::CheckpointFile(const std::string& path, RunIdentity identity)
    : name_(path), path_(follow_links(path)), identity_(std::move(identity)) {
  require_writable(path_);
  require_regular(path_);
}

std::optional<Checkpoint> CheckpointFile::load() const {
  std::error_code ignored;
  if (!std::filesystem::exists(path_, ignored)) return std::nullopt;
  const auto refusal = [&](std::string_view cause) {
    return Place{name_}.error(
        fmt::format("{}. It is left as it is; to start afresh, name another file", cause));
  };
  std::ifstream file(path_, std::ios::binary);
  if (!file) throw refusal("the checkpoint cannot be read");
  std::string bytes(kMagic.size(), '\0');
  file.read(bytes.data(), std::ssize(bytes));
  if (bytes != kMagic) throw refusal("this is not a checkpoint of clrp, or it is damaged");
  bytes.append(std::istreambuf_iterator<char>(file), {});

  std::string_view body = std::string_view(bytes).substr(kMagic.size());
  if (!body.starts_with(kVersionLine))
    throw refusal("the checkpoint has a format that needs a later version of clrp, or it is damaged");
  body.remove_prefix(kVersionLine.size());
  if (body.size() < kChecksumDigits ||
      !body.ends_with(checksum_of(std::string_view(bytes).substr(0, bytes.size() - kChecksumDigits))))
    throw refusal("the checkpoint is damaged: its checksum does not match");

  RunIdentity owner;
  Checkpoint checkpoint;
  Decoder(body).get(owner.description, owner.fingerprint, checkpoint.listing.size, checkpoint.listing.hash,
                    checkpoint.state);
  if (owner.fingerprint != identity_.fingerprint) {
    throw refusal(owner.description == identity_.description
                      ? "the checkpoint belongs to another question: the problem itself has changed"
                      : "the checkpoint belongs to another question, " + owner.description);
  }
  remove_leftovers(path_);
  return checkpoint;
}

void CheckpointFile::save(const Checkpoint& checkpoint) const {
  std::string bytes = fmt::format("{}{}", kMagic, kVersionLine);
  bytes += encode(identity_.description, identity_.fingerprint, checkpoint.listing.size,
                  checkpoint.listing.hash, checkpoint.state);
  bytes += checksum_of(bytes);
  write_file(path_, bytes);
}

}  // namespace clrp::io
