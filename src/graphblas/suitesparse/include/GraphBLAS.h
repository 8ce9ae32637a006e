// The GraphBLAS C API 2.1 with the extensions of SuiteSparse:GraphBLAS 9.4.5, as implemented by
// Dioid. SuiteSparse's user guide says what each extension does, and Dioid's manual what differs.
#ifndef GRAPHBLAS_H
#define GRAPHBLAS_H

#include "GraphBLAS/libc.h"

#define GRB_VERSION 2
#define GRB_SUBVERSION 1

// The version is that of the interface. Build scripts read these lines from this very file.
#define GxB_IMPLEMENTATION_NAME "Dioid"
#define GxB_IMPLEMENTATION_MAJOR 9
#define GxB_IMPLEMENTATION_MINOR 4
#define GxB_IMPLEMENTATION_SUB 5
#define GxB_IMPLEMENTATION_DATE "Dec 26, 2026"
#define GxB_IMPLEMENTATION_ABOUT "Dioid, with the interface of SuiteSparse:GraphBLAS 9.4.5\n"
#define GxB_IMPLEMENTATION_LICENSE "See the file LICENSE of Dioid.\n"

#define GxB_SPEC_MAJOR GRB_VERSION
#define GxB_SPEC_MINOR GRB_SUBVERSION
#define GxB_SPEC_SUB 0
#define GxB_SPEC_DATE "Dec 22, 2023"
#define GxB_SPEC_ABOUT "The GraphBLAS C API, version 2.1\n"

#define GxB_VERSION(major, minor, sub) (((major)*1000ULL + (minor)) * 1000ULL + (sub))
#define GxB_IMPLEMENTATION \
  GxB_VERSION(GxB_IMPLEMENTATION_MAJOR, GxB_IMPLEMENTATION_MINOR, GxB_IMPLEMENTATION_SUB)
#define GxB_SPEC_VERSION GxB_VERSION(GxB_SPEC_MAJOR, GxB_SPEC_MINOR, GxB_SPEC_SUB)

/// Programs test this before they use the extensions.
#define GxB_SUITESPARSE_GRAPHBLAS
/// Defined only by Dioid's headers.
#define GxB_DIOID_GRAPHBLAS

#include "GraphBLAS/suitesparse/complex.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#include "GraphBLAS/extensions.h"
#include "GraphBLAS/methods.h"
#include "GraphBLAS/operations.h"
#include "GraphBLAS/predefined.h"
#include "GraphBLAS/suitesparse/arrays.h"
#include "GraphBLAS/suitesparse/iterators.h"
#include "GraphBLAS/suitesparse/methods.h"
#include "GraphBLAS/suitesparse/options.h"
#include "GraphBLAS/suitesparse/predefined.h"

#pragma GCC visibility pop
#ifdef __cplusplus
}
#else
#include "GraphBLAS/generic.h"
#include "GraphBLAS/suitesparse/generic.h"
#endif

#endif
