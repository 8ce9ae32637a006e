#include "selection.hpp"

namespace dioid::graphblas {

Store extracted(Input x, const Region& region) {
  if (x.original().is_blank()) return {x.type().domain, size_of(region)};
  const Positions rows = positions_on(x.axis(by_row), region[by_row]);
  const Positions columns = positions_on(x.axis(by_column), region[by_column]);
  const Form form{layout_for_part(shape_of(x.axes()), rows)};
  return {{rows.axis, columns.axis},
          form,
          host::extracted(x.on(x.axes(), form), form.layout, rows.picks(), columns.picks())};
}

namespace {

Selection selection_for(const Output& out, const Input& x, int d, const Key* indices, Key count) {
  return Selection::of(indices, count, x.size()[d], out.target().size()[d]);
}

void extract_region(Output& out, Input x, const Region& region) {
  out.expect(x.type(), size_of(region));
  if (check_region(region, x.size())) return out.commit_masked(std::move(x));
  const Type& type = x.type();
  const Store part = extracted(std::move(x), region);
  out.commit_masked({part, type});
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_Vector_extract(GrB_Vector w, GrB_Vector mask, GrB_BinaryOp accum, GrB_Vector u,
                            const GrB_Index* indices, GrB_Index n, GrB_Descriptor desc) {
  return guarded("GrB_extract", w, [&] {
    Output out(w, mask, accum, desc);
    Input x = input(u);
    const Region region{Selection::only_row(), selection_for(out, x, by_column, indices, n)};
    extract_region(out, std::move(x), region);
  });
}

GrB_Info GrB_Matrix_extract(GrB_Matrix C, GrB_Matrix mask, GrB_BinaryOp accum, GrB_Matrix A,
                            const GrB_Index* rows, GrB_Index nrows, const GrB_Index* cols,
                            GrB_Index ncols, GrB_Descriptor desc) {
  return guarded("GrB_extract", C, [&] {
    Output out(C, mask, accum, desc);
    Input x = input(A, out.flags().transpose_first);
    const Region region{selection_for(out, x, by_row, rows, nrows),
                        selection_for(out, x, by_column, cols, ncols)};
    extract_region(out, std::move(x), region);
  });
}

GrB_Info GrB_Col_extract(GrB_Vector w, GrB_Vector mask, GrB_BinaryOp accum, GrB_Matrix A,
                         const GrB_Index* rows, GrB_Index nrows, GrB_Index col,
                         GrB_Descriptor desc) {
  return guarded("GrB_extract", w, [&] {
    Output out(w, mask, accum, desc);
    // The column is a row of the transpose.
    Input x(checked(A, "the input"), !out.flags().transpose_first);
    const Region region{Selection::only_row(), selection_for(out, x, by_column, rows, nrows)};
    out.expect(x.type(), size_of(region));
    check_index(GrB_INVALID_INDEX, "column", col, x.size()[by_row]);
    const Region whole_line{{{&col, 1}, {nullptr, x.size()[by_column]}}};
    const Type& type = x.type();
    const Store line = extracted(std::move(x), whole_line);
    extract_region(out, {line, type}, region);
  });
}
