// An iterator walks a copy of the entries in SuiteSparse's layout, which the matrix keeps.
#include "../api/fields.hpp"
#include "arrays.hpp"

namespace dioid::graphblas {
namespace {

const Exported& snapshot_of(Collection& collection) {
  const std::lock_guard lock(collection.snapshot.mutex);
  if (!collection.snapshot.arrays || collection.snapshot.version != collection.version()) {
    collection.snapshot.arrays =
        std::make_shared<Exported>(exported(lines_of(collection, is_transposed(collection)),
                                            collection.type(), listed_format_of(collection), true));
    collection.snapshot.version = collection.version();
  }
  return *static_cast<const Exported*>(collection.snapshot.arrays.get());
}

std::int64_t start_of(GxB_Iterator it, std::int64_t k) {
  return it->Ap ? it->Ap[k] : k * it->avlen;
}

/// Goes to the start of the k-th stored line.
GrB_Info enter(GxB_Iterator it, Key k) {
  const bool exists = k < static_cast<Key>(it->anvec);
  it->k = exists ? static_cast<std::int64_t>(k) : it->anvec;
  it->p = it->pstart = exists ? start_of(it, it->k) : 0;
  it->pend = exists ? start_of(it, it->k + 1) : 0;
  return !exists ? GxB_EXHAUSTED : it->p < it->pend ? GrB_SUCCESS : GrB_NO_VALUE;
}

Key line_at(GxB_Iterator it) {
  return it->k >= it->anvec ? it->avdim : it->Ah ? it->Ah[it->k] : it->k;
}

Key index_at(GxB_Iterator it) { return it->Ai ? it->Ai[it->p] : it->p - it->pstart; }

GrB_Info seek_entry(GxB_Iterator it, Key wanted) {
  if (wanted >= static_cast<Key>(it->pmax)) {
    it->p = it->pmax;
    return GxB_EXHAUSTED;
  }
  const auto p = static_cast<std::int64_t>(wanted);
  if (p < it->pstart || p >= it->pend) {
    const bool is_next = p >= it->pend && it->k + 1 < it->anvec && p >= start_of(it, it->k + 1) &&
                         p < start_of(it, it->k + 2);
    enter(it, is_next  ? it->k + 1
              : it->Ap ? std::upper_bound(it->Ap, it->Ap + it->anvec, p) - it->Ap - 1
                       : p / it->avlen);
  }
  it->p = p;
  return GrB_SUCCESS;
}

const void* value_at(GxB_Iterator it) {
  return static_cast<const std::byte*>(it->Ax) + (it->iso ? 0 : it->p * it->type_size);
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GxB_Iterator_new(GxB_Iterator* iterator) {
  return guarded("", nullptr, [&] {
    non_null(iterator, "the output");
    *iterator = new GB_Iterator_opaque{};
    (*iterator)->header_size = sizeof(GB_Iterator_opaque);
  });
}

GrB_Info GxB_Iterator_free(GxB_Iterator* iterator) {
  if (iterator && *iterator && (*iterator)->header_size > 0)
    delete std::exchange(*iterator, nullptr);
  return GrB_SUCCESS;
}

GrB_Info GB_Iterator_attach(GxB_Iterator iterator, GrB_Matrix A, GxB_Format_Value format,
                            GrB_Descriptor desc) {
  return guarded("", nullptr, [&] {
    non_null(iterator, "the iterator");
    Output::flags_of(desc);
    // A stand-in would not outlive this call.
    Collection& source = A && is_collection(A->tag) ? *A : checked(A, "the input");
    const bool by_col = orientation_of(source) == GrB_COLMAJOR;
    require(format == GxB_NO_FORMAT || by_col == (format == GxB_BY_COL), GrB_NOT_IMPLEMENTED,
            "the iterator must follow the matrix's GxB_FORMAT");
    const Exported& arrays = snapshot_of(source);
    const Dimensions size = source.size_as_matrix();
    const auto number = [](Key count) { return static_cast<std::int64_t>(count); };
    *iterator = {0,
                 0,
                 0,
                 0,
                 iterator->header_size,
                 number(arrays.nvals),
                 number(size[!by_col]),
                 number(size[by_col]),
                 number(arrays.nlines),
                 arrays.offsets.as<std::int64_t>(),
                 arrays.lines.as<std::int64_t>(),
                 nullptr,
                 arrays.indices.as<std::int64_t>(),
                 arrays.values.as<void>(),
                 source.type().size,
                 arrays.format,
                 arrays.iso,
                 by_col};
  });
}

GrB_Info GB_Iterator_rc_seek(GxB_Iterator it, GrB_Index line, bool is_place) {
  if (is_place || !it->Ah) return enter(it, line);
  const auto* lines = reinterpret_cast<const Key*>(it->Ah);
  return enter(it, std::lower_bound(lines, lines + it->anvec, line) - lines);
}

// No snapshot is a bitmap, so these have no gaps to skip.
GrB_Info GB_Iterator_rc_bitmap_next(GxB_Iterator it) {
  return it->p < it->pend ? GrB_SUCCESS : GrB_NO_VALUE;
}
GrB_Info GB_Vector_Iterator_bitmap_seek(GxB_Iterator it, GrB_Index /*unused*/) {
  return seek_entry(it, it->p);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GXB_LINE_ITERATOR(line, Line, Across, format)                                  \
  GrB_Info GxB_##line##Iterator_attach(GxB_Iterator it, GrB_Matrix A, GrB_Descriptor desc) { \
    return GB_Iterator_attach(it, A, format, desc);                                          \
  }                                                                                          \
  GrB_Index GxB_##line##Iterator_kount(GxB_Iterator it) { return it->anvec; }                \
  GrB_Info GxB_##line##Iterator_seek##Line(GxB_Iterator it, GrB_Index index) {               \
    return GB_Iterator_rc_seek(it, index, false);                                            \
  }                                                                                          \
  GrB_Info GxB_##line##Iterator_kseek(GxB_Iterator it, GrB_Index k) { return enter(it, k); } \
  GrB_Info GxB_##line##Iterator_next##Line(GxB_Iterator it) { return enter(it, it->k + 1); } \
  GrB_Info GxB_##line##Iterator_next##Across(GxB_Iterator it) {                              \
    return ++it->p < it->pend ? GrB_SUCCESS : GrB_NO_VALUE;                                  \
  }                                                                                          \
  GrB_Index GxB_##line##Iterator_get##Line##Index(GxB_Iterator it) { return line_at(it); }   \
  GrB_Index GxB_##line##Iterator_get##Across##Index(GxB_Iterator it) { return index_at(it); }
DIOID_GXB_LINE_ITERATOR(row, Row, Col, GxB_BY_ROW)
DIOID_GXB_LINE_ITERATOR(col, Col, Row, GxB_BY_COL)

#define DIOID_GXB_ENTRY_ITERATOR(Kind)                                                            \
  GrB_Info GxB_##Kind##_Iterator_attach(GxB_Iterator it, GrB_##Kind A, GrB_Descriptor desc) {     \
    return GB_Iterator_attach(it, reinterpret_cast<GrB_Matrix>(A), GxB_NO_FORMAT, desc);          \
  }                                                                                               \
  GrB_Index GxB_##Kind##_Iterator_getpmax(GxB_Iterator it) { return it->pmax; }                   \
  GrB_Info GxB_##Kind##_Iterator_seek(GxB_Iterator it, GrB_Index p) { return seek_entry(it, p); } \
  GrB_Info GxB_##Kind##_Iterator_next(GxB_Iterator it) { return seek_entry(it, it->p + 1); }      \
  GrB_Index GxB_##Kind##_Iterator_getp(GxB_Iterator it) { return it->p; }
DIOID_GXB_ENTRY_ITERATOR(Vector)
DIOID_GXB_ENTRY_ITERATOR(Matrix)

#define DIOID_GXB_ITERATOR_VALUE(T, type)                         \
  type GxB_Iterator_get_##T(GxB_Iterator it) {                    \
    return static_cast<const type*>(it->Ax)[it->iso ? 0 : it->p]; \
  }
DIOID_GRB_PREDEFINED(DIOID_GXB_ITERATOR_VALUE)

// NOLINTEND(bugprone-macro-parentheses)

void GxB_Iterator_get_UDT(GxB_Iterator it, void* value) {
  std::memcpy(value, value_at(it), it->type_size);
}

GrB_Index GxB_Vector_Iterator_getIndex(GxB_Iterator it) {
  // A matrix of one column, whose handle was cast, may be held by rows.
  return it->by_col ? index_at(it) : line_at(it);
}

void GxB_Matrix_Iterator_getIndex(GxB_Iterator it, GrB_Index* row, GrB_Index* col) {
  *(it->by_col ? col : row) = line_at(it);
  *(it->by_col ? row : col) = index_at(it);
}
