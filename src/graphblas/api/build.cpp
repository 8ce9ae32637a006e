// build, extractTuples, import and export.
#include "fields.hpp"
#include "operands.hpp"
#include "tuples.hpp"

namespace dioid::graphblas {
namespace {

/// A caller's array of values. Its type is null if it is a user's.
template <class Void>
struct Values {
  const Type* type;
  Void* data;
};

template <class T>
auto values_at(T* data) {
  using Void = std::conditional_t<std::is_const_v<T>, const void, void>;
  return Values<Void>{type_of<std::remove_const_t<T>>(), data};
}

/// Checks the lists of a build, and gives the rows.
std::span<const Key> rows_to_build(const Collection& target, const Key* rows, const Key* columns,
                                   Key count) {
  const bool has_rows = target.tag == Tag::matrix;
  if (has_rows) non_null(rows, "the array of rows");
  non_null(columns, "the array of indices");
  require(rows != GrB_ALL && columns != GrB_ALL, GrB_INVALID_VALUE, "GrB_ALL is no array");
  require(count <= longest_dimension, GrB_INVALID_VALUE, "there are more than 2^60 entries");
  return {rows, has_rows ? count : 0};
}

void check_empty(Collection& target) {
  require(target.nvals() == 0, GrB_OUTPUT_NOT_EMPTY, "the output already has entries");
}

template <class Handle>
GrB_Info build(Handle* handle, const Key* rows, const Key* columns, Values<const void> values,
               Key count, GrB_BinaryOp dup) {
  return guarded("GrB_build", handle, [&] {
    Collection& target = checked(handle, "the output");
    non_null(values.data, "the array of values");
    const std::span<const Key> row_list = rows_to_build(target, rows, columns, count);
    const Operator* op = dup && dup != GxB_IGNORE_DUP ? &operator_of_values(dup, "dup") : nullptr;
    const Type& given = resolve(values.type, target.type());
    check_cast("the values", given, target.type());
    const Type& type = op ? *op->result : target.type();
    std::optional<Binary> combine;
    if (op) {
      require(follows_suitesparse || (op->first == &type && op->second == &type),
              GrB_DOMAIN_MISMATCH, "dup's three types must be the same");
      check_cast("the values", given, type);
      check_operands(*op, &type, &type);
    }
    if (dup) combine = op ? bind(*op, type, type, type) : Binary{};
    check_empty(target);
    target.reset(cast(from_tuples(target.size(), row_list, {columns, count},
                                  load(given, values.data, count, type), combine),
                      target.type()));
  });
}

template <class Handle>
GrB_Info build_uniform(Handle* handle, const Key* rows, const Key* columns, GrB_Scalar value,
                       Key count) {
  return guarded("GxB_build_Scalar", handle, [&] {
    Collection& target = checked(handle, "the output");
    const std::span<const Key> row_list = rows_to_build(target, rows, columns, count);
    const Elements values{target.type().domain, nullptr, Given(value).present_as(target.type())};
    check_empty(target);
    target.reset(from_tuples(target.size(), row_list, {columns, count}, values, Binary{}));
  });
}

/// Programs pass NULL for the arrays that they do not want, though the standard does not allow it.
template <class Handle>
GrB_Info extract_tuples(Key* rows, Key* columns, Values<void> values, Key* count, Handle* handle) {
  return guarded("", nullptr, [&] {
    Collection& source = checked(handle, "the input");
    non_null(count, "the count");
    const Type& type = values.data ? resolve(values.type, source.type()) : source.type();
    check_cast("the entries", source.type(), type);
    const Store& store = source.store();
    require(store.nvals() <= *count, GrB_INSUFFICIENT_SPACE, "the arrays are too short");
    if (follows_suitesparse && source.tag == Tag::matrix &&
        orientation_of(source) == GrB_COLMAJOR) {
      write_tuples(store.transposed(), columns, rows, type, values.data);
    } else {
      write_tuples(store, rows, columns, type, values.data);
    }
    *count = store.nvals();
  });
}

// ---- Import and export. In the coordinate format, `indptr` holds the rows.

void check_format(GrB_Format format) {
  require(format == GrB_CSR_FORMAT || format == GrB_CSC_FORMAT || format == GrB_COO_FORMAT,
          GrB_INVALID_VALUE, "there is no such format");
}

Key pointers_needed(GrB_Format format, Collection& matrix) {
  check_format(format);
  if (format == GrB_COO_FORMAT) return matrix.store().nvals();
  return matrix.size()[format == GrB_CSR_FORMAT ? by_row : by_column] + 1;
}

GrB_Info import_matrix(GrB_Matrix* handle, GrB_Type element, Dimensions size,
                       std::span<const Key> indptr, std::span<const Key> indices,
                       Values<const void> values, Key n_values, GrB_Format format) {
  return create(handle, [&] {
    const Type& type = checked(element, "the type");
    non_null(indptr.data(), "indptr");
    non_null(indices.data(), "indices");
    non_null(values.data, "the array of values");
    check_format(format);
    auto matrix = std::make_unique<GB_Matrix_opaque>(type, checked_size(size[0], size[1]));
    require(&resolve(values.type, type) == &type, GrB_DOMAIN_MISMATCH,
            "the values must have the matrix's type");
    if (format == GrB_COO_FORMAT) {
      require(indptr.size() == n_values && indices.size() == n_values, GrB_INVALID_VALUE,
              "the three arrays must be equally long");
      matrix->reset(
          from_tuples(size, indptr, indices, load(type, values.data, n_values, type), {}));
      return matrix.release();
    }
    const Key pointers = pointers_needed(format, *matrix);
    require(indptr.size() >= pointers, GrB_INVALID_VALUE, "indptr is too short");
    const Compressed lists{indptr.first(pointers), nullptr,
                           indices.first(std::min<Key>(indices.size(), n_values))};
    const Loaded loaded = load(type, values.data, count_entries(lists), type);
    matrix->reset(
        format == GrB_CSR_FORMAT
            ? from_compressed(size, lists, loaded)
            : from_compressed({size[by_column], size[by_row]}, lists, loaded).transposed());
    return matrix.release();
  });
}

GrB_Info export_matrix(Key* indptr, Key* indices, Values<void> values, Key* n_indptr,
                       Key* n_indices, Key* n_values, GrB_Format format, GrB_Matrix A) {
  return guarded("", nullptr, [&] {
    Collection& matrix = checked(A, "the input");
    require(indptr && indices && values.data && n_indptr && n_indices && n_values, GrB_NULL_POINTER,
            "an argument is NULL");
    const Type& type = matrix.type();
    const Key pointers = pointers_needed(format, matrix);
    require(&resolve(values.type, type) == &type, GrB_DOMAIN_MISMATCH,
            "the values must have the matrix's type");
    const Count nvals = matrix.store().nvals();
    require(*n_indptr >= pointers && *n_indices >= nvals && *n_values >= nvals,
            GrB_INSUFFICIENT_SPACE, "an array is too short");

    const Store store = lines_of(matrix, format == GrB_CSC_FORMAT);
    write_tuples(store, format == GrB_COO_FORMAT ? indptr : nullptr, indices, type, values.data);
    if (format != GrB_COO_FORMAT) write_offsets(store, indptr);
    *n_indptr = pointers;
    *n_indices = *n_values = nvals;
  });
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_Matrix_exportHint(GrB_Format* hint, GrB_Matrix A) {
  return guarded("", nullptr, [&] {
    const bool has_all_rows = checked(A, "the input").store().axes()[by_row].is_direct();
    *non_null(hint, "the output") = has_all_rows ? GrB_CSR_FORMAT : GrB_COO_FORMAT;
  });
}

GrB_Info GrB_Matrix_exportSize(GrB_Index* n_indptr, GrB_Index* n_indices, GrB_Index* n_values,
                               GrB_Format format, GrB_Matrix A) {
  return guarded("", nullptr, [&] {
    require(n_indptr && n_indices && n_values, GrB_NULL_POINTER, "an argument is NULL");
    Collection& matrix = checked(A, "the input");
    *n_indptr = pointers_needed(format, matrix);
    *n_indices = *n_values = matrix.nvals();
  });
}

GrB_Info GxB_Vector_build_Scalar(GrB_Vector w, const GrB_Index* indices, GrB_Scalar value,
                                 GrB_Index n) {
  return build_uniform(w, nullptr, indices, value, n);
}

GrB_Info GxB_Matrix_build_Scalar(GrB_Matrix C, const GrB_Index* rows, const GrB_Index* cols,
                                 GrB_Scalar value, GrB_Index n) {
  return build_uniform(C, rows, cols, value, n);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GRB_TUPLES(T, type)                                                                \
  GrB_Info GrB_Vector_build_##T(GrB_Vector w, const GrB_Index* indices, const type* values,      \
                                GrB_Index n, GrB_BinaryOp dup) {                                 \
    return build(w, nullptr, indices, values_at(values), n, dup);                                \
  }                                                                                              \
  GrB_Info GrB_Matrix_build_##T(GrB_Matrix C, const GrB_Index* rows, const GrB_Index* cols,      \
                                const type* values, GrB_Index n, GrB_BinaryOp dup) {             \
    return build(C, rows, cols, values_at(values), n, dup);                                      \
  }                                                                                              \
  GrB_Info GrB_Vector_extractTuples_##T(GrB_Index* indices, type* values, GrB_Index* n,          \
                                        GrB_Vector v) {                                          \
    return extract_tuples(nullptr, indices, values_at(values), n, v);                            \
  }                                                                                              \
  GrB_Info GrB_Matrix_extractTuples_##T(GrB_Index* rows, GrB_Index* cols, type* values,          \
                                        GrB_Index* n, GrB_Matrix A) {                            \
    return extract_tuples(rows, cols, values_at(values), n, A);                                  \
  }                                                                                              \
  GrB_Info GrB_Matrix_import_##T(GrB_Matrix* A, GrB_Type d, GrB_Index nrows, GrB_Index ncols,    \
                                 const GrB_Index* indptr, const GrB_Index* indices,              \
                                 const type* values, GrB_Index n_indptr, GrB_Index n_indices,    \
                                 GrB_Index n_values, GrB_Format format) {                        \
    return import_matrix(A, d, {nrows, ncols}, {indptr, n_indptr}, {indices, n_indices},         \
                         values_at(values), n_values, format);                                   \
  }                                                                                              \
  GrB_Info GrB_Matrix_export_##T(GrB_Index* indptr, GrB_Index* indices, type* values,            \
                                 GrB_Index* n_indptr, GrB_Index* n_indices, GrB_Index* n_values, \
                                 GrB_Format format, GrB_Matrix A) {                              \
    return export_matrix(indptr, indices, values_at(values), n_indptr, n_indices, n_values,      \
                         format, A);                                                             \
  }
DIOID_GRB_ARRAYS(DIOID_GRB_TUPLES)

// NOLINTEND(bugprone-macro-parentheses)
