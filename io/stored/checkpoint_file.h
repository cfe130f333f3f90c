// A checkpoint on disk: the line "clrp checkpoint 1", the fields below in the form of
// core/encoding/encoding.h, and the XXH3 of all that as 16 hexadecimal digits.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/encoding/encoding.h"
#include "io/stored/listing_file.h"

namespace clrp::io {

/// What a checkpoint belongs to.
struct RunIdentity {
  /// For messages only.
  std::string description;
  std::uint64_t fingerprint = 0;
};

struct Checkpoint {
  ListingMark listing;
  Bytes state;
};

class CheckpointFile {
 public:
  /// Throws InputError if nothing could be saved there.
  CheckpointFile(const std::string& path, RunIdentity identity);

  /// Nothing if there is no file yet. Throws InputError if it is damaged, later than this program, or not
  /// this run's.
  [[nodiscard]] std::optional<Checkpoint> load() const;
  /// All or nothing. Throws std::system_error.
  void save(const Checkpoint& checkpoint) const;

 private:
  std::string name_;
  /// With links followed, since only a regular file can be replaced at once.
  std::string path_;
  RunIdentity identity_;
};

}  // namespace clrp::io
