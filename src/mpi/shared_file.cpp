#include "shared_file.hpp"

#include <dioid/distributed/names.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <numeric>

namespace dioid::mpi {

SharedFile::SharedFile(const std::string& path) : path_(path) {
  if (grid_->rank() == 0) file_.emplace(path);
}

SharedFile::~SharedFile() {
  if (descriptor_ >= 0) close(descriptor_);
}

void SharedFile::fail() const {
  throw FileError(printable(path_) + ": cannot write: " + std::strerror(errno));
}

void SharedFile::open_on_all_ranks() {
  const std::string name =
      detail::gather_texts(*grid_, {file_ ? detail::io::name_meanwhile(*file_) : ""})[0];
  if (!name.empty()) descriptor_ = open(name.c_str(), O_WRONLY | O_CLOEXEC);
  is_direct_ = detail::over_ranks(*grid_, descriptor_ >= 0, op::logical_and);
}

void SharedFile::append(std::string_view text, Count order) {
  if (!is_direct_) open_on_all_ranks();
  struct Piece {
    Count order;
    Count size;
  };
  const auto pieces = detail::gather_lists(*grid_, std::vector{Piece{order, text.size()}});
  std::vector<int> ranks(grid_->size());
  std::iota(ranks.begin(), ranks.end(), 0);
  std::ranges::stable_sort(ranks, {}, [&](int rank) { return pieces[rank][0].order; });

  if (is_direct_ == false) {
    std::vector<std::vector<char>> texts(grid_->size());
    texts[0].assign(text.begin(), text.end());
    texts = detail::exchange_lists(*grid_, grid_->all(), std::move(texts));
    for (const int rank : ranks) {
      if (file_) file_->write({texts[rank].data(), texts[rank].size()});
    }
    return;
  }
  for (const int rank : ranks) {
    for (Count done = 0; rank == grid_->rank() && done < text.size();) {
      const ssize_t written = pwrite(descriptor_, text.data() + done, text.size() - done,
                                     static_cast<off_t>(size_ + done));
      if (written < 0 && errno != EINTR) fail();
      done += std::max<ssize_t>(written, 0);
    }
    size_ += pieces[rank][0].size;
  }
}

void SharedFile::append_runs(const detail::Ownership& owners,
                             const std::function<std::string(Index, Index)>& text_of) {
  for (Count start = 0; start < owners.room(); start += owners.run()) {
    const Index first = std::min<Count>(start, owners.local_size());
    const Index last = std::min<Count>(start + owners.run(), owners.local_size());
    append(text_of(first, last), owners(start));
  }
}

void SharedFile::commit() {
  if (descriptor_ >= 0 && fsync(descriptor_) != 0 && errno != EINVAL) fail();
  if (descriptor_ >= 0 && close(std::exchange(descriptor_, -1)) != 0) fail();
  // No rank has failed, once all are here.
  detail::over_ranks(*grid_, 0);
  if (file_) file_->commit();
}

}  // namespace dioid::mpi
