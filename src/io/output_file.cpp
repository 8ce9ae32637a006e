#include <dioid/io/output_file.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstring>
#include <utility>
#include <vector>

#include "codecs.hpp"
#include "fault.hpp"

namespace dioid {

using detail::io::message;

class OutputFile::State {
 public:
  explicit State(std::string path) : path_(std::move(path)) {}
  State(const State&) = delete;
  State& operator=(const State&) = delete;

  ~State() {
    if (descriptor_ >= 0) close(descriptor_);
    if (!temporary_.empty()) unlink(temporary_.c_str());
  }

  void open_file() {
    struct stat old {};
    const bool exists = path_ != "-" && stat(path_.c_str(), &old) == 0;
    if (path_ == "-" || path_ == "/dev/stdout") {
      std::fflush(stdout);
      descriptor_ = dup(STDOUT_FILENO);
    } else if (exists && !S_ISREG(old.st_mode)) {
      descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    } else {
      if (path_.empty()) throw FileError("the name of the output file is empty");
      if (exists && access(path_.c_str(), W_OK) != 0) fail();
      open_replacement();
      if (exists && descriptor_ >= 0) fchmod(descriptor_, old.st_mode & 0777);
    }
    if (descriptor_ < 0) fail();
    leave_standard_descriptors();
    if (const auto* compression = detail::io::compression_for(path_)) {
      packer_ = compression->start(detail::io::Coding::pack);
      packed_.resize(buffer_size);
    }
  }

  void write(std::string_view bytes) {
    if (buffer_.size() + bytes.size() > buffer_size) flush();
    if (bytes.size() > buffer_size) return put(bytes);
    buffer_ += bytes;
  }

  void commit() {
    flush();
    for (std::string_view nothing; packer_ && !pack(nothing, true);) continue;
    if (!target_.empty()) {
      if (fsync(descriptor_) != 0 && errno != EINVAL) fail();
      give_name();
    }
    if (close(std::exchange(descriptor_, -1)) != 0) fail();
    if (target_.empty()) return;
    if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
    temporary_.clear();
    sync_directory();
  }

  std::string name_meanwhile() {
    if (target_.empty() || packer_) return "";
    give_name();
    return temporary_;
  }

 private:
  static constexpr std::size_t buffer_size = std::size_t{1} << 16;

  std::string directory() const { return target_.substr(0, target_.rfind('/') + 1); }
  std::string descriptor_path() const { return message("/proc/self/fd/", descriptor_); }

  std::string temporary_name() const {
    static std::atomic<unsigned> serial = 0;
    std::string name;
    do name = message(directory(), ".dioid-", getpid(), "-", serial++, ".tmp");
    while (access(name.c_str(), F_OK) == 0);
    return name;
  }

  /// Where the file system allows, the new file has no name until it is complete, so that even a
  /// killed process leaves nothing behind.
  void open_replacement() {
    constexpr int most_links = 40;
    target_ = path_;
    std::array<char, PATH_MAX> link{};
    for (int hop = 0; hop < most_links; ++hop) {
      const ssize_t size = readlink(target_.c_str(), link.data(), link.size());
      if (size <= 0) break;
      target_ = (link[0] == '/' ? "" : directory()) + std::string(link.data(), size);
    }
    descriptor_ = open((directory() + ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor_ >= 0 && access(descriptor_path().c_str(), F_OK) == 0) return;
    if (descriptor_ >= 0) close(descriptor_);
    const std::string name = temporary_name();
    descriptor_ = open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor_ >= 0) temporary_ = name;
  }

  void give_name() {
    if (temporary_.empty()) {
      const std::string name = temporary_name();
      if (linkat(AT_FDCWD, descriptor_path().c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) !=
          0)
        fail();
      temporary_ = name;
    }
  }

  /// A process that has closed its standard error would otherwise print into this file.
  void leave_standard_descriptors() {
    if (descriptor_ > STDERR_FILENO) return;
    const int moved = fcntl(descriptor_, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (moved < 0) fail();
    close(std::exchange(descriptor_, moved));
  }

  /// Until then a power cut could undo the rename. Some directories cannot be read or synced.
  void sync_directory() {
    descriptor_ = open((directory() + ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor_ >= 0 && fsync(descriptor_) != 0 && errno != EINVAL && errno != ENOTSUP) fail();
  }

  void flush() {
    put(buffer_);
    buffer_.clear();
  }

  void put(std::string_view bytes) {
    if (!packer_) return put_raw(bytes);
    while (!bytes.empty()) {
      std::string_view part = bytes.substr(0, buffer_size);
      bytes.remove_prefix(part.size());
      while (!part.empty()) pack(part, false);
    }
  }

  /// Writes what one step of the packer gives, and tells whether its stream is complete.
  bool pack(std::string_view& bytes, bool last) try {
    std::span<char> room = packed_;
    const bool complete = packer_->step(bytes, room, last);
    put_raw({packed_.data(), packed_.size() - room.size()});
    return complete;
  } catch (const detail::io::Fault& fault) {
    fail(fault.what());
  }

  void put_raw(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
      if (written < 0 && errno != EINTR) fail();
      if (written > 0) bytes.remove_prefix(written);
    }
  }

  [[noreturn]] void fail() const { fail(std::strerror(errno)); }

  [[noreturn]] void fail(std::string_view cause) const {
    throw FileError(
        message(path_ == "-" ? "standard output" : printable(path_), ": cannot write: ", cause));
  }

  std::string path_;
  std::string target_;     // what the commit replaces; empty when writing directly
  std::string temporary_;  // the name meanwhile, if there is one
  std::string buffer_;
  std::vector<char> packed_;
  int descriptor_ = -1;
  std::unique_ptr<detail::io::Codec> packer_;
};

OutputFile::OutputFile(const std::string& path) : state_(std::make_unique<State>(path)) {
  state_->open_file();
}
OutputFile::OutputFile(OutputFile&&) noexcept = default;
OutputFile& OutputFile::operator=(OutputFile&&) noexcept = default;
OutputFile::~OutputFile() = default;

// The state is put back only on success, so a file that lost a write can never be committed.
void OutputFile::write(std::string_view bytes) {
  std::unique_ptr<State> state = take_state();
  state->write(bytes);
  state_ = std::move(state);
}

std::string detail::io::name_meanwhile(OutputFile& file) { return file.state_->name_meanwhile(); }

void OutputFile::commit() { take_state()->commit(); }

std::unique_ptr<OutputFile::State> OutputFile::take_state() {
  if (!state_) throw FileError("the output file is closed: it was committed, or a write failed");
  return std::move(state_);
}

}  // namespace dioid
