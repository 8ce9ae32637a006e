// GrB_assign and GxB_subassign.
#include "selection.hpp"

#include <numeric>

namespace dioid::graphblas {
namespace {

/// What is assigned: entries with the region's size or, without them, one value everywhere.
struct Assigned {
  const Type& type;
  Input* entries;
  Cell value;
};

/// An axis that has the indices of the output, the mask and whatever the assignment puts there.
Axis axis_for_assignment(const Output& out, const Store& into, const Assigned& source,
                         Selection selection, int dimension) {
  const Key size = out.target().size()[dimension];
  const Use old{&into, dimension};
  const Use mask{out.mask_store(), dimension};
  if (selection.list) return common_axis(size, {old, mask}, selection.listed());
  Array<Key> places;
  if (source.entries) {
    const Use use = source.entries->use(dimension);
    if (selection.is_prefix()) return common_axis(size, {old, mask, use});
    places = use.store->used_keys(use.dimension);
  } else if (!out.has_positive_mask()) {
    if (Axis::may_be_direct(size, selection.count)) return Axis::direct(size);
    places.resize(Axis::direct(selection.count).extent());
    std::iota(places.begin(), places.end(), 0);
  }
  for (Key& place : places) place = selection[place];
  return common_axis(size, {old, mask}, places);
}

/// Assigns to a region of `into`, under the output's mask and without an accumulator.
void place(Output& out, Store& into, const Assigned& source, const Region& region) {
  const Axes axes{axis_for_assignment(out, into, source, region[by_row], by_row),
                  axis_for_assignment(out, into, source, region[by_column], by_column)};
  const Positions rows = positions_on(axes[by_row], region[by_row]);
  const Positions columns = positions_on(axes[by_column], region[by_column]);
  const Form form{layout_for_part(shape_of(axes), rows)};
  // A copy, since the source may be the very store that is about to change.
  const BlockPtr entries =
      source.entries ? source.entries->on({rows.axis, columns.axis}, form).copy() : nullptr;
  if (into.axes() != axes) into = into.moved_to(axes);
  Block& block = into.edit(form);
  host::assign(block, form.layout, out.mask(axes, form), out.flags().replace, entries.get(),
               source.value, rows.picks(), columns.picks());
}

void fill(Output& out, const Type& type, Cell value) {
  const Dimensions size = out.target().size();
  if (!out.is_masked()) return out.commit({Store::full(size, {type.domain, nullptr, value}), type});
  const Axes axes = out.has_positive_mask()
                        ? out.mask_store()->axes()
                        : Axes{Axis::direct(size[by_row]), Axis::direct(size[by_column])};
  const Form form{layout_for(shape_of(axes)),
                  type.domain.is_plain() && follows_to_device({out.mask_store()})};
  out.commit(
      {{axes, form, engine(form).filled(type.domain, shape_of(axes), value, out.mask(axes, form))},
       type});
}

/// Whether a region is so small that its entries are best changed one at a time.
bool is_speck(Dimensions region, Dimensions whole) {
  const auto area = [](Dimensions size) { return static_cast<double>(size[0]) * size[1]; };
  return area(region) > 0 && area(region) <= 1024 && 16 * area(region) <= area(whole);
}

/// Assigns to a copy of the region and logs the changes, which costs no pass over the output.
void assign_speck(Output& out, const Assigned& source, const Region& region) {
  Collection& target = out.target();
  const auto for_each_position = [&](auto visit) {
    for (Key p = 0; p < region[by_row].count; ++p) {
      for (Key q = 0; q < region[by_column].count; ++q) {
        visit(p, q, region[by_row][p], region[by_column][q]);
      }
    }
  };
  Collection copy(target.type(), size_of(region));
  if (out.accumulates()) {
    for_each_position([&](Key p, Key q, Key i, Key j) { copy.set(p, q, target.get(i, j)); });
  }
  Output whole(copy, nullptr, out.accumulator(), {});
  source.entries ? whole.commit_masked(std::move(*source.entries))
                 : fill(whole, source.type, source.value);
  for_each_position([&](Key p, Key q, Key i, Key j) { target.set(i, j, copy.get(p, q)); });
}

void assign_part(Output& out, const Assigned& source, const Region& region) {
  Collection& target = out.target();
  if (!out.is_masked() && is_speck(size_of(region), target.size())) {
    return assign_speck(out, source, region);
  }
  if (out.accumulates()) {
    Store placed(source.type.domain, target.size());
    place(out, placed, source, region);
    return out.commit({std::move(placed), source.type});
  }
  const Type& type = target.type();
  if (source.entries) {
    const Store entries = target.adopted(cast(source.entries->original().copy(), type));
    Input input(entries, type, source.entries->is_transposed());
    place(out, target.writable_store(), {type, &input, 0}, region);
  } else {
    const Cell value = Cast(source.type.domain, type.domain)(source.value);
    place(out, target.writable_store(),
          {type, nullptr, type.domain.boxed ? target.boxes()->copy(value) : value}, region);
  }
  target.sweep_boxes();
}

void assign_entries(Output& out, Input x, const Region& region) {
  const Dimensions size = out.target().size();
  out.expect(x.type(), size);
  check_size("the input", x.size(), size_of(region));
  if (check_region(region, size)) return out.commit_masked(std::move(x));
  assign_part(out, {x.type(), &x, 0}, region);
}

void assign_value(Output& out, const Given& given, const Region& region) {
  Collection& target = out.target();
  const Given::Value value = given.read(target.type());
  out.expect(value.type, target.size());
  const bool whole = check_region(region, target.size());
  const auto [nrows, ncols] = size_of(region);
  if (!value.cell || nrows == 0 || ncols == 0) {
    const Store nothing(value.type.domain, size_of(region));
    return assign_entries(out, {nothing, value.type}, region);
  }
  require(out.has_positive_mask() || nrows <= (Key{1} << 40) / ncols, GrB_OUT_OF_MEMORY,
          "the result would have more than 2^40 entries");
  if (whole) return fill(out, value.type, *value.cell);
  assign_part(out, {value.type, nullptr, *value.cell}, region);
}

/// What a mask has the size of.
enum class MaskScope { output, region };

/// Runs `assign(out, region)` with the mask where the scope has it.
template <class Assign>
void assign_within(MaskScope scope, Collection& target, Collection* mask, GrB_BinaryOp accum,
                   Flags flags, const Region& region, Assign assign) {
  const Operator* op = Output::accum_of(accum);
  if (scope == MaskScope::output || (!mask && !flags.complement) ||
      check_region(region, target.size())) {
    Output out(target, mask, op, flags);
    return assign(out, region);
  }
  const auto [nrows, ncols] = size_of(region);
  Collection part(target.type(), {nrows, ncols});
  part.reset(extracted(Input(target), region));
  Output masked(part, mask, op, flags);
  assign(masked, {{{nullptr, nrows}, {nullptr, ncols}}});
  Output plain(target, nullptr, nullptr, {});
  assign_entries(plain, Input(part), region);
}

void assign_input(MaskScope scope, Collection& target, Collection* mask, GrB_BinaryOp accum,
                  Flags flags, Input x, const Region& region) {
  assign_within(scope, target, mask, accum, flags, region,
                [&](Output& out, const Region& part) { assign_entries(out, std::move(x), part); });
}

void assign_given(MaskScope scope, Collection& target, Collection* mask, GrB_BinaryOp accum,
                  GrB_Descriptor desc, const Given& value, const Region& region) {
  assign_within(scope, target, mask, accum, Output::flags_of(desc), region,
                [&](Output& out, const Region& part) { assign_value(out, value, part); });
}

const char* name_of(MaskScope scope) {
  return scope == MaskScope::output ? "GrB_assign" : "GxB_subassign";
}

GrB_Info assign_to(MaskScope scope, GrB_Vector w, GrB_Vector mask, GrB_BinaryOp accum, GrB_Vector u,
                   const Key* indices, Key n, GrB_Descriptor desc) {
  return guarded(name_of(scope), w, [&] {
    Collection& target = checked(w, "the output");
    Input x = input(u);
    const Selection places =
        Selection::of(indices, n, target.size()[by_column], x.size()[by_column]);
    assign_input(scope, target, checked_or_null(mask, "the mask"), accum, Output::flags_of(desc),
                 std::move(x), {Selection::only_row(), places});
  });
}

GrB_Info assign_to(MaskScope scope, GrB_Matrix C, GrB_Matrix mask, GrB_BinaryOp accum, GrB_Matrix A,
                   const Key* rows, Key nrows, const Key* cols, Key ncols, GrB_Descriptor desc) {
  return guarded(name_of(scope), C, [&] {
    Collection& target = checked(C, "the output");
    const Flags flags = Output::flags_of(desc);
    Input x = input(A, flags.transpose_first);
    const Region region{Selection::of(rows, nrows, target.size()[by_row], x.size()[by_row]),
                        Selection::of(cols, ncols, target.size()[by_column], x.size()[by_column])};
    assign_input(scope, target, checked_or_null(mask, "the mask"), accum, flags, std::move(x),
                 region);
  });
}

GrB_Info assign_to(MaskScope scope, GrB_Vector w, GrB_Vector mask, GrB_BinaryOp accum,
                   const Given& value, const Key* indices, Key n, GrB_Descriptor desc) {
  return guarded(name_of(scope), w, [&] {
    Collection& target = checked(w, "the output");
    assign_given(scope, target, checked_or_null(mask, "the mask"), accum, desc, value,
                 {Selection::only_row(), Selection::of(indices, n, target.size()[by_column])});
  });
}

GrB_Info assign_to(MaskScope scope, GrB_Matrix C, GrB_Matrix mask, GrB_BinaryOp accum,
                   const Given& value, const Key* rows, Key nrows, const Key* cols, Key ncols,
                   GrB_Descriptor desc) {
  return guarded(name_of(scope), C, [&] {
    Collection& target = checked(C, "the output");
    const Dimensions size = target.size();
    // LAGraph asks for a whole matrix by giving its number of rows twice.
    const bool whole =
        mask && rows == GrB_ALL && cols == GrB_ALL && nrows == size[by_row] && ncols == nrows;
    assign_given(scope, target, checked_or_null(mask, "the mask"), accum, desc, value,
                 {Selection::of(rows, nrows, size[by_row]),
                  Selection::of(cols, whole ? 0 : ncols, size[by_column])});
  });
}

/// Assigns to a copy of one row or column, and logs the changes.
GrB_Info assign_line(MaskScope scope, GrB_Matrix C, GrB_Vector mask, GrB_BinaryOp accum,
                     GrB_Vector u, int dimension, Key index, const Key* indices, Key n,
                     GrB_Descriptor desc) {
  return guarded(name_of(scope), C, [&] {
    Collection& matrix = checked(C, "the output");
    const Key length = matrix.size()[!dimension];
    Collection* line_mask = checked_or_null(mask, "the mask");
    const Flags flags = Output::flags_of(desc);
    Input x = input(u);
    const Region region{Selection::only_row(),
                        Selection::of(indices, n, length, x.size()[by_column])};
    check_index(GrB_INVALID_INDEX, dimension == by_row ? "row" : "column", index,
                matrix.size()[dimension]);

    Collection line(matrix.type(), {1, length});
    line.reset(
        extracted({matrix.store_for(dimension, index), matrix.type(), dimension == by_column},
                  {{{&index, 1}, {nullptr, length}}}));
    const Array<Key> before = line.store().used_keys(by_column);
    assign_input(scope, line, line_mask, accum, flags, std::move(x), region);
    const Tuples after = line.store().tuples();
    const auto set = [&](Key across, MaybeCell value) {
      dimension == by_row ? matrix.set(index, across, value) : matrix.set(across, index, value);
    };
    for (const Key across : before) set(across, std::nullopt);
    for (std::size_t e = 0; e < after.cells.size(); ++e)
      set(after.keys[by_column][e], after.cells[e]);
  });
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

// The two families differ only in the scope of their masks.

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GRB_ASSIGN(vector_name, matrix_name, scope, VectorSource, MatrixSource, source)   \
  GrB_Info vector_name(GrB_Vector w, GrB_Vector mask, GrB_BinaryOp accum, VectorSource x,       \
                       const GrB_Index* indices, GrB_Index n, GrB_Descriptor desc) {            \
    return assign_to(MaskScope::scope, w, mask, accum, source, indices, n, desc);               \
  }                                                                                             \
  GrB_Info matrix_name(GrB_Matrix C, GrB_Matrix mask, GrB_BinaryOp accum, MatrixSource x,       \
                       const GrB_Index* rows, GrB_Index nrows, const GrB_Index* cols,           \
                       GrB_Index ncols, GrB_Descriptor desc) {                                  \
    return assign_to(MaskScope::scope, C, mask, accum, source, rows, nrows, cols, ncols, desc); \
  }
#define DIOID_GRB_ASSIGN_VALUE(T, type)                                                        \
  DIOID_GRB_ASSIGN(GrB_Vector_assign_##T, GrB_Matrix_assign_##T, output, type, type, Given(x)) \
  DIOID_GRB_ASSIGN(GxB_Vector_subassign_##T, GxB_Matrix_subassign_##T, region, type, type, Given(x))
DIOID_GRB_ASSIGN(GrB_Vector_assign, GrB_Matrix_assign, output, GrB_Vector, GrB_Matrix, x)
DIOID_GRB_ASSIGN(GxB_Vector_subassign, GxB_Matrix_subassign, region, GrB_Vector, GrB_Matrix, x)
DIOID_GRB_VALUES(DIOID_GRB_ASSIGN_VALUE)

#define DIOID_GRB_ASSIGN_LINE(row_name, column_name, scope)                                       \
  GrB_Info row_name(GrB_Matrix C, GrB_Vector mask, GrB_BinaryOp accum, GrB_Vector u,              \
                    GrB_Index row, const GrB_Index* cols, GrB_Index ncols, GrB_Descriptor desc) { \
    return assign_line(MaskScope::scope, C, mask, accum, u, by_row, row, cols, ncols, desc);      \
  }                                                                                               \
  GrB_Info column_name(GrB_Matrix C, GrB_Vector mask, GrB_BinaryOp accum, GrB_Vector u,           \
                       const GrB_Index* rows, GrB_Index nrows, GrB_Index col,                     \
                       GrB_Descriptor desc) {                                                     \
    return assign_line(MaskScope::scope, C, mask, accum, u, by_column, col, rows, nrows, desc);   \
  }
DIOID_GRB_ASSIGN_LINE(GrB_Row_assign, GrB_Col_assign, output)
DIOID_GRB_ASSIGN_LINE(GxB_Row_subassign, GxB_Col_subassign, region)

// NOLINTEND(bugprone-macro-parentheses)
