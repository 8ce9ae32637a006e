// Random calls of the methods of vectors and matrices.

#include <algorithm>

#include "sequence.hpp"

namespace replay {
namespace {

/// A run of changes and look-ups of single entries, which an implementation may keep pending.
void edit(Sequence& s) {
  Object& o = s.any_object(s.one_in(2));
  o.written = true;
  for (GrB_Index count = 1 + s.below(8); count > 0; --count) {
    const GrB_Index i = s.position(o.shape.rows), j = o.matrix ? s.position(o.shape.cols) : 0;
    if (s.one_in(3)) {
      const auto remove = [&] {
        return o.matrix ? GrB_Matrix_removeElement(o.matrix, i, j)
                        : GrB_Vector_removeElement(o.vector, i);
      };
      s.perform("removeElement", &o, remove, false);
      continue;
    }
    const bool sets = !s.one_in(3);
    if (!sets || o.shape.area() == 0) s.forgo_misuse();
    Value value = s.value(o.domain, true);
    const auto set = [&](auto x) {
      return o.matrix ? GrB_Matrix_setElement(o.matrix, x, i, j)
                      : GrB_Vector_setElement(o.vector, x, i);
    };
    const auto get = [&](auto x) {
      return o.matrix ? GrB_Matrix_extractElement(x, o.matrix, i, j)
                      : GrB_Vector_extractElement(x, o.vector, i);
    };
    if (sets) {
      ++o.nvals;
      s.perform(
          "setElement", &o, [&] { return value.pass_to(set); }, false);
    } else if (value.scalar) {
      const auto extract = [&] { return get(value.scalar); };
      // After an error, SuiteSparse has cleared the scalar.
      if (s.perform("extractElement_Scalar", nullptr, extract) != GrB_SUCCESS) continue;
      s.show(value.scalar, value.plain.domain);
    } else {
      s.perform("extractElement", nullptr, [&] { return value.plain.with_pointer(get); });
      s.show("value", value.plain, 1);
    }
  }
}

void build(Sequence& s) {
  const bool matrix = s.one_in(2);
  const Shape shape{s.dimension(), matrix ? s.dimension() : 1};
  const Monoid dup = s.pick<Monoid>(
      s.algebra().monoids, [](const Monoid& m) { return m.predefined_op && !is_floating(m.z); });
  const std::size_t n = shape.area() > 0 ? s.below(30) : 0;
  std::vector<GrB_Index> rows(n + 1), cols(n + 1);
  for (std::size_t k = 0; k < n; ++k) {
    s.note("i", rows[k] = s.index(shape.rows));
    s.note("j", cols[k] = s.index(shape.cols));
  }
  if (n > 0 && s.misuse()) rows[s.below(n)] = shape.rows;
  Array values = s.random_array(s.one_in(2) ? dup.z : s.predefined_domain(), n);
  s.show("values", values, n);
  Object& o =
      s.misuse() ? s.operand("C", matrix, shape, dup.z) : s.create(matrix, shape, s.like(dup.z));
  s.perform("build", &o, [&] {
    return values.with_pointer([&](auto* x) {
      return matrix ? GrB_Matrix_build(o.matrix, rows.data(), cols.data(), x, n, dup.predefined_op)
                    : GrB_Vector_build(o.vector, rows.data(), x, n, dup.predefined_op);
    });
  });
}

void resize(Sequence& s) {
  Object& o = s.any_object(s.one_in(2));
  const GrB_Index rows = s.dimension(), cols = s.dimension();
  s.note("rows", rows);
  s.note("cols", cols);
  s.perform("resize", &o, [&] {
    return o.matrix ? GrB_Matrix_resize(o.matrix, rows, cols) : GrB_Vector_resize(o.vector, rows);
  });
}

void clear_or_wait(Sequence& s) {
  Object& o = s.any_object(s.one_in(2));
  const GrB_WaitMode mode = s.one_in(2) ? GrB_COMPLETE : GrB_MATERIALIZE;
  if (s.one_in(2)) {
    s.perform("wait", &o,
              [&] { return o.matrix ? GrB_wait(o.matrix, mode) : GrB_wait(o.vector, mode); });
  } else {
    s.perform("clear", &o,
              [&] { return o.matrix ? GrB_Matrix_clear(o.matrix) : GrB_Vector_clear(o.vector); });
  }
}

void dup(Sequence& s) {
  const Object& o = s.any_object(s.one_in(2));
  Object& copy = s.vacancy(o.shape, o.domain);
  s.perform("dup", &copy, [&] {
    return o.matrix ? GrB_Matrix_dup(&copy.matrix, o.matrix)
                    : GrB_Vector_dup(&copy.vector, o.vector);
  });
}

void diag(Sequence& s) {
  const Object& v = s.any_object(false);
  const int64_t k = v.shape.rows + 2 > GrB_INDEX_MAX || s.one_in(2) ? 0 : int64_t(s.below(5)) - 2;
  s.note("k", std::to_string(k));
  Object& C = s.vacancy({}, v.domain);
  s.perform("diag", &C, [&] { return GrB_Matrix_diag(&C.matrix, v.vector, k); });
}

void export_and_import(Sequence& s) {
  const Object& A = s.any_object(true);
  const bool is_vast = std::max(A.shape.rows, A.shape.cols) > 100'000;
  const GrB_Format format = is_vast ? GrB_COO_FORMAT : GrB_Format(s.below(3));
  s.note("format", format);
  GrB_Index np = 0, ni = 0, nx = 0;
  s.perform("exportSize", nullptr,
            [&] { return GrB_Matrix_exportSize(&np, &ni, &nx, format, A.matrix); });
  for (const GrB_Index size : {np, ni, nx}) s.note("size", size);
  std::vector<GrB_Index> indptr(np + 1), indices(ni + 1);
  Array values = s.array(A.domain, nx);
  s.perform("export", nullptr, [&] {
    return values.with_pointer([&](auto* x) {
      return GrB_Matrix_export(indptr.data(), indices.data(), x, &np, &ni, &nx, format, A.matrix);
    });
  });
  Object& C = s.vacancy(A.shape, A.domain);
  s.perform("import", &C, [&] {
    return values.with_pointer([&](auto* x) {
      return GrB_Matrix_import(&C.matrix, s.algebra().types[A.domain].handle, A.shape.rows,
                               A.shape.cols, indptr.data(), indices.data(), x, np, ni, nx, format);
    });
  });
}

void serialize_and_deserialize(Sequence& s) {
  Object& A = s.any_object(true);
  // SuiteSparse refuses its own bytes for some matrices without entries.
  if (A.shape.area() == 0) return;
  s.vary(A);
  GrB_Index size = 0;
  s.perform("serializeSize", nullptr, [&] { return GrB_Matrix_serializeSize(&size, A.matrix); });
  std::vector<char> bytes(size);
  s.perform("serialize", nullptr,
            [&] { return GrB_Matrix_serialize(bytes.data(), &size, A.matrix); });
  GrB_Type type = s.algebra().types[A.domain].handle;
  if (A.domain != GrB_UDT_CODE && s.one_in(2)) type = nullptr;
  Object& C = s.vacancy(A.shape, A.domain);
  s.perform("deserialize", &C,
            [&] { return GrB_Matrix_deserialize(&C.matrix, type, bytes.data(), size); });
}

}  // namespace

void random_method(Sequence& sequence) {
  constexpr void (*steps[])(Sequence&) = {edit,
                                          edit,
                                          edit,
                                          edit,
                                          build,
                                          resize,
                                          clear_or_wait,
                                          dup,
                                          diag,
                                          export_and_import,
                                          serialize_and_deserialize};
  steps[sequence.below(std::size(steps))](sequence);
}

}  // namespace replay
