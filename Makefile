# The front door; CMake does the building. Each target first installs the packages that it lacks.
#
#   make                 build the libraries, build/compat and build/bin/dioid
#   make run [ARGS=...]  build only the program and run it; by default on Les Misérables
#   make python          build the Python package in build/python, for the tests' environment
#   make mpi             build build/bin/dioid-mpi, the program for more than one machine
#   make test            build and run the tests; PRESET=sanitize runs them under ASan and UBSan,
#                        and PRESET=thread under ThreadSanitizer
#   make build-tests     only build them
#   make bench [ARGS=..] measure Dioid and its peers; see ARGS=--help
#   make gpu-report      test and time the CUDA back end, and write build/gpu-report.md
#   make lint            check the format, the layout, the links and the code; ARGS=--quick checks
#                        fewer template instances
#
# CMAKE_ARGS goes to CMake, and JOBS says how many things run at once. CUDA=ON or OFF overrides
# the choice of building for the GPU: by default, the tests and the lint do so if nvcc 12.4 or later is
# there, and the program if there is a GPU that it serves as well. PYTHON_PACKAGE=OFF leaves Python
# out of the tests and the benchmark, and MPI=OFF the distributed back end.

PRESET ?= release
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
BUILD := $(if $(filter release,$(PRESET)),build,build-$(PRESET))
HAS_NVCC := $(shell cmake/cuda-architectures common >/dev/null && echo ON || echo OFF)
# It is evaluated only where CUDA is not given, and then tells of any GPU that it leaves out.
HAS_GPU = $(shell if cmake/cuda-architectures local | grep -q .; then echo ON; else echo OFF; \
  ! nvidia-smi -L >/dev/null 2>&1 || echo "No GPU can be used; building for the CPU" >&2; fi)
all run bench python mpi: CUDA ?= $(HAS_GPU)
lint: CUDA ?= $(HAS_NVCC)
test build-tests: CUDA ?= $(if $(filter sanitize% thread,$(PRESET)),OFF,$(HAS_NVCC))
# A sanitizer would have to be loaded into Python itself, and would report on MPI's own code.
UNLESS_SANITIZED := $(if $(filter sanitize% thread,$(PRESET)),OFF,ON)
test build-tests bench lint python: PYTHON_PACKAGE ?= $(UNLESS_SANITIZED)
test build-tests bench lint: MPI ?= $(UNLESS_SANITIZED)
mpi: MPI = ON

# Standard output is kept for what the program prints.
WITH_MPI = $(filter ON,$(MPI))
INSTALL = cmake/install-packages >&2 $(filter thread,$(PRESET)) $(if $(WITH_MPI),mpi)
WITH_PYTHON = $(filter ON,$(PYTHON_PACKAGE))
INSTALL_PYTHON = $(if $(WITH_PYTHON),$(INSTALL) python && cmake/python-environment >&2,true)
OPTIONS = -DDIOID_CUDA=$(CUDA) -DDIOID_MPI=$(or $(WITH_MPI),OFF) \
  -DDIOID_PYTHON=$(or $(WITH_PYTHON),OFF) \
  $(if $(WITH_PYTHON),-DPython_EXECUTABLE=$(CURDIR)/build-python/bin/python) $(CMAKE_ARGS)
CONFIGURE = cmake --preset $(PRESET) $(OPTIONS) >/dev/null
COMPILE := cmake --build --preset $(PRESET) --parallel $(JOBS) >&2

.PHONY: all run python mpi build-tests test bench gpu-report lint has-nvcc
.NOTPARALLEL:
.SILENT:

all:
	$(INSTALL) build
	$(CONFIGURE) -DDIOID_TESTS=OFF -DDIOID_BENCH=OFF
	$(COMPILE)

run:
	$(INSTALL) build
	$(CONFIGURE) -DDIOID_TESTS=OFF -DDIOID_BENCH=OFF
	$(COMPILE) --target dioid_program
	$(BUILD)/bin/dioid $(or $(ARGS),pagerank data/les-miserables.txt)

python:
	$(INSTALL) build
	$(INSTALL_PYTHON)
	$(CONFIGURE) -DDIOID_TESTS=OFF -DDIOID_BENCH=OFF
	$(COMPILE) --target dioid_package

mpi:
	$(INSTALL) build
	$(CONFIGURE) -DDIOID_TESTS=OFF -DDIOID_BENCH=OFF
	$(COMPILE) --target dioid_program dioid_mpi

build-tests:
	$(INSTALL) build test
	$(INSTALL_PYTHON)
	$(CONFIGURE) -DDIOID_TESTS=ON -DDIOID_BENCH=OFF
	$(COMPILE)

test: build-tests
	ctest --preset $(PRESET) --parallel $(JOBS)

bench:
	$(INSTALL) build bench $(if $(WITH_MPI),combblas)
	$(INSTALL_PYTHON)
	$(CONFIGURE) -DDIOID_TESTS=OFF -DDIOID_BENCH=ON
	$(COMPILE)
	python3 -B bench/run.py --build $(BUILD) $(ARGS)

# NVIDIA's nvGRAPH came with CUDA 10.
REAL_NVGRAPH ?= $(patsubst %/include/nvgraph.h,%,$(lastword $(wildcard /usr/local/cuda-10*/include/nvgraph.h)))
gpu-report: CUDA = ON
gpu-report:
	$(INSTALL) build test report
	$(CONFIGURE) -DDIOID_TESTS=ON -DDIOID_BENCH=OFF $(addprefix -DDIOID_REAL_NVGRAPH=,$(REAL_NVGRAPH))
	$(COMPILE) --target gpu_report
	PYTHONPATH=bench python3 -B -m gpu_report --build $(BUILD) $(ARGS)

lint:
	$(INSTALL) build test bench lint $(if $(WITH_MPI),combblas)
	$(INSTALL_PYTHON)
	cmake --preset lint $(OPTIONS) >/dev/null
	.ci/lint --jobs $(JOBS) $(ARGS)

has-nvcc:
	echo $(HAS_NVCC)
