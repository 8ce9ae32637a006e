#include "collection.hpp"

#include "context.hpp"
#include "errors.hpp"

namespace dioid::graphblas {
namespace {

Store copied_to(Boxes& boxes, const Store& entries) {
  if (entries.is_blank()) return Store(entries.axes());
  const Form form{entries.host_layout()};
  return {entries.axes(), form, engine(form).applied(copying(boxes), entries.view(form), {})};
}

}  // namespace

const Edits::Edit* Edits::find(Key i, Key j) {
  for (; in_latest_ < log_.size(); ++in_latest_) latest_[log_[in_latest_].at] = in_latest_;
  const auto found = latest_.find({i, j});
  return found == latest_.end() ? nullptr : &log_[found->second];
}

bool Edits::touches(int dimension, Key index) {
  for (Count& e = in_touched_[dimension]; e < log_.size(); ++e) {
    touched_[dimension].insert(log_[e].at[dimension]);
  }
  return touched_[dimension].contains(index);
}

Dimensions checked_size(Key nrows, Key ncols) {
  require(std::max(nrows, ncols) <= GrB_INDEX_MAX + 1, GrB_INVALID_VALUE,
          "a dimension is larger than 2^60");
  return {nrows, ncols};
}

Collection::Collection(const Type& type, Dimensions size)
    : orientation(context.orientation),
      type_(&type),
      size_(size),
      store_(size),
      boxes_(type.is_boxed() ? std::make_shared<Boxes>(type.size) : nullptr) {}

Store& Collection::store() {
  if (edited_) {
    const std::lock_guard lock(mutex_);
    if (edited_) apply_edits();
  }
  return store_;
}

const Store& Collection::store_for(int dimension, Key index) {
  if (edited_ && (store_.size() != size_ || edits_->touches(dimension, index))) apply_edits();
  return store_;
}

Count Collection::nvals() {
  if (edited_) {
    const std::lock_guard lock(mutex_);
    if (edited_ && edits_->log().empty()) return store_.nvals();
  }
  return store().nvals();
}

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
  return *edits_;
}

// Applying the log twice does no harm, so it is kept until everything has been allocated.
void Collection::apply_edits() {
  if (store_.size() != size_) store_ = store_.resized(size_);
  const auto axis_for = [&](int dimension) {
    const Axis& axis = store_.axes()[dimension];
    if (axis.is_direct()) return axis;
    Array<Key> keys;
    for (const Edits::Edit& edit : edits_->log()) {
      if (edit.value) keys.push_back(edit.at[dimension]);
    }
    return common_axis(size_[dimension], {{&store_, dimension}}, keys);
  };
  const Axes axes{axis_for(by_row), axis_for(by_column)};
  if (axes != store_.axes()) store_ = store_.moved_to(axes);

  const Layout layout = layout_for(store_.shape());
  Block& block = store_.edit({layout});
  const auto positions_in = [&](int dimension) {
    Array<Key> keys;
    if (axes[dimension].is_direct()) return Array<Index>();
    for (const Edits::Edit& edit : edits_->log()) keys.push_back(edit.at[dimension]);
    return axes[dimension].find(keys);
  };
  const Array<Index> rows = positions_in(by_row);
  const Array<Index> columns = positions_in(by_column);
  for (Count e = 0; e < edits_->log().size(); ++e) {
    const auto& [at, value] = edits_->log()[e];
    const Index i = rows.empty() ? at[by_row] : rows[e];
    const Index j = columns.empty() ? at[by_column] : columns[e];
    if (i != no_index && j != no_index) host::set(block, layout, i, j, value);
  }
  block.nvals();  // a grid has a log of its own, which this applies
  edits_.reset();
  edited_ = false;
}

void Collection::replace_store(Store entries) {
  store_ = std::move(entries);
  size_ = store_.size();
  edits_.reset();
  edited_ = false;
}

void Collection::reset(Store entries) {
  if (!boxes_) return replace_store(std::move(entries));
  auto boxes = std::make_shared<Boxes>(type_->size);
  replace_store(copied_to(*boxes, entries));
  boxes_ = std::move(boxes);
}

void Collection::copy_from(Collection& other) {
  replace_store(other.store().copy());
  boxes_ = other.boxes_;
  orientation = other.orientation;
}

Store Collection::adopted(Store entries) const {
  return boxes_ ? copied_to(*boxes_, entries) : std::move(entries);
}

void Collection::sweep_boxes() {
  if (!boxes_) return;
  if (boxes_->capacity() > 4 * rough_nvals() + 64) reset(store().copy());
}

std::optional<Cell> Collection::get(Key i, Key j) {
  if (!edited_) return store_.get(i, j);
  const std::lock_guard lock(mutex_);
  // Lines take an edit in constant time, which beats indexing the log.
  if (edited_ && store_.size() == size_ && !has_compact_axis() &&
      layout_for(store_.shape()) == Layout::lines) {
    apply_edits();
  }
  const Edits::Edit* edit = edited_ ? edits_->find(i, j) : nullptr;
  return edit ? edit->value : store_.get(i, j);
}

void Collection::set(Key i, Key j, std::optional<Cell> value) {
  if (value && boxes_) value = boxes_->copy(*value);
  edits().add(i, j, value);
  // Overwriting the same entries for ever must not take ever more memory.
  const Count logged = edits_->log().size();
  if (logged % (1 << 20) == 0 && logged > store_.nvals()) apply_edits();
  sweep_boxes();
}

}  // namespace dioid::graphblas
