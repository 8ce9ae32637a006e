// An algorithm's outcome as Python's numbers and NumPy's arrays.
#include <dioid/ops/build.hpp>

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "module.hpp"

namespace dioid::python {
namespace {

using catalogue::Absent;
using catalogue::Column;
using catalogue::Outcome;

/// Infinity, or the greatest integer of the type that NumPy sees.
template <class T>
T endless() {
  return static_cast<T>(highest<typename Shown<T>::Type>());
}

template <class T>
T mark_for(Absent absent) {
  if (absent == Absent::infinity) return endless<T>();
  if (absent == Absent::minus_infinity) return static_cast<T>(lowest<typename Shown<T>::Type>());
  return absent == Absent::nothing ? static_cast<T>(-1) : T{};
}

/// The vector's own array, in which the absent entries are marked.
template <class T>
nb::object full_array(Vector<T>& u, const Column& column) {
  detail::VectorData<T, Cpu>& data = detail::Access::data(u);
  T* values = data.writable_values();
  if (!data.set().known_full()) {
    const detail::BitMask present = data.set().mask();
    const T mark = mark_for<T>(column.absent);
    Cpu::for_each(u.size(), [=](Count i) { values[i] = present.allows(i) ? values[i] : mark; });
  }
  if (column.infinite_at < u.size()) values[column.infinite_at] = endless<T>();
  return array_over(values, {u.size()}, u);
}

template <class T>
nb::object full_rows(const Matrix<T>& A) {
  const Count width = A.ncols();
  auto cells = detail::tabulate<T, Cpu>(A.nrows() * width, [](Count) { return endless<T>(); });
  T* cell = cells.data();
  const CsrView<T> rows = A.csr();
  for (Index i = 0; i < A.nrows(); ++i) {
    for (Count e = rows.offsets[i]; e < rows.offsets[i + 1]; ++e) {
      cell[i * width + rows.columns[e]] = rows.values[e];
    }
  }
  return array_over(cell, {A.nrows(), width}, std::move(cells));
}

const char* role_of(const Column& column) {
  if (column.holds_vertices) return "vertices";
  return column.absent == Absent::zero ? "numbers" : "marked";
}

/// For each array of the table, its name, its values, and what they are.
nb::list arrays_of(Outcome& outcome) {
  nb::list arrays;
  const auto add = [&](const std::string& name, const nb::object& array, const char* role) {
    arrays.append(nb::make_tuple(name, array, role));
  };
  for (Column& column : outcome.columns) {
    add(column.name, std::visit([&](auto& u) { return full_array(u, column); }, column.values),
        role_of(column));
  }
  if (outcome.by_source) {
    const auto rows = [](const auto& A) { return full_rows(A); };
    add("distance", std::visit(rows, outcome.by_source->values), "marked");
  }
  if (outcome.by_edge) {
    const auto add_edges = [&](const auto& A) {
      auto edges = extract_tuples(A);
      add("source", array_of(std::move(edges.rows)), "vertices");
      add("target", array_of(std::move(edges.columns)), "vertices");
      add(outcome.by_edge->name, array_of(std::move(edges.values)), "numbers");
    };
    std::visit(add_edges, outcome.by_edge->values);
  }
  if (const auto& walks = outcome.walks) {
    auto* vertices = const_cast<Index*>(walks->values().data());
    const bool by_rows = walks->is_by_rows();
    const auto stored = by_rows ? *walks : transpose(*walks);
    const nb::object array = array_over(vertices, {stored.nrows(), stored.ncols()}, stored);
    add("vertices", by_rows ? array : array.attr("T"), "vertices");
  }
  return arrays;
}

/// The vertices that have an entry in a column, in order, and those entries.
nb::tuple entries_of(const Outcome& outcome, std::size_t column) {
  const auto entries = [](const auto& u) {
    auto tuples = extract_tuples(u);
    return nb::make_tuple(array_of(std::move(tuples.indices)), array_of(std::move(tuples.values)));
  };
  return std::visit(entries, outcome.columns.at(column).values);
}

nb::dict totals_of(const Outcome& outcome) {
  nb::dict totals;
  for (const auto& [name, value] : outcome.totals) totals[name.c_str()] = nb::cast(value);
  return totals;
}

}  // namespace

void bind_outcomes(nb::module_& module) {
  nb::class_<Outcome>(module, "Outcome")
      .def("totals", totals_of)
      .def("path", [](const Outcome& outcome) { return outcome.path; })
      .def("arrays", arrays_of)
      .def("entries", entries_of);
}

}  // namespace dioid::python
