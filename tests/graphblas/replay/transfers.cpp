// Random calls that take entries out of an object and put them back: arrays, iterators and blobs.

#include <algorithm>
#include <cstring>
#include <new>

#include "sequence.hpp"

namespace replay {
namespace {

/// Entries in the order in which they were found.
struct Found {
  Found(Sequence& s, const Object& o) : s(s), values(s.array(o.domain, o.nvals + 1)) {}

  void* add(GrB_Index i, GrB_Index j) {
    if (count < 60) s.note("at", std::to_string(i) + "," + std::to_string(j));
    order = 31 * order + 7 * i + j;
    return values.at(std::min(count++, values.bytes.size() / values.width - 1));
  }
  void show() {
    s.note("count", count), s.note("order", order);
    s.perform("found", nullptr, [] { return GrB_SUCCESS; });
    s.show("values", values, count);
  }

  Sequence& s;
  Array values;
  GrB_Index count = 0, order = 0;
};

/// Unpacks or exports, reads the arrays, and hands them back: perhaps jumbled, or with one value.
void hand_over(Sequence& s) {
  Object& o = s.any_object(!s.one_in(3));
  s.show(o);
  enum { compressed, hyper, bitmap, full };
  const GrB_Index kind = s.below(4);
  const bool by_col = o.vector || s.one_in(2), is_matrix = o.matrix, remakes = s.one_in(2);
  Shape shape = o.shape;
  const auto [lines, length] = shape.transposed(by_col);
  if (kind >= bitmap ? std::max({shape.area(), 1.0 * lines, 1.0 * length}) > 1e5
                     : kind == compressed && lines > 1e5)
    return;
  s.note(std::array{"compressed", "hyper", "bitmap", "full"}[kind], by_col ? "by_col" : "by_row");

  GrB_Index *p = nullptr, *h = nullptr, *i = nullptr, np = 0, nh = 0, ni = 0, nb = 0, nx = 0, n = 0;
  int8_t* b = nullptr;
  void* x = nullptr;
  bool iso = false, jumbled = false, *may_be_iso = s.one_in(2) ? &iso : nullptr;
  GrB_Type type = s.algebra().types[o.domain].handle;
  // clang-format off
#define MATRIX_OUT(F, ...) (!remakes ? GxB_Matrix_unpack_##F(o.matrix, __VA_ARGS__, nullptr) \
  : GxB_Matrix_export_##F(&o.matrix, &type, &shape.rows, &shape.cols, __VA_ARGS__, nullptr))
#define MATRIX_IN(F, ...) (!remakes ? GxB_Matrix_pack_##F(o.matrix, __VA_ARGS__, nullptr) \
  : GxB_Matrix_import_##F(&o.matrix, type, shape.rows, shape.cols, __VA_ARGS__, nullptr))
#define VECTOR_OUT(F, ...) (!remakes ? GxB_Vector_unpack_##F(o.vector, __VA_ARGS__, nullptr) \
  : GxB_Vector_export_##F(&o.vector, &type, &shape.rows, __VA_ARGS__, nullptr))
#define VECTOR_IN(F, ...) (!remakes ? GxB_Vector_pack_##F(o.vector, __VA_ARGS__, nullptr) \
  : GxB_Vector_import_##F(&o.vector, type, shape.rows, __VA_ARGS__, nullptr))
#define EITHER(F, format, ...) (by_col ? F(format##C, __VA_ARGS__) : F(format##R, __VA_ARGS__))
  const auto take = [&] {
    if (!is_matrix) return kind == full ? VECTOR_OUT(Full, &x, &nx, may_be_iso)
                       : kind == bitmap ? VECTOR_OUT(Bitmap, &b, &x, &nb, &nx, may_be_iso, &n)
                       : VECTOR_OUT(CSC, &i, &x, &ni, &nx, may_be_iso, &n, nullptr);
    return kind == full ? EITHER(MATRIX_OUT, Full, &x, &nx, may_be_iso)
       : kind == bitmap ? EITHER(MATRIX_OUT, Bitmap, &b, &x, &nb, &nx, may_be_iso, &n)
       : kind == hyper ? EITHER(MATRIX_OUT, HyperCS, &p, &h, &i, &x, &np, &nh, &ni, &nx, may_be_iso,
                                &n, nullptr)
       : EITHER(MATRIX_OUT, CS, &p, &i, &x, &np, &ni, &nx, may_be_iso, nullptr);
  };
  const auto give = [&] {
    if (!is_matrix) return kind == full ? VECTOR_IN(Full, &x, nx, iso)
                       : kind == bitmap ? VECTOR_IN(Bitmap, &b, &x, nb, nx, iso, n)
                       : VECTOR_IN(CSC, &i, &x, ni, nx, iso, n, jumbled);
    return kind == full ? EITHER(MATRIX_IN, Full, &x, nx, iso)
       : kind == bitmap ? EITHER(MATRIX_IN, Bitmap, &b, &x, nb, nx, iso, n)
       : kind == hyper ? EITHER(MATRIX_IN, HyperCS, &p, &h, &i, &x, np, nh, ni, nx, iso, n, jumbled)
       : EITHER(MATRIX_IN, CS, &p, &i, &x, np, ni, nx, iso, jumbled);
  };
  // clang-format on
  Found found(s, o);
  if (s.perform(remakes ? "export" : "unpack", &o, take) != GrB_SUCCESS) return;

  jumbled = kind < bitmap && s.one_in(2);
  const std::size_t width = found.values.width;
  const auto value = [&](GrB_Index q) { return static_cast<char*>(x) + (iso ? 0 : q * width); };
  for (GrB_Index k = 0; k < (h ? n : kind == hyper && is_matrix ? 0 : lines); ++k) {
    const GrB_Index begin = p ? p[k] : k * length;
    const GrB_Index end = p ? p[k + 1] : kind < bitmap ? n : begin + length;
    for (GrB_Index q = begin; q < end; ++q) {
      if (b && !b[q]) continue;
      std::memcpy(found.add(h ? h[k] : k, i ? i[q] : q - begin), value(q), width);
    }
    if (!jumbled || end - begin < 2) continue;
    std::swap(i[begin], i[end - 1]);
    if (!iso) std::swap_ranges(value(begin), value(begin + 1), value(end - 1));
  }
  if (s.one_in(3) && found.count > 0) std::memcpy(x, found.values.at(0), width), iso = true;
  found.show();
  s.note("jumbled", jumbled);
  s.perform(remakes ? "import" : "pack", &o, give);
  if (p || h || i || b || x) s.perform("arrays were left", nullptr, [] { return GrB_PANIC; });
}

void read_value(GxB_Iterator it, Domain domain, void* x) {
#define READ(T, type) \
  if (domain == GrB_##T##_CODE) new (x) auto(GxB_Iterator_get_##T(it));
  DIOID_GRB_PREDEFINED(READ)
  if (domain == GrB_UDT_CODE) GxB_Iterator_get_UDT(it, x);
}

/// Goes through all entries, or through the lines from some line on.
void iterate(Sequence& s) {
  Object& o = s.any_object(!s.one_in(3));
  s.show(o);
  const bool by_col = s.one_in(2), by_lines = o.matrix && s.one_in(2) && o.shape.area() > 0;
  const GrB_Index start = by_lines ? s.index(o.shape.transposed(by_col).rows) : 0;
  s.note(by_col ? "by_col from" : "by_row from", start);
  GxB_Iterator it = nullptr;
  GxB_Iterator_new(&it);
  GrB_Info info = s.perform(by_lines ? "attach to lines" : "attach", nullptr, [&] {
    if (o.vector) return GxB_Vector_Iterator_attach(it, o.vector, nullptr);
    set_option(GxB_Matrix_Option_set_INT32, o.matrix, GxB_FORMAT, 1, by_col);
    return (!by_lines ? GxB_Matrix_Iterator_attach
            : by_col  ? GxB_colIterator_attach
                      : GxB_rowIterator_attach)(it, o.matrix, nullptr);
  });
  Found found(s, o);
  if (info == GrB_SUCCESS && by_lines) {
    info = (by_col ? GxB_colIterator_seekCol : GxB_rowIterator_seekRow)(it, start);
    while (info == GrB_SUCCESS || info == GrB_NO_VALUE) {
      for (; info == GrB_SUCCESS;
           info = (by_col ? GxB_colIterator_nextRow : GxB_rowIterator_nextCol)(it)) {
        read_value(
            it, o.domain,
            by_col ? found.add(GxB_colIterator_getRowIndex(it), GxB_colIterator_getColIndex(it))
                   : found.add(GxB_rowIterator_getRowIndex(it), GxB_rowIterator_getColIndex(it)));
      }
      info = (by_col ? GxB_colIterator_nextCol : GxB_rowIterator_nextRow)(it);
    }
  } else if (info == GrB_SUCCESS) {
    info = (o.vector ? GxB_Vector_Iterator_seek : GxB_Matrix_Iterator_seek)(it, 0);
    for (; info == GrB_SUCCESS;
         info = (o.vector ? GxB_Vector_Iterator_next : GxB_Matrix_Iterator_next)(it)) {
      GrB_Index i = o.vector ? GxB_Vector_Iterator_getIndex(it) : 0, j = 0;
      if (o.matrix) GxB_Matrix_Iterator_getIndex(it, &i, &j);
      read_value(it, o.domain, found.add(i, j));
    }
  }
  s.note("exhausted", info > GrB_NO_VALUE);  // Version 7.4 has another number for it.
  found.show();
  GxB_Iterator_free(&it);
}

void copy_through_blob(Sequence& s) {
  Object& o = s.any_object(s.one_in(2));
  if (o.shape.area() == 0) return;
  s.vary(o);  // SuiteSparse refuses its own bytes for some matrices without entries.
  void* blob = nullptr;
  GrB_Index size = 0;
  s.perform("GxB_serialize", nullptr, [&] {
    return o.matrix ? GxB_Matrix_serialize(&blob, &size, o.matrix, nullptr)
                    : GxB_Vector_serialize(&blob, &size, o.vector, nullptr);
  });
  GrB_Type type =
      o.domain == GrB_UDT_CODE || s.one_in(2) ? s.algebra().types[o.domain].handle : nullptr;
  const bool as_matrix = o.matrix || s.one_in(3);
  Object& C = s.vacancy(o.shape, o.domain);
  s.perform("GxB_deserialize", &C, [&] {
    return as_matrix ? GxB_Matrix_deserialize(&C.matrix, type, blob, size, nullptr)
                     : GxB_Vector_deserialize(&C.vector, type, blob, size, nullptr);
  });
  std::free(blob);
}

}  // namespace

void random_transfer(Sequence& sequence) {
  (!sequence.one_in(3) ? hand_over : sequence.one_in(3) ? copy_through_blob : iterate)(sequence);
}

}  // namespace replay
