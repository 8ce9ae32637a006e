// What all operations share: operands that move to common axes, and the output with its mask,
// accumulator and descriptor. An operation checks its arguments, computes its result within the
// mask and commits it. Only that last step touches the output.
#pragma once

#include "given.hpp"

namespace dioid::graphblas {

/// A store that an operation reads, perhaps as its transpose.
class Input {
 public:
  Input(const Store& store, const Type& type, bool transposed = false)
      : original_(&store), type_(&type), transposed_(transposed) {}
  explicit Input(Collection& source, bool transposed = false)
      : Input(source.store(), source.type(), transposed) {}

  const Type& type() const { return *type_; }
  const Store& original() const { return *original_; }
  Use use(int dimension) const { return {original_, dimension ^ transposed_}; }
  const Axis& axis(int dimension) const { return original_->axes()[dimension ^ transposed_]; }
  Axes axes() const { return {axis(by_row), axis(by_column)}; }
  bool is_transposed() const { return transposed_; }
  Dimensions size() const { return {axis(by_row).size(), axis(by_column).size()}; }

  /// The entries that have a position on `axes`. They are valid until the next call.
  const Block& on(const Axes& axes, Form form);
  /// The same as a grid on the host, with cells for values, which the store then keeps.
  const Block& widened_on(const Axes& axes);

 private:
  const Store& store_on(const Axes& axes);

  const Store* original_;
  const Type* type_;
  bool transposed_;
  std::optional<Store> moved_;
  BlockPtr flipped_;
};

/// An input of a vector's operation is never transposed.
inline Input input(GrB_Vector u, bool /*transposed*/ = false) {
  return Input(checked(u, "an input vector"));
}
inline Input input(GrB_Matrix A, bool transposed = false) {
  return Input(checked(A, "an input matrix"), transposed);
}

void check_size(const char* what, Dimensions got, Dimensions wanted);

/// Whether work goes to the GPU: it does if one of its operands is there, and all could be.
bool follows_to_device(std::initializer_list<const Store*> operands);

/// A result with its type.
struct Result {
  Store entries;
  const Type& type;
};

/// The entries as another type.
Store cast(Store entries, const Type& to);

class Output {
 public:
  Output(Collection& target, Collection* mask, const Operator* accum, Flags flags);

  /// From the arguments of an operation.
  template <class Handle, class MaskHandle>
  Output(Handle* target, MaskHandle* mask, GrB_BinaryOp accum, GrB_Descriptor desc)
      : Output(checked(target, "the output"), checked_or_null(mask, "the mask"), accum_of(accum),
               flags_of(desc)) {}

  static const Operator* accum_of(GrB_BinaryOp accum);
  static Flags flags_of(GrB_Descriptor desc);

  Collection& target() const { return target_; }
  const Flags& flags() const { return flags_; }
  bool accumulates() const { return accum_ != nullptr; }
  const Operator* accumulator() const { return accum_; }
  bool is_masked() const { return mask_ != nullptr; }
  /// The mask allows no more than its own entries.
  bool has_positive_mask() const { return mask_ && !flags_.complement; }

  /// Checks that a result of this type and size can be written.
  void expect(const Type& type, Dimensions size) const;

  /// The mask's store, or null.
  const Store* mask_store() const { return mask_ ? &mask_->store() : nullptr; }
  /// The mask on the axes of a result. It is valid until the next call.
  Mask mask(const Axes& axes, Form form);

  /// Axes for the mask and one or two inputs of the output's size.
  Axes axes_for(const Input& x, const Input* y = nullptr) const;
  /// Where an operator runs on them.
  Form form_for(const Axes& axes, const Operator* op, const Input& x,
                const Input* y = nullptr) const;

  /// Writes a result that lies within the mask.
  void commit(Result result);
  /// Writes any result.
  void commit_masked(Input result);

 private:
  bool is_small_batch(const Result& result) const;
  void write_by_edits(const Result& result);
  void merge(Result result);

  Collection& target_;
  Collection* mask_;
  const Operator* accum_;
  Flags flags_;
  /// What stands in for the complement of no mask, or for a mask of complex numbers.
  std::unique_ptr<Collection> own_mask_;
  std::optional<Input> mask_input_;
};

/// Checks that an accumulator, which may be null, can fold a result into an output.
void check_accumulator(const Operator* accum, const Type& output, const Type& result);

}  // namespace dioid::graphblas
