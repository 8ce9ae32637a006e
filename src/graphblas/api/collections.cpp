// The methods of scalars, vectors and matrices that work on the whole, or on one entry.
#include "tuples.hpp"

namespace dioid::graphblas {
namespace {

template <class Handle>
GrB_Info new_collection(Handle** handle, GrB_Type type, Key nrows, Key ncols) {
  return create(handle, [&] {
    const Type& element = checked(type, "the type");
    auto* made = new Handle(element, checked_size(nrows, ncols));
    if (follows_suitesparse && (nrows == 1 || ncols == 1)) {
      made->writable_hints().orientation = ncols == 1 ? GrB_COLMAJOR : GrB_ROWMAJOR;
    }
    return made;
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
  return guarded("GrB_clear", handle, [&] { checked(handle, "the output").clear(); });
}

template <class Handle>
GrB_Info resize(Handle* handle, Key nrows, Key ncols) {
  return guarded("GrB_resize", handle, [&] {
    Collection& collection = checked(handle, "the output");
    collection.resize(checked_size(nrows, ncols));
  });
}

/// The object behind a handle that a program may have cast, without the cost of a stand-in.
template <class Handle>
Collection& original(Handle* handle, const char* what) {
  const bool is_wider =
      follows_suitesparse && handle && is_collection(handle->tag) && handle->tag < Handle::kind;
  return is_wider ? *handle : checked(handle, what);
}

template <class Handle>
GrB_Info count_stored(GrB_Index* nvals, Handle* handle) {
  return guarded("", nullptr,
                 [&] { *non_null(nvals, "the output") = original(handle, "the input").nvals(); });
}

template <class Handle>
GrB_Info measure(GrB_Index* size, Handle* handle, int dimension) {
  return guarded("", nullptr, [&] {
    *non_null(size, "the output") = original(handle, "the input").size_as_matrix()[dimension];
  });
}

/// One entry. A vector's index is its row.
class Element {
 public:
  template <class Handle>
  Element(Handle* handle, const char* what, Key i, Key j)
      : owner_(original(handle, what)), at_{i, j} {
    if (owner_.tag != Tag::matrix) std::swap(at_[by_row], at_[by_column]);
  }

  const Type& type() const { return owner_.type(); }
  void set(MaybeCell value) const { check().set(at_[by_row], at_[by_column], value); }
  MaybeCell get() const { return check().get(at_[by_row], at_[by_column]); }

  MaybeCell as(const Type& to) const {
    check_cast("the entry", type(), to);
    const MaybeCell value = get();
    return value && &to != &type() ? Cast(type().domain, to.domain)(*value) : value;
  }

 private:
  Collection& check() const {
    check_index(GrB_INVALID_INDEX, "row", at_[by_row], owner_.size()[by_row]);
    check_index(GrB_INVALID_INDEX, owner_.tag == Tag::matrix ? "column" : "index", at_[by_column],
                owner_.size()[by_column]);
    return owner_;
  }

  Collection& owner_;
  Dimensions at_;
};

template <class Handle>
GrB_Info set_element(Handle* handle, const Given& given, Key i, Key j) {
  return guarded("GrB_setElement", handle, [&] {
    const Element element(handle, "the output", i, j);
    element.set(given.as(element.type()));
  });
}

template <class Handle>
GrB_Info remove_element(Handle* handle, Key i, Key j) {
  return guarded("GrB_removeElement", handle,
                 [&] { Element(handle, "the output", i, j).set(std::nullopt); });
}

template <class Handle>
GrB_Info is_stored(Handle* handle, Key i, Key j) {
  return guarded("", nullptr, [&] {
    return Element(handle, "the input", i, j).get() ? GrB_SUCCESS : GrB_NO_VALUE;
  });
}

template <class Handle>
GrB_Info extract_element(void* out, const Type* given, Handle* handle, Key i, Key j) {
  return guarded("", nullptr, [&] {
    const Element element(handle, "the input", i, j);
    non_null(out, "the output");
    const Type& type = given ? *given : resolve(nullptr, element.type());
    const MaybeCell value = element.as(type);
    if (value) save(type, *value, out);
    return value ? GrB_SUCCESS : GrB_NO_VALUE;
  });
}

template <class Handle>
GrB_Info extract_to_scalar(GrB_Scalar s, Handle* handle, Key i, Key j) {
  return guarded("GrB_extractElement", s, [&] {
    Collection& scalar = checked(s, "the output");
    scalar.set(0, 0, Element(handle, "the input", i, j).as(scalar.type()));
  });
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_Scalar_new(GrB_Scalar* s, GrB_Type type) { return new_collection(s, type, 1, 1); }
GrB_Info GrB_Scalar_dup(GrB_Scalar* t, GrB_Scalar s) { return duplicate(t, s); }
GrB_Info GrB_Scalar_clear(GrB_Scalar s) { return clear(s); }
GrB_Info GrB_Scalar_nvals(GrB_Index* nvals, GrB_Scalar s) { return count_stored(nvals, s); }

GrB_Info GrB_Vector_new(GrB_Vector* v, GrB_Type type, GrB_Index size) {
  return new_collection(v, type, 1, size);
}
GrB_Info GrB_Vector_dup(GrB_Vector* w, GrB_Vector u) { return duplicate(w, u); }
GrB_Info GrB_Vector_resize(GrB_Vector w, GrB_Index size) { return resize(w, 1, size); }
GrB_Info GrB_Vector_clear(GrB_Vector v) { return clear(v); }
GrB_Info GrB_Vector_size(GrB_Index* size, GrB_Vector v) { return measure(size, v, by_row); }
GrB_Info GrB_Vector_nvals(GrB_Index* nvals, GrB_Vector v) { return count_stored(nvals, v); }
GrB_Info GrB_Vector_removeElement(GrB_Vector w, GrB_Index index) {
  return remove_element(w, index, 0);
}
GrB_Info GrB_Vector_extractElement_Scalar(GrB_Scalar s, GrB_Vector u, GrB_Index index) {
  return extract_to_scalar(s, u, index, 0);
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
GrB_Info GrB_Matrix_nvals(GrB_Index* nvals, GrB_Matrix A) { return count_stored(nvals, A); }
GrB_Info GrB_Matrix_removeElement(GrB_Matrix C, GrB_Index row, GrB_Index col) {
  return remove_element(C, row, col);
}
GrB_Info GrB_Matrix_extractElement_Scalar(GrB_Scalar s, GrB_Matrix A, GrB_Index row,
                                          GrB_Index col) {
  return extract_to_scalar(s, A, row, col);
}

GrB_Info GxB_Vector_isStoredElement(GrB_Vector v, GrB_Index index) {
  return is_stored(v, index, 0);
}
GrB_Info GxB_Matrix_isStoredElement(GrB_Matrix A, GrB_Index row, GrB_Index col) {
  return is_stored(A, row, col);
}

GrB_Info GrB_Matrix_diag(GrB_Matrix* C, GrB_Vector v, int64_t k) {
  return create(C, [&] {
    Collection& vector = checked(v, "the vector");
    auto matrix = std::make_unique<GB_Matrix_opaque>(vector.type(), Dimensions{});
    matrix->reset(on_diagonal(vector.store(), k));
    return matrix.release();
  });
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GRB_SET_SCALAR(T, type)                            \
  GrB_Info GrB_Scalar_setElement_##T(GrB_Scalar s, type value) { \
    return set_element(s, Given(value), 0, 0);                   \
  }
DIOID_GRB_PREDEFINED(DIOID_GRB_SET_SCALAR)
DIOID_GRB_SET_SCALAR(UDT, const void*)

#define DIOID_GRB_SET_ELEMENT(T, type)                                                         \
  GrB_Info GrB_Vector_setElement_##T(GrB_Vector w, type value, GrB_Index index) {              \
    return set_element(w, Given(value), index, 0);                                             \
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
    return extract_element(value, type_of<type>(), u, index, 0);                       \
  }                                                                                    \
  GrB_Info GrB_Matrix_extractElement_##T(type* value, GrB_Matrix A, GrB_Index row,     \
                                         GrB_Index col) {                              \
    return extract_element(value, type_of<type>(), A, row, col);                       \
  }
DIOID_GRB_ARRAYS(DIOID_GRB_EXTRACT_ELEMENT)

// NOLINTEND(bugprone-macro-parentheses)
