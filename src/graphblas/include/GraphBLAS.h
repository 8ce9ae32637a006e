// The GraphBLAS C API 2.1, as implemented by Dioid, for C11 and C++11 or later. The specification
// at graphblas.org says what each call does.
#pragma once

#include "GraphBLAS/libc.h"

#define GRB_VERSION 2
#define GRB_SUBVERSION 1

// Build scripts read these lines from this very file.
#define GxB_IMPLEMENTATION_NAME "Dioid"
#define GxB_IMPLEMENTATION_MAJOR 0
#define GxB_IMPLEMENTATION_MINOR 1
#define GxB_IMPLEMENTATION_SUB 0

/// Defined only by Dioid's header.
#define GxB_DIOID_GRAPHBLAS

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#include "GraphBLAS/extensions.h"
#include "GraphBLAS/methods.h"
#include "GraphBLAS/operations.h"
#include "GraphBLAS/predefined.h"

#pragma GCC visibility pop
#ifdef __cplusplus
}
extern "C++" {
#include "GraphBLAS/overloads.h"
}
#else
#include "GraphBLAS/generic.h"
#endif
