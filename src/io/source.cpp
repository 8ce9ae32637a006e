#include "source.hpp"

#include <dioid/cpu/team.hpp>
#include <dioid/schedule/settings.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "fault.hpp"

namespace dioid::detail::io {
namespace {

/// Long copies are shared among the threads in slices of this size.
constexpr std::size_t copy_slice = std::size_t{1} << 20;

class FileSource final : public Source {
 public:
  explicit FileSource(const std::string& path)
      : descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) throw Fault(std::strerror(errno));
  }
  ~FileSource() override { close(descriptor_); }
  bool reads_in_parallel() const override { return lseek(descriptor_, 0, SEEK_CUR) >= 0; }

 private:
  std::size_t produce(char* buffer, std::size_t size) override {
    if (size >= 2 * copy_slice) {
      if (const std::size_t got = read_slices(buffer, size)) return got;
    }
    while (true) {
      pass_checkpoint();
      const ssize_t got = ::read(descriptor_, buffer, size);
      if (got >= 0) return got;
      if (errno != EINTR) throw Fault(std::strerror(errno));
    }
  }

  /// Reads as many whole slices as a regular file has left.
  std::size_t read_slices(char* buffer, std::size_t size) const {
    struct stat status {};
    const off_t start = lseek(descriptor_, 0, SEEK_CUR);
    if (start < 0 || fstat(descriptor_, &status) != 0 || status.st_size <= start) return 0;
    const std::size_t slices = std::min<std::size_t>(size, status.st_size - start) / copy_slice;
    cpu::run_tasks(slices, cpu::thread_count(), [&](std::size_t slice, int) {
      const std::size_t end = (slice + 1) * copy_slice;
      for (std::size_t at = slice * copy_slice; at < end;) {
        const ssize_t got = pread(descriptor_, buffer + at, end - at, start + off_t(at));
        if (got == 0) throw Fault("the file was truncated while it was being read");
        if (got < 0 && errno != EINTR) throw Fault(std::strerror(errno));
        at += std::max<ssize_t>(got, 0);
      }
    });
    lseek(descriptor_, off_t(slices * copy_slice), SEEK_CUR);
    return slices * copy_slice;
  }

  int descriptor_;
};

class RangeSource final : public Source {
 public:
  RangeSource(const std::string& path, Count first, Count last)
      : descriptor_(open(path.c_str(), O_RDONLY | O_CLOEXEC)), next_(first), last_(last) {
    if (descriptor_ < 0) throw Fault(std::strerror(errno));
  }
  ~RangeSource() override { close(descriptor_); }

 private:
  std::size_t produce(char* buffer, std::size_t size) override {
    if (next_ >= last_) return 0;
    for (;;) {
      const ssize_t got = pread(descriptor_, buffer, std::min(size, last_ - next_), off_t(next_));
      if (got == 0) throw Fault("the file was truncated while it was being read");
      if (got < 0 && errno != EINTR) throw Fault(std::strerror(errno));
      if (got > 0) return next_ += got, got;
    }
  }

  int descriptor_;
  Count next_;
  Count last_;
};

class MemorySource final : public Source {
 public:
  explicit MemorySource(std::string_view bytes) : bytes_(bytes) {}

 private:
  std::size_t produce(char* buffer, std::size_t size) override {
    size = std::min(size, bytes_.size());
    const std::size_t slices = (size + copy_slice - 1) / copy_slice;
    cpu::run_tasks(slices, cpu::thread_count(), [&](std::size_t slice, int) {
      const std::size_t at = slice * copy_slice;
      bytes_.copy(buffer + at, std::min(copy_slice, size - at), at);
    });
    bytes_.remove_prefix(size);
    return size;
  }

  std::string_view bytes_;
};

}  // namespace

std::size_t Source::fill(char* buffer, std::size_t size) {
  std::size_t filled = 0;
  while (filled < size && !ended_) {
    const std::size_t got = produce(buffer + filled, size - filled);
    ended_ = got == 0;
    filled += got;
  }
  return filled;
}

std::size_t Source::read(char* buffer, std::size_t size) {
  std::size_t got = peeked_.copy(buffer, size);
  peeked_.erase(0, got);
  got += fill(buffer + got, size - got);
  position_ += got;
  return got;
}

std::string_view Source::peek(std::size_t size) {
  if (const std::size_t had = peeked_.size(); had < size) {
    peeked_.resize(size);
    peeked_.resize(had + fill(peeked_.data() + had, size - had));
  }
  return std::string_view(peeked_).substr(0, size);
}

SourcePointer open_file(const std::string& path) { return std::make_unique<FileSource>(path); }

SourcePointer open_range(const std::string& path, Count first, Count last) {
  return std::make_unique<RangeSource>(path, first, last);
}

Count file_size(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) throw Fault(std::strerror(errno));
  return status.st_size;
}

bool is_regular_file(const std::string& path) {
  struct stat status {};
  return path != "-" && stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

SourcePointer open_memory(std::string_view bytes) { return std::make_unique<MemorySource>(bytes); }

}  // namespace dioid::detail::io
