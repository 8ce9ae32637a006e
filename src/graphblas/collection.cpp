#include "collection.hpp"

#include "context.hpp"
#include "edits.hpp"
#include "errors.hpp"

namespace dioid::graphblas {
namespace {

using host::Change;

Store copied_to(Boxes& boxes, const Store& entries) {
  const Domain domain = entries.domain();
  if (entries.nvals() == 0) return {domain, entries.axes()};
  const Form form{entries.host_layout()};
  return {entries.axes(), form,
          engine(form).applied(casting(domain, domain, &boxes), entries.view(form), {})};
}

}  // namespace

Dimensions checked_size(Key nrows, Key ncols) {
  require(std::max(nrows, ncols) <= longest_dimension, GrB_INVALID_VALUE,
          "a dimension is larger than 2^60");
  return {nrows, ncols};
}

void DeleteCollection::operator()(Collection* collection) const {
  if (collection->tag == Tag::scalar) return delete static_cast<GrB_Scalar>(collection);
  if (collection->tag == Tag::vector) return delete static_cast<GrB_Vector>(collection);
  delete static_cast<GrB_Matrix>(collection);
}

CollectionPtr make_collection(Tag kind, const Type& type) {
  Collection* made = nullptr;
  if (kind == Tag::scalar) {
    made = new GB_Scalar_opaque(type, {1, 1});
  } else if (kind == Tag::vector) {
    made = new GB_Vector_opaque(type, {1, 1});
  } else {
    made = new GB_Matrix_opaque(type, {1, 1});
  }
  made->tag = kind;
  return CollectionPtr(made);
}

Collection::Collection(const Type& type, Dimensions size)
    : type_(&type),
      size_(size),
      hints_{context.orientation},
      store_(type.domain, size),
      boxes_(type.domain.boxed ? std::make_shared<Boxes>(type.size) : nullptr) {}

Collection::~Collection() { delete notes; }

const Store& Collection::store() {
  if (edited_) {
    const std::lock_guard lock(mutex_);
    if (edited_) apply_edits();
  }
  return store_;
}

Store& Collection::writable_store() {
  store();
  ++version_;
  return store_;
}

const Store& Collection::store_for(int dimension, Key index) {
  if (edited_ && (store_.size() != size_ || edits_->touches(dimension, index))) apply_edits();
  return store_;
}

Count Collection::nvals() {
  if (edited_) {
    const std::lock_guard lock(mutex_);
    // A search for each change costs less than applying them, while they are few.
    if (edited_ && edits_->unindexed() <= store_.nvals() / 32) return edits_->nvals(store_);
  }
  return store().nvals();
}

Count Collection::rough_nvals() const { return store_.nvals() + (edited_ ? edits_->size() : 0); }

void Collection::resize(Dimensions size) {
  if (size == size_) return;
  if (size[by_row] < size_[by_row] || size[by_column] < size_[by_column]) {
    return reset(store().resized(size));
  }
  edits();
  size_ = size;
}

Edits& Collection::edits() {
  if (!edits_) edits_ = std::make_unique<Edits>();
  edited_.store(true, std::memory_order_release);
  ++version_;
  return *edits_;
}

void Collection::apply_edits() {
  if (store_.size() != size_) store_ = store_.resized(size_);
  if (edits_->size() > 0) {
    const auto axis_for = [&](int d) {
      const Axis& axis = store_.axes()[d];
      return axis.is_direct() ? axis : common_axis(size_[d], {{&store_, d}}, edits_->keys(d));
    };
    const Axes axes{axis_for(by_row), axis_for(by_column)};
    if (axes != store_.axes()) store_ = store_.moved_to(axes);
    host::edit(store_.edit({Layout::grid}), axes[by_row].find(edits_->keys(by_row)),
               axes[by_column].find(edits_->keys(by_column)), edits_->changes(),
               edits_->accumulator.value_or(Binary{}));
  }
  edits_.reset();
  edited_ = false;
}

void Collection::replace_store(Store entries) {
  store_ = std::move(entries);
  size_ = store_.size();
  edits_.reset();
  edited_ = false;
  snapshot.arrays.reset();
  ++version_;
}

void Collection::reset(Store entries) {
  if (!boxes_) return replace_store(std::move(entries));
  auto boxes = std::make_shared<Boxes>(type_->size);
  replace_store(copied_to(*boxes, entries));
  boxes_ = std::move(boxes);
}

void Collection::copy_from(Collection& other, bool transposed) {
  replace_store(lines_of(other, transposed));
  boxes_ = other.boxes_;
  hints_ = other.hints_;
}

Store Collection::adopted(Store entries) const {
  return boxes_ ? copied_to(*boxes_, entries) : std::move(entries);
}

void Collection::sweep_boxes() {
  if (boxes_ && boxes_->capacity() > 4 * rough_nvals() + 64) reset(store().copy());
}

bool Collection::changes_in_place() const {
  const Axes& axes = store_.axes();
  return !edited_ && axes[by_row].is_direct() && axes[by_column].is_direct() &&
         layout_for(store_.shape()) == Layout::lines;
}

MaybeCell Collection::get(Key i, Key j) {
  if (!edited_) return store_.get(i, j);
  const std::lock_guard lock(mutex_);
  const Change* change = edited_ ? edits_->find(store_, i, j) : nullptr;
  if (change && change->action != Change::accumulate) return change->applied_to({}, {});
  if (change) apply_edits();
  return store_.get(i, j);
}

void Collection::set(Key i, Key j, MaybeCell value) {
  if (value && boxes_) value = boxes_->copy(*value);
  if (changes_in_place()) {
    ++version_;
    host::set(store_.edit({Layout::lines}), i, j, value);
  } else {
    edits().add(i, j, {value ? Change::store : Change::remove, value.value_or(0)});
    limit_log();
  }
  sweep_boxes();
}

void Collection::accumulate(const Tuples& terms, const Binary& accumulator) {
  if (edited_ && edits_->accumulator) {
    const Binary& earlier = *edits_->accumulator;
    if (earlier.code != accumulator.code || earlier.swapped != accumulator.swapped) apply_edits();
  }
  Edits& log = edits();
  log.accumulator = accumulator;
  for (Count e = 0; e < terms.cells.size(); ++e) {
    log.add(terms.keys[by_row][e], terms.keys[by_column][e], {Change::accumulate, terms.cells[e]});
  }
  limit_log();
}

// Overwriting the same entries for ever must not take ever more memory.
void Collection::limit_log() {
  if (edits_->size() >= 1 << 22 && edits_->size() > store_.nvals()) apply_edits();
}

}  // namespace dioid::graphblas
