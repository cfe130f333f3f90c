#pragma once

#include <string>
#include <string_view>

namespace clrp::io {

/// Throws InputError if the file plainly cannot be written, so that a long run does not start in vain.
void require_writable(const std::string& path);

/// Throws InputError if the path leads to something that is no regular file, such as a pipe.
void require_regular(const std::string& path);

/// Replaces a regular file all at once, so a failure leaves the old one. Throws std::system_error.
void write_file(const std::string& path, std::string_view content);

/// Removes the unfinished copies that write_file() left when its process was killed.
void remove_leftovers(const std::string& path);

}  // namespace clrp::io
