#include "module.hpp"

#include <dioid/graph_ops/distances.hpp>

namespace dioid::python {
namespace {

/// The exceptions that Python has no class for. They live as long as the process.
nb::handle file_error;
nb::handle negative_cycle;

nb::handle add_exception(nb::module_& module, const std::string& name, const char* summary,
                         const nb::tuple& bases) {
  PyObject* type =
      PyErr_NewExceptionWithDoc(("dioid." + name).c_str(), summary, bases.ptr(), nullptr);
  if (!type) throw nb::python_error();
  module.attr(name.c_str()) = nb::handle(type);
  return type;
}

nb::handle python_type(const Error& error) {
  if (dynamic_cast<const OutOfMemory*>(&error)) return PyExc_MemoryError;
  if (dynamic_cast<const FileError*>(&error)) return file_error;
  if (dynamic_cast<const NegativeCycle*>(&error)) return negative_cycle;
  if (dynamic_cast<const IndexOutOfRange*>(&error)) return PyExc_IndexError;
  const bool is_bad_value = dynamic_cast<const InvalidArgument*>(&error) ||
                            dynamic_cast<const DimensionMismatch*>(&error);
  return is_bad_value ? PyExc_ValueError : PyExc_RuntimeError;
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error& error) {
    PyErr_SetObject(python_type(error).ptr(), text_of(error.what()).ptr());
  }
}

}  // namespace
}  // namespace dioid::python

NB_MODULE(_native, module) {
  using namespace dioid::python;
  // A daemon thread may rightly hold a graph at the exit.
  nb::set_leak_warnings(false);
  const nb::handle value_error = PyExc_ValueError;
  file_error = add_exception(module, "FileError", "A file is malformed, or cannot be used.",
                             nb::make_tuple(nb::handle(PyExc_OSError), value_error));
  negative_cycle = add_exception(module, "NegativeCycle", "A cycle has a negative weight.",
                                 nb::make_tuple(value_error));
  nb::register_exception_translator(translate);
  module.attr("version") = DIOID_VERSION;
  bind_graphs(module);
  bind_files(module);
  bind_outcomes(module);
  bind_algorithms(module);
  bind_adjacency(module);
}
