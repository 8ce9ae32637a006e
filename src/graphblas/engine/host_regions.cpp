// Extract, assign and the Kronecker product, on the host.
#include "host.hpp"

#include <dioid/ops/extract.hpp>
#include <dioid/ops/kronecker.hpp>

namespace dioid::graphblas::host {
namespace {

Indices indices_for(Picks picks) {
  return picks.list ? Indices(std::span(picks.list, picks.count)) : Indices::range(0, picks.count);
}

}  // namespace

BlockPtr extracted(const Block& x, Layout layout, Picks rows, Picks columns) {
  return with_width(x.domain, [&]<class W>(W) {
    if (layout == Layout::lines) {
      Vector<W> w(columns.count);
      extract(w, parts_of<Vector<W>>(x)[0], indices_for(columns));
      return Parts<Vector<W>>::of(x.domain, w);
    }
    Matrix<W> C(rows.count, columns.count);
    extract(C, parts_of<Matrix<W>>(x)[0], indices_for(rows), indices_for(columns));
    return as_block(x.domain, C);
  });
}

void assign(Block& out, Layout layout, Mask mask, bool replace, const Block* source, Cell scalar,
            Picks rows, Picks columns) {
  const Indices i = indices_for(rows);
  const Indices j = indices_for(columns);
  with_width(out.domain, [&]<class W>(W) {
    const W bits = out.domain.narrow<W>(scalar);
    if (layout == Layout::lines) {
      auto w = output(parts_of<Vector<W>>(out)[0], line_mask<Cpu>(mask, 0), replace);
      source ? dioid::assign(w, parts_of<Vector<W>>(*source)[0], j) : dioid::assign(w, bits, j);
    } else {
      auto C = output(parts_of<Matrix<W>>(out)[0], grid_mask<Cpu>(mask), replace);
      source ? dioid::assign(C, parts_of<Matrix<W>>(*source)[0], i, j)
             : dioid::assign(C, bits, i, j);
    }
  });
}

BlockPtr kronecker(const Binary& op, const Block& x, const Block& y) {
  const auto cells_of = [](const Block& operand) {
    return parts_of<Matrix<Cell>>(*cast(operand, Layout::grid, operand.domain.widened()))[0];
  };
  const Matrix<Cell> A = cells_of(x);
  const Matrix<Cell> B = cells_of(y);
  Matrix<Cell> C(A.nrows() * B.nrows(), A.ncols() * B.ncols());
  dioid::kronecker(C, op, A, B);
  return cast(*as_block(op.result.to().widened(), C), Layout::grid, op.result.to());
}

}  // namespace dioid::graphblas::host
