#include "output.hpp"

#include "context.hpp"

namespace dioid::graphblas {
namespace {

std::string text(Dimensions size) {
  return std::to_string(size[by_row]) + " x " + std::to_string(size[by_column]);
}

/// Whether work on one or two stores of one size needs no more than their values.
bool are_tables(const Store& x, const Store* y) {
  return y ? (x.has_table() || y->has_table()) && x.is_full() && y->is_full() : x.has_table();
}

}  // namespace

const Store& Input::store_on(const Axes& axes) {
  if (axis(by_row) == axes[by_row] && axis(by_column) == axes[by_column]) return *original_;
  return moved_.emplace(original_->moved_to({axes[transposed_], axes[!transposed_]}));
}

const Block& Input::widened_on(const Axes& axes) {
  const Block& cells = store_on(axes).widened();
  return transposed_ ? *(flipped_ = cells.transposed()) : cells;
}

const Block& Input::on(const Axes& axes, Form form) {
  const Store* store = &store_on(axes);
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
  const auto is_plain = [](const Store* store) { return !store || store->domain().is_plain(); };
  return context.uses_device && std::ranges::any_of(operands, is_there) &&
         std::ranges::all_of(operands, is_plain);
}

Store cast(Store entries, const Type& to) {
  if (entries.domain() == to.domain) return entries;
  if (entries.is_blank()) return {to.domain, entries.axes()};
  const Form form{entries.has_table() ? Layout::table : layout_for(entries.shape()),
                  !entries.has_table() && to.domain.is_plain() && follows_to_device({&entries})};
  return {entries.axes(), form,
          engine(form).applied(casting(entries.domain(), to.domain), entries.view(form), {})};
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
    own_mask_ = std::make_unique<Collection>(*GrB_BOOL, target.size());
    flags_.complement = false;
  } else if (mask && !flags.structure && mask->type().domain.kind == Kind::complex) {
    own_mask_ = std::make_unique<Collection>(*GrB_BOOL, mask->size());
    own_mask_->reset(cast(mask->store().copy(), *GrB_BOOL));
  }
  if (own_mask_) mask_ = own_mask_.get();
}

const Operator* Output::accum_of(GrB_BinaryOp accum) {
  return accum ? &operator_of_values(accum, "the accumulator") : nullptr;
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
  return {&mask_input_.emplace(*mask_).on(axes, form), !flags_.structure, flags_.complement};
}

Axes Output::axes_for(const Input& x, const Input* y) const {
  const auto axis = [&](int d) {
    return common_axis(target_.size()[d], {x.use(d), y ? y->use(d) : Use{}, {mask_store(), d}});
  };
  return {axis(by_row), axis(by_column)};
}

Form Output::form_for(const Axes& axes, const Operator* op, const Input& x, const Input* y) const {
  const bool is_built_in = !op || (!op->function && op->result->domain.is_plain());
  const Store* second = y ? &y->original() : nullptr;
  const bool on_device = is_built_in && follows_to_device({&x.original(), second, mask_store()});
  const bool keeps_order =
      !mask_ && !x.is_transposed() && !(y && y->is_transposed()) && !(op && op->reads_places());
  if (keeps_order && !on_device && are_tables(x.original(), second)) return {Layout::table};
  return {layout_for(shape_of(axes)), on_device};
}

bool Output::is_small_batch(const Result& result) const {
  if (accum_ ? mask_ && flags_.replace : !has_positive_mask() || flags_.replace) return false;
  if (target_.type().domain.boxed || target_.changes_in_place()) return false;
  if (context.uses_device && result.entries.is_on_device()) return false;
  return 8 * (accum_ ? result.entries.nvals() : mask_->nvals()) < target_.rough_nvals();
}

void Output::write_by_edits(const Result& result) {
  const Type& type = target_.type();
  const Tuples terms = result.entries.tuples();
  const auto is_own = [&](const Type* other) { return other == &type; };
  if (accum_ && !accum_->function && is_own(&result.type) && is_own(accum_->first) &&
      is_own(accum_->second)) {
    return target_.accumulate(terms, bind(*accum_, type, type, type));
  }
  if (!accum_) {
    const Axes& axes = mask_store()->axes();
    const Form form{layout_for(shape_of(axes))};
    const Tuples allowed =
        Store(axes, form,
              engine(form).filled(GrB_BOOL->domain, shape_of(axes), 1, mask(axes, form)))
            .tuples();
    for (Count e = 0; e < allowed.cells.size(); ++e) {
      target_.set(allowed.keys[by_row][e], allowed.keys[by_column][e], std::nullopt);
    }
  }
  const Binary accum = accum_ ? bind(*accum_, type, result.type, type) : Binary{};
  const Cast alone(result.type.domain, type.domain);
  for (Count e = 0; e < terms.cells.size(); ++e) {
    const Key i = terms.keys[by_row][e];
    const Key j = terms.keys[by_column][e];
    const MaybeCell old = accum_ ? target_.get(i, j) : std::nullopt;
    target_.set(i, j, old ? accum(*old, terms.cells[e]) : alone(terms.cells[e]));
  }
}

void Output::commit(Result result) {
  if (is_small_batch(result)) return write_by_edits(result);
  const bool covers_all = !mask_ || (mask_ == &target_ && flags_.structure && !flags_.complement);
  if ((!accum_ && (covers_all || flags_.replace)) || target_.store().is_blank()) {
    target_.reset(cast(std::move(result.entries), target_.type()));
  } else {
    merge(std::move(result));
    target_.sweep_boxes();
  }
  const bool blocks = context.mode == GrB_BLOCKING || context.mode == GxB_BLOCKING_GPU;
  if (blocks && target_.store().is_on_device()) wait_for_device();
}

void Output::commit_masked(Input result) {
  if (result.original().is_blank()) {
    return commit({{result.type().domain, result.size()}, result.type()});
  }
  const Axes axes = axes_for(result);
  const Form form = form_for(axes, nullptr, result);
  commit({{axes, form, engine(form).restricted(result.on(axes, form), mask(axes, form))},
          result.type()});
}

void Output::merge(Result result) {
  const Type& type = target_.type();
  Store entries =
      accum_ ? std::move(result.entries) : target_.adopted(cast(std::move(result.entries), type));
  Store& old = target_.writable_store();
  const Input old_input(old, type);
  const Axes axes = axes_for({entries, type}, &old_input);
  if (old.axes() != axes) old = old.moved_to(axes);
  if (entries.axes() != axes) entries = entries.moved_to(axes);

  const bool on_device = !(accum_ && accum_->function) && follows_to_device({&old, &entries});
  const bool as_tables = !mask_ && !on_device && are_tables(old, &entries);
  const Form form{as_tables ? Layout::table : layout_for(shape_of(axes)), on_device};
  const Block& terms = entries.view(form);
  Block& out = old.edit(form);
  if (!accum_) return engine(form).write(out, mask(axes, form), flags_.replace, terms);
  const Uniting how{bind(*accum_, type, result.type, type, target_.boxes()),
                    casting(type.domain, type.domain),
                    casting(result.type.domain, type.domain, target_.boxes())};
  engine(form).accumulate(out, mask(axes, form), flags_.replace, how, terms);
}

}  // namespace dioid::graphblas
