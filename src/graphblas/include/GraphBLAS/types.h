// Handles, constants and enumerations. Include <GraphBLAS.h> instead.
#pragma once

// The header for SuiteSparse's programs shares these files. DIOID_GXB holds what only that has.
#ifdef GxB_SUITESPARSE_GRAPHBLAS
#define DIOID_GXB(...) __VA_ARGS__
#define DIOID_GRB_STRUCT(Kind) struct GB_##Kind##_opaque
#else
#define DIOID_GXB(...)
#define DIOID_GRB_STRUCT(Kind) struct Dioid##Kind
#endif

typedef uint64_t GrB_Index;

/// The largest index. A dimension is at most one more, 2^60.
#define GrB_INDEX_MAX ((GrB_Index)0x0fffffffffffffff)
#define GrB_NULL NULL
#define GrB_INVALID_HANDLE NULL

typedef DIOID_GRB_STRUCT(Type) * GrB_Type;
typedef DIOID_GRB_STRUCT(UnaryOp) * GrB_UnaryOp;
typedef DIOID_GRB_STRUCT(IndexUnaryOp) * GrB_IndexUnaryOp;
typedef DIOID_GRB_STRUCT(BinaryOp) * GrB_BinaryOp;
typedef DIOID_GRB_STRUCT(Monoid) * GrB_Monoid;
typedef DIOID_GRB_STRUCT(Semiring) * GrB_Semiring;
typedef DIOID_GRB_STRUCT(Scalar) * GrB_Scalar;
typedef DIOID_GRB_STRUCT(Vector) * GrB_Vector;
typedef DIOID_GRB_STRUCT(Matrix) * GrB_Matrix;
typedef DIOID_GRB_STRUCT(Descriptor) * GrB_Descriptor;
typedef DIOID_GRB_STRUCT(Global) * GrB_Global;

// As in C, an enumeration may hold any int, so that a bad value is an error and not undefined.
#ifdef __cplusplus
#define DIOID_GRB_ENUM enum : int
#else
#define DIOID_GRB_ENUM enum
#endif

// clang-format off
typedef DIOID_GRB_ENUM {
  GrB_SUCCESS = 0,
  GrB_NO_VALUE = 1,
  DIOID_GXB(GxB_EXHAUSTED = 7089, GxB_JIT_ERROR = -1001,)
  // API errors, which leave every argument as it was.
  GrB_UNINITIALIZED_OBJECT = -1,
  GrB_NULL_POINTER = -2,
  GrB_INVALID_VALUE = -3,
  GrB_INVALID_INDEX = -4,
  GrB_DOMAIN_MISMATCH = -5,
  GrB_DIMENSION_MISMATCH = -6,
  GrB_OUTPUT_NOT_EMPTY = -7,
  GrB_NOT_IMPLEMENTED = -8,
  GrB_ALREADY_SET = -9,
  // Execution errors.
  GrB_PANIC = -101,
  GrB_OUT_OF_MEMORY = -102,
  GrB_INSUFFICIENT_SPACE = -103,
  GrB_INVALID_OBJECT = -104,
  GrB_INDEX_OUT_OF_BOUNDS = -105,
  GrB_EMPTY_OBJECT = -106
} GrB_Info;

typedef DIOID_GRB_ENUM {
  GrB_NONBLOCKING = 0, GrB_BLOCKING = 1
  DIOID_GXB(, GxB_BLOCKING_GPU = 7098, GxB_NONBLOCKING_GPU = 7099)
} GrB_Mode;
typedef DIOID_GRB_ENUM { GrB_COMPLETE = 0, GrB_MATERIALIZE = 1 } GrB_WaitMode;
typedef DIOID_GRB_ENUM { GrB_CSR_FORMAT = 0, GrB_CSC_FORMAT = 1, GrB_COO_FORMAT = 2 } GrB_Format;
typedef DIOID_GRB_ENUM {
  GrB_OUTP = 0, GrB_MASK = 1, GrB_INP0 = 2, GrB_INP1 = 3
  DIOID_GXB(, GxB_AxB_METHOD = 7090, GxB_SORT = 7091, GxB_COMPRESSION = 7092, GxB_IMPORT = 7093)
} GrB_Desc_Field;

typedef DIOID_GRB_ENUM {
  GrB_DEFAULT = 0,
  GrB_REPLACE = 1,
  GrB_COMP = 2,
  GrB_TRAN = 3,
  GrB_STRUCTURE = 4,
  GrB_COMP_STRUCTURE = 6
  DIOID_GXB(, GxB_DEFAULT = 0, GxB_SECURE_IMPORT = 7080, GxB_AxB_GUSTAVSON = 7081,
            GxB_AxB_DOT = 7083, GxB_AxB_HASH = 7084, GxB_AxB_SAXPY = 7085)
} GrB_Desc_Value;

typedef DIOID_GRB_ENUM {
  GrB_UDT_CODE = 0,
  GrB_BOOL_CODE = 1,
  GrB_INT8_CODE = 2,
  GrB_UINT8_CODE = 3,
  GrB_INT16_CODE = 4,
  GrB_UINT16_CODE = 5,
  GrB_INT32_CODE = 6,
  GrB_UINT32_CODE = 7,
  GrB_INT64_CODE = 8,
  GrB_UINT64_CODE = 9,
  GrB_FP32_CODE = 10,
  GrB_FP64_CODE = 11
  DIOID_GXB(, GxB_FC32_CODE = 7070, GxB_FC64_CODE = 7071)
} GrB_Type_Code;

typedef DIOID_GRB_ENUM {
  GrB_ROWMAJOR = 0,
  GrB_COLMAJOR = 1,
  GrB_BOTH = 2,
  GrB_UNKNOWN = 3
} GrB_Orientation;

typedef DIOID_GRB_ENUM {
  GrB_OUTP_FIELD = 0,
  GrB_MASK_FIELD = 1,
  GrB_INP0_FIELD = 2,
  GrB_INP1_FIELD = 3,
  GrB_NAME = 10,
  GrB_LIBRARY_VER_MAJOR = 11,
  GrB_LIBRARY_VER_MINOR = 12,
  GrB_LIBRARY_VER_PATCH = 13,
  GrB_API_VER_MAJOR = 14,
  GrB_API_VER_MINOR = 15,
  GrB_API_VER_PATCH = 16,
  GrB_BLOCKING_MODE = 17,
  GrB_STORAGE_ORIENTATION_HINT = 100,
  GrB_EL_TYPE_CODE = 102,
  GrB_INP0_TYPE_CODE = 103,
  GrB_INP1_TYPE_CODE = 104,
  GrB_OUTP_TYPE_CODE = 105,
  GrB_EL_TYPE_STRING = 106,
  GrB_INP0_TYPE_STRING = 107,
  GrB_INP1_TYPE_STRING = 108,
  GrB_OUTP_TYPE_STRING = 109,
  GrB_SIZE = 110,
  DIOID_GXB(GxB_JIT_C_NAME = 7041, GxB_JIT_C_DEFINITION = 7042, GxB_MONOID_IDENTITY = 7043,
            GxB_MONOID_TERMINAL = 7044, GxB_MONOID_OPERATOR = 7045, GxB_SEMIRING_MONOID = 7046,
            GxB_SEMIRING_MULTIPLY = 7047, GxB_THETA_TYPE_CODE = 7050,
            GxB_THETA_TYPE_STRING = 7051, GxB_THETA = 7052,)
  /// Dioid's own, on GrB_GLOBAL: where products run. An INT32 that holds a GxB_Dioid_Backend.
  /// On a vector or matrix, it tells whether the GPU holds the entries, and cannot be set.
  GxB_DIOID_BACKEND = 4000,
  /// On GrB_GLOBAL, as SIZE: the products that have run on the GPU, and the objects that have been
  /// copied to it or from it.
  GxB_DIOID_DEVICE_PRODUCTS = 4001,
  GxB_DIOID_DEVICE_TRANSFERS = 4002
} GrB_Field;

typedef DIOID_GRB_ENUM { GxB_DIOID_CPU = 0, GxB_DIOID_CUDA = 1 } GxB_Dioid_Backend;

// These call X(suffix, C type) for each type of a group.
#define DIOID_GRB_INTEGERS(X)                                               \
  X(INT8, int8_t)   X(UINT8, uint8_t)   X(INT16, int16_t) X(UINT16, uint16_t) \
  X(INT32, int32_t) X(UINT32, uint32_t) X(INT64, int64_t) X(UINT64, uint64_t)
#define DIOID_GRB_NUMBERS(X) DIOID_GRB_INTEGERS(X) X(FP32, float) X(FP64, double)
#define DIOID_GRB_TYPES(X) X(BOOL, bool) DIOID_GRB_NUMBERS(X)
#define DIOID_GRB_COMPLEX(X) DIOID_GXB(X(FC32, GxB_FC32_t) X(FC64, GxB_FC64_t))
#define DIOID_GRB_PREDEFINED(X) DIOID_GRB_TYPES(X) DIOID_GRB_COMPLEX(X)

// The types of arrays: X(suffix, element type).
#define DIOID_GRB_ARRAYS(X) DIOID_GRB_PREDEFINED(X) X(UDT, void)
// The ways to pass one value: X(suffix, parameter type).
#define DIOID_GRB_VALUES(X) DIOID_GRB_PREDEFINED(X) X(UDT, const void*) X(Scalar, GrB_Scalar)

// Calls X(kind) for each kind of object, whose handle is GrB_kind.
#define DIOID_GRB_OBJECTS(X)                                             \
  X(Type) X(UnaryOp) X(IndexUnaryOp) X(BinaryOp) X(Monoid) X(Semiring) \
  X(Scalar) X(Vector) X(Matrix) X(Descriptor)
// clang-format on
