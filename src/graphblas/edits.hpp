#pragma once

#include "store.hpp"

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

  /// The last change of an entry, or null. `base` is the store that the changes are for.
  const host::Change* find(const Store& base, Key i, Key j) {
    index(base);
    const auto found = latest_.find({i, j});
    return found == latest_.end() ? nullptr : &changes_[found->second];
  }

  /// The entries after the changes.
  Count nvals(const Store& base) {
    index(base);
    return base.nvals() + added_;
  }
  /// The changes that those two have yet to look up.
  Count unindexed() const { return size() - in_latest_; }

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

  void index(const Store& base) {
    const auto stays = [&](Count e) { return changes_[e].action != host::Change::remove; };
    for (Count& e = in_latest_; e < size(); ++e) {
      const Dimensions at{keys_[by_row][e], keys_[by_column][e]};
      const bool in_base = base.get(at[by_row], at[by_column]).has_value();
      const auto [latest, is_first] = latest_.try_emplace(at, e);
      added_ += stays(e) - (is_first ? in_base : stays(latest->second));
      latest->second = e;
    }
  }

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
  std::int64_t added_ = 0;
  std::array<std::unordered_set<Key>, 2> touched_;
  std::array<Count, 2> in_touched_{};
};

}  // namespace dioid::graphblas
