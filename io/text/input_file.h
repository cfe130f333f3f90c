#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace clrp::io {

/// A file, or standard input for "-". Failures are InputErrors that name it.
class InputFile {
 public:
  /// For a whole file, and for one line of a stream.
  static constexpr std::size_t kMostBytes = std::size_t{64} << 20;

  /// `is_stopped` is asked before each read, and while one waits. It may throw, or end the input.
  explicit InputFile(const std::string& path, std::function<bool()> is_stopped = {});
  static InputFile from_bytes(std::string name, std::string_view bytes) { return {std::move(name), bytes}; }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string read_all();

  /// The bytes of the next line, valid until the next call. Waits for no more input than that line, so a
  /// program can feed us through a pipe and read each answer. UTF-16 comes out as UTF-8.
  [[nodiscard]] std::optional<std::string_view> read_line();
  /// Puts back the line that was just read.
  void unread_line(std::string_view line);
  /// Whether read_line() would not have to wait.
  [[nodiscard]] bool has_buffered_line() const;
  [[nodiscard]] std::size_t line_number() const { return line_number_; }

 private:
  InputFile(std::string name, std::string_view bytes)
      : name_(std::move(name)), buffer_(bytes), ended_(true) {}

  bool fill();

  std::string name_;
  int descriptor_ = -1;
  std::function<bool()> is_stopped_;
  std::string buffer_;
  std::size_t position_ = 0;
  std::size_t line_number_ = 0;
  bool has_begun_ = false;
  bool ended_ = false;
  bool after_return_ = false;
};

}  // namespace clrp::io
