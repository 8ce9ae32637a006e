#include "output.hpp"

#include "context.hpp"

namespace dioid::graphblas {
namespace {

std::string text(Dimensions size) {
  return std::to_string(size[by_row]) + " x " + std::to_string(size[by_column]);
}

}  // namespace

const Block& Input::on(const Axes& axes, Form form) {
  const Store* store = original_;
  if (axis(by_row) != axes[by_row] || axis(by_column) != axes[by_column]) {
    store = &moved_.emplace(original_->moved_to({axes[transposed_], axes[!transposed_]}));
  }
  if (!transposed_) return store->view(form);
  const Form grid{Layout::grid, form.on_device};
  flipped_ = store->view(grid).transposed();
  if (form.layout == Layout::grid) return *flipped_;
  return moved_.emplace(axes, grid, std::move(flipped_)).view(form);
}

void check_size(const char* what, Dimensions got, Dimensions wanted) {
  if (got == wanted) return;
  // A vector is one row.
  const std::string sizes = got[by_row] == 1 && wanted[by_row] == 1
                                ? " has length " + std::to_string(got[by_column]) + ", but " +
                                      std::to_string(wanted[by_column])
                                : " is " + text(got) + ", but " + text(wanted);
  fail(GrB_DIMENSION_MISMATCH, what + sizes + " is needed");
}

bool follows_to_device(std::initializer_list<const Store*> operands) {
  const auto is_there = [](const Store* store) { return store && store->is_on_device(); };
  return context.uses_device && std::any_of(operands.begin(), operands.end(), is_there);
}

Store cast(Store entries, const Type& from, const Type& to) {
  if (entries.is_blank() || !Cast(from.domain, to.domain).changes()) return entries;
  const Form form{layout_for(entries.shape()), follows_to_device({&entries})};
  return {entries.axes(), form, engine(form).applied(casting(from, to), entries.view(form), {})};
}

void check_accumulator(const Operator* accum, const Type& output, const Type& result) {
  check_cast("the result", result, output);
  if (!accum) return;
  check_cast("the accumulator's first operand", output, *accum->first);
  check_cast("the accumulator's second operand", result, *accum->second);
  check_cast("the accumulator's result", *accum->result, output);
}

Output::Output(Collection& target, Collection* mask, const Operator* accum, Flags flags)
    : target_(target), mask_(mask), accum_(accum), flags_(flags) {
  if (!mask && flags.complement) {
    empty_mask_ = std::make_unique<Collection>(*GrB_BOOL, target.size());
    mask_ = empty_mask_.get();
    flags_.complement = false;
  }
}

const Operator* Output::accum_of(GrB_BinaryOp accum) {
  return accum ? &checked(accum, "the accumulator").op : nullptr;
}

Flags Output::flags_of(GrB_Descriptor desc) {
  return desc ? checked(desc, "the descriptor").flags : Flags{};
}

void Output::expect(const Type& type, Dimensions size) const {
  check_accumulator(accum_, target_.type(), type);
  if (mask_ && !flags_.structure) check_cast("the mask", mask_->type(), *GrB_BOOL);
  if (mask_) check_size("the mask", mask_->size(), target_.size());
  check_size("the output", target_.size(), size);
}

Mask Output::mask(const Axes& axes, Form form) {
  if (!mask_) return {};
  return {&mask_input_.emplace(*mask_).on(axes, form), !flags_.structure,
          mask_->type().domain.is_real(), flags_.complement};
}

Axes Output::axes_for(const Input& x, const Input* y) const {
  const auto axis = [&](int d) {
    return common_axis(target_.size()[d], {x.use(d), y ? y->use(d) : Use{}, {mask_store(), d}});
  };
  return {axis(by_row), axis(by_column)};
}

Boxes* Output::scratch(const Type& type) {
  if (type.is_boxed() && !scratch_) scratch_ = std::make_unique<Boxes>(type.size);
  return scratch_.get();
}

bool Output::is_small_batch(const Result& result) const {
  return accum_ && !mask_ && !target_.type().is_boxed() && target_.has_compact_axis() &&
         4 * result.entries.nvals() < target_.rough_nvals();
}

void Output::accumulate_by_edits(const Result& result) {
  const Type& type = target_.type();
  const Binary accum = bind(*accum_, type, result.type, type, nullptr);
  const Cast alone(result.type.domain, type.domain);
  const Tuples terms = result.entries.tuples();
  for (Count e = 0; e < terms.cells.size(); ++e) {
    const Key i = terms.keys[by_row][e];
    const Key j = terms.keys[by_column][e];
    const std::optional<Cell> old = target_.get(i, j);
    target_.set(i, j, old ? accum(*old, terms.cells[e]) : alone(terms.cells[e]));
  }
}

void Output::commit(Result result) {
  if (is_small_batch(result)) return accumulate_by_edits(result);
  if ((!accum_ && (!mask_ || flags_.replace)) || target_.store().is_blank()) {
    target_.reset(cast(std::move(result.entries), result.type, target_.type()));
  } else {
    merge(std::move(result));
    target_.sweep_boxes();
  }
  if (context.mode == GrB_BLOCKING && target_.store().is_on_device()) wait_for_device();
}

void Output::commit_masked(Input result) {
  const Axes axes = axes_for(result);
  const Form form{
      layout_for(shape_of(axes)),
      !result.type().is_user() && follows_to_device({&result.original(), mask_store()})};
  commit({{axes, form, engine(form).restricted(result.on(axes, form), mask(axes, form))},
          result.type()});
}

void Output::merge(Result result) {
  const Type& type = target_.type();
  Store entries = target_.adopted(accum_ ? std::move(result.entries)
                                         : cast(std::move(result.entries), result.type, type));
  Store& old = target_.store();
  const Input old_input(old, type);
  const Axes axes = axes_for({entries, type}, &old_input);
  if (old.axes() != axes) old = old.moved_to(axes);
  if (entries.axes() != axes) entries = entries.moved_to(axes);

  const bool built_in = !type.is_user() && !(accum_ && accum_->function);
  const Form form{layout_for(shape_of(axes)), built_in && follows_to_device({&old, &entries})};
  const Engine& run = engine(form);
  const Block& terms = entries.view(form);
  Block& out = old.edit(form);
  if (!accum_) return run.write(out, mask(axes, form), flags_.replace, nullptr, terms);

  const Binary accum = bind(*accum_, type, result.type, type, target_.boxes());
  if (!Cast(result.type.domain, type.domain).changes()) {
    return run.write(out, mask(axes, form), flags_.replace, &accum, terms);
  }
  // A term needs one cast where it meets the accumulator, and another where it stands alone.
  const Binary second;
  const BlockPtr alone = run.applied(casting(result.type, type), terms, {});
  const BlockPtr updates = run.added(second, *alone, *run.multiplied(accum, out, terms, {}), {});
  run.write(out, mask(axes, form), flags_.replace, &second, *updates);
}

Given::Value Given::read(const Type& expected) const {
  if (is_scalar_) {
    DioidScalar& scalar = checked(scalar_, "the scalar");
    check_cast("the scalar", scalar.type(), expected);
    return {scalar.get(0, 0), scalar.type()};
  }
  const void* bytes = non_null(bytes_, "the value");
  const Type& type = resolve(type_, expected);
  check_cast("the value", type, expected);
  return {load(type, bytes), type};
}

std::optional<Cell> Given::as(const Type& type) const {
  const Value value = read(type);
  if (!value.cell) return std::nullopt;
  return Cast(value.type.domain, type.domain)(*value.cell);
}

}  // namespace dioid::graphblas
