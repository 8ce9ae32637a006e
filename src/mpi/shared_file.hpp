#pragma once

#include <dioid/distributed/ownership.hpp>
#include <dioid/io/output_file.hpp>

namespace dioid::mpi {

/// An `OutputFile` of rank 0's, which all ranks fill. Each writes its own text straight into it if
/// all can, and otherwise, as for a pipe or a compressed file, sends that to rank 0.
class SharedFile {
 public:
  explicit SharedFile(const std::string& path);
  SharedFile(const SharedFile&) = delete;
  ~SharedFile();

  /// Appends each rank's text, by ascending `order`.
  void append(std::string_view text, Count order = 0);

  /// Appends `text_of(first, last)` for each run of places in each rank's part of a dimension, in
  /// the order of their indices. All ranks get as many calls, though some may be for no places.
  void append_runs(const detail::Ownership& owners,
                   const std::function<std::string(Index first, Index last)>& text_of);

  void commit();

 private:
  void open_on_all_ranks();
  [[noreturn]] void fail() const;

  detail::GridPtr grid_ = detail::Grid::current();
  std::string path_;
  std::optional<OutputFile> file_;
  /// Unknown until the first text. Until then the file has no name, and a kill leaves nothing.
  std::optional<bool> is_direct_;
  int descriptor_ = -1;
  Count size_ = 0;
};

}  // namespace dioid::mpi
