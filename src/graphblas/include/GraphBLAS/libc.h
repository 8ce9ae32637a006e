// Include <GraphBLAS.h> instead.
#pragma once

// The API needs only some of these, but LAGraph and other programs count on getting them all here.
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
