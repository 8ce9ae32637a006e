// What the handles of scalars, vectors and matrices point to.
#pragma once

#include "store.hpp"

#include <unordered_map>
#include <unordered_set>

namespace dioid::graphblas {

/// Changes to single entries. However many there are, applying them costs about one sort.
class Edits {
 public:
  struct Edit {
    Dimensions at;
    /// Without one, the entry is deleted.
    std::optional<Cell> value;
  };

  void add(Key i, Key j, std::optional<Cell> value) { log_.push_back({{i, j}, value}); }
  const Array<Edit>& log() const { return log_; }

  /// The last edit of an entry, or null.
  const Edit* find(Key i, Key j);
  /// Whether there is an edit in a row or column.
  bool touches(int dimension, Key index);

 private:
  struct Hash {
    std::size_t operator()(Dimensions at) const { return at[0] * 0x9e3779b97f4a7c15 + at[1]; }
  };

  Array<Edit> log_;
  // Each index covers the start of the log, and catches up when it is asked.
  std::unordered_map<Dimensions, Count, Hash> latest_;
  Count in_latest_ = 0;
  std::array<std::unordered_set<Key>, 2> touched_;
  std::array<Count, 2> in_touched_{};
};

/// Methods that only read it may be called from several threads at once.
class Collection : public Object {
 public:
  Collection(const Type& type, Dimensions size);

  const Type& type() const { return *type_; }
  Dimensions size() const { return size_; }

  /// The entries, with all edits applied.
  Store& store();
  /// The entries, with all edits of one row or column applied.
  const Store& store_for(int dimension, Key index);

  Count nvals();
  /// About the same, without applying any edit.
  Count rough_nvals() const { return store_.nvals() + (edited_ ? edits_->log().size() : 0); }
  /// Whether an entry at a new index would move all the others to other positions.
  bool has_compact_axis() const {
    return !store_.axes()[by_row].is_direct() || !store_.axes()[by_column].is_direct();
  }

  /// Growing waits, as an edit does, until the entries are next used.
  void resize(Dimensions size);

  /// Takes other entries, and their dimensions. Their boxes are copied.
  void reset(Store entries);
  /// The same for those of another collection, whose boxes are shared.
  void copy_from(Collection& other);

  std::optional<Cell> get(Key i, Key j);
  /// Without a value, it deletes the entry.
  void set(Key i, Key j, std::optional<Cell> value);

  /// The home of this collection's large values, or null if they fit in cells.
  Boxes* boxes() const { return boxes_.get(); }
  /// The entries with their boxes copied there.
  Store adopted(Store entries) const;
  /// Frees the boxes of overwritten values, once they outnumber the others.
  void sweep_boxes();

  GrB_Orientation orientation;

 private:
  Edits& edits();
  void apply_edits();
  void replace_store(Store entries);

  const Type* type_;
  Dimensions size_;
  Store store_;
  std::shared_ptr<Boxes> boxes_;
  std::unique_ptr<Edits> edits_;
  std::atomic<bool> edited_ = false;
  std::mutex mutex_;
};

/// Dimensions that the API allows.
Dimensions checked_size(Key nrows, Key ncols);

}  // namespace dioid::graphblas

struct DioidScalar : dioid::graphblas::Collection {
  static constexpr auto kind = dioid::graphblas::Tag::scalar;
  using Collection::Collection;
};

struct DioidVector : dioid::graphblas::Collection {
  static constexpr auto kind = dioid::graphblas::Tag::vector;
  using Collection::Collection;
};

struct DioidMatrix : dioid::graphblas::Collection {
  static constexpr auto kind = dioid::graphblas::Tag::matrix;
  using Collection::Collection;
};
