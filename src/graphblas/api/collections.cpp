// The methods of scalars, vectors and matrices that work on the whole, or on one entry.
#include "../output.hpp"

namespace dioid::graphblas {
namespace {

template <class Handle>
GrB_Info new_collection(Handle** handle, GrB_Type type, Key nrows, Key ncols) {
  return create(handle, [&] {
    const Type& element = checked(type, "the type");
    return new Handle(element, checked_size(nrows, ncols));
  });
}

template <class Handle>
GrB_Info duplicate(Handle** handle, Handle* original) {
  return create(handle, [&] {
    Collection& source = checked(original, "the input");
    auto copy = std::make_unique<Handle>(source.type(), source.size());
    copy->copy_from(source);
    return copy.release();
  });
}

template <class Handle>
GrB_Info clear(Handle* handle) {
  return guarded("GrB_clear", handle, [&] {
    Collection& collection = checked(handle, "the output");
    collection.reset(Store(collection.size()));
  });
}

template <class Handle>
GrB_Info resize(Handle* handle, Key nrows, Key ncols) {
  return guarded("GrB_resize", handle, [&] {
    Collection& collection = checked(handle, "the output");
    collection.resize(checked_size(nrows, ncols));
  });
}

template <class Handle>
GrB_Info count_entries(GrB_Index* nvals, Handle* handle) {
  return guarded("", nullptr,
                 [&] { *non_null(nvals, "the output") = checked(handle, "the input").nvals(); });
}

template <class Handle>
GrB_Info measure(GrB_Index* size, Handle* handle, int dimension) {
  return guarded("", nullptr, [&] {
    *non_null(size, "the output") = checked(handle, "the input").size()[dimension];
  });
}

void check_position(const Collection& collection, Key i, Key j) {
  check_index(GrB_INVALID_INDEX, "row", i, collection.size()[by_row]);
  check_index(GrB_INVALID_INDEX, collection.tag == Tag::matrix ? "column" : "index", j,
              collection.size()[by_column]);
}

template <class Handle>
GrB_Info set_element(Handle* handle, const Given& given, Key i, Key j) {
  return guarded("GrB_setElement", handle, [&] {
    Collection& collection = checked(handle, "the output");
    const std::optional<Cell> value = given.as(collection.type());
    check_position(collection, i, j);
    collection.set(i, j, value);
  });
}

template <class Handle>
GrB_Info remove_element(Handle* handle, Key i, Key j) {
  return guarded("GrB_removeElement", handle, [&] {
    check_position(checked(handle, "the output"), i, j);
    handle->set(i, j, std::nullopt);
  });
}

std::optional<Cell> element_as(const Type& type, Collection& collection, Key i, Key j) {
  check_cast("the entry", collection.type(), type);
  check_position(collection, i, j);
  const std::optional<Cell> value = collection.get(i, j);
  return value ? std::optional(Cast(collection.type().domain, type.domain)(*value)) : std::nullopt;
}

template <class Handle>
GrB_Info extract_element(void* out, const Type* given, Handle* handle, Key i, Key j) {
  return guarded("", nullptr, [&] {
    Collection& collection = checked(handle, "the input");
    non_null(out, "the output");
    const Type& type = resolve(given, collection.type());
    const std::optional<Cell> value = element_as(type, collection, i, j);
    if (value) save(type, *value, out);
    return value ? GrB_SUCCESS : GrB_NO_VALUE;
  });
}

template <class Handle>
GrB_Info extract_to_scalar(GrB_Scalar s, Handle* handle, Key i, Key j) {
  return guarded("GrB_extractElement", s, [&] {
    Collection& scalar = checked(s, "the output");
    scalar.set(0, 0, element_as(scalar.type(), checked(handle, "the input"), i, j));
  });
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_Scalar_new(GrB_Scalar* s, GrB_Type type) { return new_collection(s, type, 1, 1); }
GrB_Info GrB_Scalar_dup(GrB_Scalar* t, GrB_Scalar s) { return duplicate(t, s); }
GrB_Info GrB_Scalar_clear(GrB_Scalar s) { return clear(s); }
GrB_Info GrB_Scalar_nvals(GrB_Index* nvals, GrB_Scalar s) { return count_entries(nvals, s); }

GrB_Info GrB_Vector_new(GrB_Vector* v, GrB_Type type, GrB_Index size) {
  return new_collection(v, type, 1, size);
}
GrB_Info GrB_Vector_dup(GrB_Vector* w, GrB_Vector u) { return duplicate(w, u); }
GrB_Info GrB_Vector_resize(GrB_Vector w, GrB_Index size) { return resize(w, 1, size); }
GrB_Info GrB_Vector_clear(GrB_Vector v) { return clear(v); }
GrB_Info GrB_Vector_size(GrB_Index* size, GrB_Vector v) { return measure(size, v, by_column); }
GrB_Info GrB_Vector_nvals(GrB_Index* nvals, GrB_Vector v) { return count_entries(nvals, v); }
GrB_Info GrB_Vector_removeElement(GrB_Vector w, GrB_Index index) {
  return remove_element(w, 0, index);
}
GrB_Info GrB_Vector_extractElement_Scalar(GrB_Scalar s, GrB_Vector u, GrB_Index index) {
  return extract_to_scalar(s, u, 0, index);
}

GrB_Info GrB_Matrix_new(GrB_Matrix* A, GrB_Type type, GrB_Index nrows, GrB_Index ncols) {
  return new_collection(A, type, nrows, ncols);
}
GrB_Info GrB_Matrix_dup(GrB_Matrix* C, GrB_Matrix A) { return duplicate(C, A); }
GrB_Info GrB_Matrix_resize(GrB_Matrix C, GrB_Index nrows, GrB_Index ncols) {
  return resize(C, nrows, ncols);
}
GrB_Info GrB_Matrix_clear(GrB_Matrix A) { return clear(A); }
GrB_Info GrB_Matrix_nrows(GrB_Index* nrows, GrB_Matrix A) { return measure(nrows, A, by_row); }
GrB_Info GrB_Matrix_ncols(GrB_Index* ncols, GrB_Matrix A) { return measure(ncols, A, by_column); }
GrB_Info GrB_Matrix_nvals(GrB_Index* nvals, GrB_Matrix A) { return count_entries(nvals, A); }
GrB_Info GrB_Matrix_removeElement(GrB_Matrix C, GrB_Index row, GrB_Index col) {
  return remove_element(C, row, col);
}
GrB_Info GrB_Matrix_extractElement_Scalar(GrB_Scalar s, GrB_Matrix A, GrB_Index row,
                                          GrB_Index col) {
  return extract_to_scalar(s, A, row, col);
}

GrB_Info GrB_Matrix_diag(GrB_Matrix* C, GrB_Vector v, int64_t k) {
  return create(C, [&] {
    Collection& vector = checked(v, "the vector");
    const Key offset = k < 0 ? -static_cast<Key>(k) : k;
    const Key side = vector.size()[by_column] + offset;
    auto matrix = std::make_unique<DioidMatrix>(vector.type(), checked_size(side, side));
    Tuples tuples = vector.store().tuples();
    tuples.keys[by_row] = tuples.keys[by_column];
    for (Key& key : tuples.keys[k < 0 ? by_row : by_column]) key += offset;
    matrix->reset(Store::build(matrix->size(), tuples));
    return matrix.release();
  });
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GRB_SET_SCALAR(T, type)                            \
  GrB_Info GrB_Scalar_setElement_##T(GrB_Scalar s, type value) { \
    return set_element(s, Given(value), 0, 0);                   \
  }
DIOID_GRB_TYPES(DIOID_GRB_SET_SCALAR)
DIOID_GRB_SET_SCALAR(UDT, const void*)

#define DIOID_GRB_SET_ELEMENT(T, type)                                                         \
  GrB_Info GrB_Vector_setElement_##T(GrB_Vector w, type value, GrB_Index index) {              \
    return set_element(w, Given(value), 0, index);                                             \
  }                                                                                            \
  GrB_Info GrB_Matrix_setElement_##T(GrB_Matrix C, type value, GrB_Index row, GrB_Index col) { \
    return set_element(C, Given(value), row, col);                                             \
  }
DIOID_GRB_VALUES(DIOID_GRB_SET_ELEMENT)

#define DIOID_GRB_EXTRACT_ELEMENT(T, type)                                             \
  GrB_Info GrB_Scalar_extractElement_##T(type* value, GrB_Scalar s) {                  \
    return extract_element(value, type_of<type>(), s, 0, 0);                           \
  }                                                                                    \
  GrB_Info GrB_Vector_extractElement_##T(type* value, GrB_Vector u, GrB_Index index) { \
    return extract_element(value, type_of<type>(), u, 0, index);                       \
  }                                                                                    \
  GrB_Info GrB_Matrix_extractElement_##T(type* value, GrB_Matrix A, GrB_Index row,     \
                                         GrB_Index col) {                              \
    return extract_element(value, type_of<type>(), A, row, col);                       \
  }
DIOID_GRB_ARRAYS(DIOID_GRB_EXTRACT_ELEMENT)

// NOLINTEND(bugprone-macro-parentheses)
