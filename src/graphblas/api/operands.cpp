#include "operands.hpp"

namespace dioid::graphblas {
namespace {

/// Writes what `Operator::call` expects. The scalar is the size of the value.
void with_place(void* z, const void* x, Key i, Key j, const void* size) {
  auto* keys = static_cast<Key*>(z);
  keys[0] = i;
  keys[1] = j;
  std::memcpy(keys + 2, x, *static_cast<const Key*>(size));
}

}  // namespace

void check_operands(const Operator& op, const Type* first, const Type* second) {
  const auto is_read = [&](Opcode picks_other) {
    return !follows_suitesparse || (op.code != Opcode::one && op.code != picks_other);
  };
  if (first && op.first && is_read(Opcode::second))
    check_cast("the first input", *first, *op.first);
  if (second && op.second && is_read(Opcode::first)) {
    check_cast("the second input", *second, *op.second);
  }
}

Store mapped(Input x, Unary f) {
  const Axes axes = x.axes();
  if (x.original().is_blank()) return {f.op.result.to(), axes};
  f.row_keys = axes[by_row].keys();
  f.column_keys = axes[by_column].keys();
  const bool is_portable = f.op.code != Opcode::call && !f.row_keys && !f.column_keys;
  const Form form{layout_for(shape_of(axes)), is_portable && follows_to_device({&x.original()})};
  return {axes, form, engine(form).applied(f, x.on(axes, form), {})};
}

Operands::Operands(const Operator& op, Input first, Input second, bool flipped)
    : op_(op), inputs_{std::move(first), std::move(second)} {
  if (!op.reads_places()) return;
  if (op.source == Source::whole_entry) {
    locate(0, *op.first, flipped);
    locate(1, *op.second, flipped);
    op_.first = &inputs_[0].type();
    op_.second = &inputs_[1].type();
    op_.source = Source::value;
    return;
  }
  const Type& type = *op.result;
  const Operator index{op.code, &type, nullptr, nullptr};
  replace(op.swapped, {bind(index, type, type, type), op.offset, op.source, flipped}, type);
  op_ = {op.swapped ? Opcode::second : Opcode::first, &type, &type, &type};
}

void Operands::replace(int operand, const Unary& f, const Type& type) {
  Input& x = inputs_[operand];
  x = Input(made_[operand].emplace(mapped(std::move(x), f)), type);
}

void Operands::locate(int operand, const Type& value_type, bool flipped) {
  const std::size_t size = (2 + detail::divide_up(value_type.size, sizeof(Key))) * sizeof(Key);
  const Type& type =
      located_[operand] = {{}, GrB_UDT_CODE, Domain::of_bytes(Kind::user, size), size, nullptr};
  const Operator op{Opcode::call,        &type,
                    &value_type,         GrB_UINT64,
                    Source::whole_entry, reinterpret_cast<void (*)()>(with_place)};
  replace(operand,
          {bind(op, inputs_[operand].type(), *GrB_UINT64, type), static_cast<Cell>(value_type.size),
           op.source, flipped},
          type);
}

}  // namespace dioid::graphblas
