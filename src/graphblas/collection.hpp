// What the handles of scalars, vectors and matrices point to.
#pragma once

#include "store.hpp"

namespace dioid::graphblas {

class Edits;

/// What a program has said about the storage. It decides only what the program is told later, and
/// the order of an iterator.
struct Hints {
  GrB_Orientation orientation;
  std::int32_t sparsity = GxB_AUTO_SPARSITY;
  /// Unless they are set, the global ones hold.
  std::optional<float> hyper_switch = {};
  std::optional<float> bitmap_switch = {};
  bool hyper_hash = true;
};

/// Methods that only read it may be called from several threads at once.
class Collection : public Object {
 public:
  Collection(const Type& type, Dimensions size);
  ~Collection();

  const Type& type() const { return *type_; }
  Dimensions size() const { return size_; }
  /// To a program, a vector is a column.
  Dimensions size_as_matrix() const {
    return tag == Tag::matrix ? size_ : Dimensions{size_[by_column], size_[by_row]};
  }
  /// It differs after each change.
  Count version() const { return version_; }

  const Hints& hints() const { return hints_; }
  Hints& writable_hints() { return ++version_, hints_; }

  /// The entries, with all edits applied.
  const Store& store();
  Store& writable_store();
  /// The entries, with all edits of one row or column applied.
  const Store& store_for(int dimension, Key index);

  Count nvals();
  /// About the same, without applying any edit.
  Count rough_nvals() const;

  /// Growing waits, as an edit does, until the entries are next used.
  void resize(Dimensions size);

  /// Takes other entries, and their dimensions. Their boxes are copied.
  void reset(Store entries);
  void clear() { reset({type_->domain, size_}); }
  /// The same for those of another collection, whose boxes are shared.
  void copy_from(Collection& other, bool transposed = false);

  MaybeCell get(Key i, Key j);
  /// Without a value, it deletes the entry.
  void set(Key i, Key j, MaybeCell value);
  /// Accumulates terms as edits. The operator is one of the library's own, on this type alone.
  void accumulate(const Tuples& terms, const Binary& accumulator);
  /// Whether `set` needs no log.
  bool changes_in_place() const;

  /// The home of this collection's large values, or null if they fit in cells.
  Boxes* boxes() const { return boxes_.get(); }
  /// The entries with their boxes copied there.
  Store adopted(Store entries) const;
  /// Frees the boxes of overwritten values, once they outnumber the others.
  void sweep_boxes();

  /// The arrays that iterators walk, and the version that they are of.
  struct {
    std::mutex mutex;
    std::shared_ptr<const void> arrays;
    Count version = 0;
  } snapshot;

  /// The format and the sizes of the arrays that a program packed, and the version that they gave.
  struct {
    int format = 0;
    std::array<Key, 4> bytes = {};
    Count version = 0;
  } packed;

 private:
  Edits& edits();
  void limit_log();
  void apply_edits();
  void replace_store(Store entries);

  const Type* type_;
  Dimensions size_;
  Hints hints_;
  Count version_ = 1;
  Store store_;
  std::shared_ptr<Boxes> boxes_;
  std::unique_ptr<Edits> edits_;
  std::atomic<bool> edited_ = false;
  std::mutex mutex_;
};

/// A store whose rows are the collection's rows or, if `transposed`, its columns.
inline Store lines_of(Collection& collection, bool transposed) {
  return transposed ? collection.store().transposed() : collection.store().copy();
}

inline bool is_collection(Tag tag) { return tag >= Tag::scalar && tag <= Tag::matrix; }

/// Deletes a scalar, a vector or a matrix as what it is.
struct DeleteCollection {
  void operator()(Collection* collection) const;
};
using CollectionPtr = std::unique_ptr<Collection, DeleteCollection>;

/// One of a kind, with one position.
CollectionPtr make_collection(Tag kind, const Type& type);

/// Dimensions that the API allows.
Dimensions checked_size(Key nrows, Key ncols);

}  // namespace dioid::graphblas

struct GB_Scalar_opaque : dioid::graphblas::Collection {
  static constexpr auto kind = dioid::graphblas::Tag::scalar;
  using Collection::Collection;
};

struct GB_Vector_opaque : dioid::graphblas::Collection {
  static constexpr auto kind = dioid::graphblas::Tag::vector;
  using Collection::Collection;
};

struct GB_Matrix_opaque : dioid::graphblas::Collection {
  static constexpr auto kind = dioid::graphblas::Tag::matrix;
  using Collection::Collection;
};
