// Options, contexts, and the older ways to ask about an object. Include <GraphBLAS.h> instead.
#pragma once

// clang-format off
typedef DIOID_GRB_ENUM {
  GxB_HYPER_SWITCH = 7000, GxB_BITMAP_SWITCH = 7001, GxB_FORMAT = 7002, GxB_MODE = 7003,
  GxB_LIBRARY_NAME = 7004, GxB_LIBRARY_VERSION = 7005, GxB_LIBRARY_DATE = 7006,
  GxB_LIBRARY_ABOUT = 7007, GxB_LIBRARY_URL = 7008, GxB_LIBRARY_LICENSE = 7009,
  GxB_LIBRARY_COMPILE_DATE = 7010, GxB_LIBRARY_COMPILE_TIME = 7011,
  GxB_API_VERSION = 7012, GxB_API_DATE = 7013, GxB_API_ABOUT = 7014, GxB_API_URL = 7015,
  GxB_COMPILER_VERSION = 7016, GxB_COMPILER_NAME = 7017, GxB_LIBRARY_OPENMP = 7018,
  GxB_BURBLE = 7019, GxB_PRINTF = 7020, GxB_FLUSH = 7021, GxB_MEMORY_POOL = 7022,
  GxB_PRINT_1BASED = 7023,
  GxB_JIT_C_COMPILER_NAME = 7024, GxB_JIT_C_COMPILER_FLAGS = 7025, GxB_JIT_C_LINKER_FLAGS = 7026,
  GxB_JIT_C_LIBRARIES = 7027, GxB_JIT_C_PREFACE = 7028, GxB_JIT_C_CONTROL = 7029,
  GxB_JIT_CACHE_PATH = 7030, GxB_JIT_C_CMAKE_LIBS = 7031, GxB_JIT_USE_CMAKE = 7032,
  GxB_JIT_ERROR_LOG = 7033, GxB_JIT_CUDA_PREFACE = 7100,
  GxB_SPARSITY_STATUS = 7034, GxB_IS_HYPER = 7035, GxB_SPARSITY_CONTROL = 7036,
  GxB_MALLOC_FUNCTION = 7037, GxB_CALLOC_FUNCTION = 7038, GxB_REALLOC_FUNCTION = 7039,
  GxB_FREE_FUNCTION = 7040, GxB_HYPER_HASH = 7048,
  GxB_GLOBAL_NTHREADS = 7086, GxB_GLOBAL_CHUNK = 7087, GxB_GLOBAL_GPU_ID = 7088
} GxB_Option_Field;

typedef DIOID_GRB_ENUM {
  GxB_CONTEXT_NTHREADS = 7086, GxB_CONTEXT_CHUNK = 7087, GxB_CONTEXT_GPU_ID = 7088
} GxB_Context_Field;

typedef DIOID_GRB_ENUM { GxB_NO_FORMAT = -1, GxB_BY_ROW = 0, GxB_BY_COL = 1 } GxB_Format_Value;

typedef DIOID_GRB_ENUM {
  GxB_JIT_OFF = 0, GxB_JIT_PAUSE = 1, GxB_JIT_RUN = 2, GxB_JIT_LOAD = 3, GxB_JIT_ON = 4
} GxB_JIT_Control;

typedef DIOID_GRB_ENUM {
  GxB_SILENT = 0, GxB_SUMMARY = 1, GxB_SHORT = 2, GxB_COMPLETE = 3, GxB_SHORT_VERBOSE = 4,
  GxB_COMPLETE_VERBOSE = 5
} GxB_Print_Level;
// clang-format on

#define GxB_NTHREADS 7086
#define GxB_CHUNK 7087
#define GxB_GPU_ID 7088

// The formats of GxB_SPARSITY_CONTROL and GxB_SPARSITY_STATUS.
#define GxB_HYPERSPARSE 1
#define GxB_SPARSE 2
#define GxB_BITMAP 4
#define GxB_FULL 8
#define GxB_ANY_SPARSITY (GxB_HYPERSPARSE + GxB_SPARSE + GxB_BITMAP + GxB_FULL)
#define GxB_AUTO_SPARSITY GxB_ANY_SPARSITY
#define GxB_NBITMAP_SWITCH 8

#define GxB_FAST_IMPORT ((int)GrB_DEFAULT)
// A level from 1 may be added to the last two.
#define GxB_COMPRESSION_NONE (-1)
#define GxB_COMPRESSION_DEFAULT 0
#define GxB_COMPRESSION_LZ4 1000
#define GxB_COMPRESSION_LZ4HC 2000
#define GxB_COMPRESSION_ZSTD 3000

extern const double GxB_HYPER_DEFAULT, GxB_ALWAYS_HYPER, GxB_NEVER_HYPER;
extern const GxB_Format_Value GxB_FORMAT_DEFAULT;

/// The functions serve for the arrays that a program hands over or is handed.
GrB_Info GxB_init(GrB_Mode mode, void* (*malloc_function)(size_t),
                  void* (*calloc_function)(size_t, size_t),
                  void* (*realloc_function)(void*, size_t), void (*free_function)(void*));

// Contexts

typedef struct GB_Context_opaque* GxB_Context;
extern GxB_Context GxB_CONTEXT_WORLD;

GrB_Info GxB_Context_new(GxB_Context* context);
GrB_Info GxB_Context_engage(GxB_Context context);
GrB_Info GxB_Context_disengage(GxB_Context context);

// Options

GrB_Info GxB_Global_Option_set(GxB_Option_Field field, ...);
GrB_Info GxB_Global_Option_set_INT32(GxB_Option_Field field, int32_t value);
GrB_Info GxB_Global_Option_set_FP64(GxB_Option_Field field, double value);
GrB_Info GxB_Global_Option_set_FP64_ARRAY(GxB_Option_Field field, double* values);
GrB_Info GxB_Global_Option_set_INT64_ARRAY(GxB_Option_Field field, int64_t* values);
GrB_Info GxB_Global_Option_set_CHAR(GxB_Option_Field field, const char* value);
GrB_Info GxB_Global_Option_set_FUNCTION(GxB_Option_Field field, void* value);
GrB_Info GxB_Global_Option_get(GxB_Option_Field field, ...);
GrB_Info GxB_Global_Option_get_INT32(GxB_Option_Field field, int32_t* value);
GrB_Info GxB_Global_Option_get_FP64(GxB_Option_Field field, double* value);
GrB_Info GxB_Global_Option_get_INT64(GxB_Option_Field field, int64_t* value);
GrB_Info GxB_Global_Option_get_CHAR(GxB_Option_Field field, const char** value);
GrB_Info GxB_Global_Option_get_FUNCTION(GxB_Option_Field field, void** value);

// Calls X(prefix, handle, field) for each other kind of object with options.
#define DIOID_GXB_WITH_OPTIONS(X)                    \
  X(GxB_Matrix_Option, GrB_Matrix, GxB_Option_Field) \
  X(GxB_Vector_Option, GrB_Vector, GxB_Option_Field) \
  X(GxB_Desc, GrB_Descriptor, GrB_Desc_Field)        \
  X(GxB_Context, GxB_Context, GxB_Context_Field)

#define DIOID_GRB_DECLARE(prefix, Handle, Field)                           \
  GrB_Info prefix##_set(Handle object, Field field, ...);                  \
  GrB_Info prefix##_set_INT32(Handle object, Field field, int32_t value);  \
  GrB_Info prefix##_set_FP64(Handle object, Field field, double value);    \
  GrB_Info prefix##_get(Handle object, Field field, ...);                  \
  GrB_Info prefix##_get_INT32(Handle object, Field field, int32_t* value); \
  GrB_Info prefix##_get_FP64(Handle object, Field field, double* value);
DIOID_GXB_WITH_OPTIONS(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE

GrB_Info GxB_Descriptor_get(GrB_Desc_Value* value, GrB_Descriptor desc, GrB_Desc_Field field);

// Types and parts

GrB_Info GxB_Type_name(char* name, GrB_Type type);
GrB_Info GxB_Type_size(size_t* size, GrB_Type type);
GrB_Info GxB_Type_from_name(GrB_Type* type, const char* name);
GrB_Info GxB_Scalar_type(GrB_Type* type, GrB_Scalar s);
GrB_Info GxB_Vector_type(GrB_Type* type, GrB_Vector v);

GrB_Info GxB_UnaryOp_ztype(GrB_Type* type, GrB_UnaryOp op);
GrB_Info GxB_UnaryOp_xtype(GrB_Type* type, GrB_UnaryOp op);
GrB_Info GxB_BinaryOp_ztype(GrB_Type* type, GrB_BinaryOp op);
GrB_Info GxB_BinaryOp_xtype(GrB_Type* type, GrB_BinaryOp op);
GrB_Info GxB_BinaryOp_ytype(GrB_Type* type, GrB_BinaryOp op);
GrB_Info GxB_UnaryOp_ztype_name(char* name, GrB_UnaryOp op);
GrB_Info GxB_UnaryOp_xtype_name(char* name, GrB_UnaryOp op);
GrB_Info GxB_BinaryOp_ztype_name(char* name, GrB_BinaryOp op);
GrB_Info GxB_BinaryOp_xtype_name(char* name, GrB_BinaryOp op);
GrB_Info GxB_BinaryOp_ytype_name(char* name, GrB_BinaryOp op);
GrB_Info GxB_IndexUnaryOp_ztype_name(char* name, GrB_IndexUnaryOp op);
GrB_Info GxB_IndexUnaryOp_xtype_name(char* name, GrB_IndexUnaryOp op);
GrB_Info GxB_IndexUnaryOp_ytype_name(char* name, GrB_IndexUnaryOp op);

GrB_Info GxB_Monoid_operator(GrB_BinaryOp* op, GrB_Monoid monoid);
GrB_Info GxB_Monoid_identity(void* identity, GrB_Monoid monoid);
GrB_Info GxB_Monoid_terminal(bool* has_terminal, void* terminal, GrB_Monoid monoid);
GrB_Info GxB_Semiring_add(GrB_Monoid* add, GrB_Semiring semiring);
GrB_Info GxB_Semiring_multiply(GrB_BinaryOp* multiply, GrB_Semiring semiring);

GrB_Info GxB_Scalar_memoryUsage(size_t* bytes, GrB_Scalar s);
GrB_Info GxB_Vector_memoryUsage(size_t* bytes, GrB_Vector v);
GrB_Info GxB_Matrix_memoryUsage(size_t* bytes, GrB_Matrix A);
GrB_Info GxB_Vector_iso(bool* iso, GrB_Vector v);
GrB_Info GxB_Matrix_iso(bool* iso, GrB_Matrix A);

/// LAGraph's tests call this, to start the library a second time.
void GB_Global_GrB_init_called_set(bool called);
