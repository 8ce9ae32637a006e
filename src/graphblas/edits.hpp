#pragma once

#include "axis.hpp"
#include "engine.hpp"

#include <unordered_map>
#include <unordered_set>

namespace dioid::graphblas {

/// Changes to single entries. However many there are, applying them costs about one sort.
class Edits {
 public:
  void add(Key i, Key j, host::Change change) {
    if (size() == changes_.capacity()) grow();
    keys_[by_row].push_back(i);
    keys_[by_column].push_back(j);
    changes_.push_back(change);
  }

  Count size() const { return changes_.size(); }
  std::span<const Key> keys(int dimension) const { return keys_[dimension]; }
  std::span<const host::Change> changes() const { return changes_; }

  /// The last change of an entry, or null.
  const host::Change* find(Key i, Key j) {
    for (; in_latest_ < size(); ++in_latest_) {
      latest_[{keys_[by_row][in_latest_], keys_[by_column][in_latest_]}] = in_latest_;
    }
    const auto found = latest_.find({i, j});
    return found == latest_.end() ? nullptr : &changes_[found->second];
  }

  /// Whether there is a change in a row or column.
  bool touches(int dimension, Key index) {
    for (Count& e = in_touched_[dimension]; e < size(); ++e) {
      touched_[dimension].insert(keys_[dimension][e]);
    }
    return touched_[dimension].contains(index);
  }

  /// For the changes that accumulate: one of the library's own operators, on the entries' type.
  std::optional<Binary> accumulator;

 private:
  struct Hash {
    std::size_t operator()(Dimensions at) const { return at[0] * 0x9e3779b97f4a7c15 + at[1]; }
  };

  /// Beforehand, so that the lists stay equally long if memory runs out.
  void grow() {
    const Count room = 2 * size() + 16;
    for (Array<Key>& keys : keys_) keys.reserve(room);
    changes_.reserve(room);
  }

  std::array<Array<Key>, 2> keys_;
  Array<host::Change> changes_;
  // Each index covers the start of the log, and catches up when it is asked.
  std::unordered_map<Dimensions, Count, Hash> latest_;
  Count in_latest_ = 0;
  std::array<std::unordered_set<Key>, 2> touched_;
  std::array<Count, 2> in_touched_{};
};

}  // namespace dioid::graphblas
