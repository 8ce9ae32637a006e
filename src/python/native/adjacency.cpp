// A NetworkX graph's dictionaries as arrays of edges.
#include <dioid/io/raw_array.hpp>

#include <bit>
#include <cmath>

#include "module.hpp"

namespace dioid::python {
namespace {

using detail::io::RawArray;

template <class T>
void append(RawArray<T>& array, T value) {
  array.resize(array.size() + 1);
  array[array.size() - 1] = value;
}

/// A key and its value. Python's code may run while they are in use, so they are not borrowed.
using Items = std::vector<std::pair<nb::object, nb::object>>;

/// Views of a graph have other mappings than `dict`.
void list_items(nb::handle mapping, Items& items) {
  items.clear();
  if (PyDict_CheckExact(mapping.ptr())) {
    PyObject* key = nullptr;
    PyObject* value = nullptr;
    for (Py_ssize_t at = 0; PyDict_Next(mapping.ptr(), &at, &key, &value);) {
      items.emplace_back(nb::borrow(key), nb::borrow(value));
    }
  } else {
    for (const nb::handle item : mapping.attr("items")()) items.emplace_back(item[0], item[1]);
  }
}

/// The number of each node. Small integers, the commonest nodes, need no dictionary.
class NodeNumbers {
 public:
  explicit NodeNumbers(const nb::dict& numbers)
      : numbers_(numbers), of_integer_(4 * numbers.size(), no_index) {
    for (const auto& [node, number] : numbers) {
      if (Index* slot = slot_for(node)) *slot = nb::cast<Index>(number);
    }
  }

  Index of(nb::handle node) {
    if (const Index* slot = slot_for(node); slot && *slot != no_index) return *slot;
    return nb::cast<Index>(numbers_[node]);
  }

 private:
  Index* slot_for(nb::handle node) {
    if (!PyLong_CheckExact(node.ptr())) return nullptr;
    int overflow = 0;
    const auto value = static_cast<std::size_t>(PyLong_AsLongAndOverflow(node.ptr(), &overflow));
    return value < of_integer_.size() ? &of_integer_[value] : nullptr;
  }

  nb::dict numbers_;
  std::vector<Index> of_integer_;
};

/// Integers of 64 bits until the first real number, and from then on all doubles.
class Weights {
 public:
  void add(nb::handle weight) {
    if (PyFloat_Check(weight.ptr())) return add_real(PyFloat_AS_DOUBLE(weight.ptr()));
    std::int64_t whole = 0;
    if (PyIndex_Check(weight.ptr()) && nb::try_cast(weight, whole)) {
      is_exact_ = is_exact_ && whole <= exact_in_double && whole >= -exact_in_double;
      return are_real_ ? add_real(double(whole)) : append(words_, whole);
    }
    if (nb::isinstance(weight, numpy_real_)) return add_real(nb::cast<double>(weight));
    throw nb::type_error(
        ("a weight is no float, or integer of 64 bits: " + std::string(nb::repr(weight).c_str()))
            .c_str());
  }

  nb::object array() && {
    if (!are_real_) return array_of(std::move(words_));
    if (!is_exact_) throw nb::type_error("weights mix floats with integers beyond 2**53");
    return array_of(std::move(words_)).attr("view")("float64");
  }

 private:
  static constexpr std::int64_t exact_in_double = std::int64_t{1} << 53;

  void add_real(double weight) {
    if (!std::exchange(are_real_, true)) {
      for (std::int64_t& word : words_.span()) word = std::bit_cast<std::int64_t>(double(word));
    }
    append(words_, std::bit_cast<std::int64_t>(weight));
  }

  nb::object numpy_real_ = nb::module_::import_("numpy").attr("floating");
  RawArray<std::int64_t> words_;
  bool are_real_ = false;
  bool is_exact_ = true;
};

nb::object attribute(nb::handle attributes, nb::handle name, nb::handle absent) {
  if (!PyDict_CheckExact(attributes.ptr())) return attributes.attr("get")(name, absent);
  PyObject* found = PyDict_GetItemWithError(attributes.ptr(), name.ptr());
  if (PyErr_Occurred()) throw nb::python_error();
  return nb::borrow(found ? nb::handle(found) : absent);
}

/// The edges in the order of `G.edges`, given that `numbers` counts the keys of `adjacency`.
nb::tuple read_adjacency(nb::handle adjacency, const nb::dict& numbers, bool directed,
                         bool multigraph, nb::handle weight, nb::handle absent) {
  check_vertex_count(numbers.size());
  NodeNumbers number(numbers);
  RawArray<Index> sources;
  RawArray<Index> targets;
  Weights weights;
  const auto add = [&](Index u, Index v, nb::handle attributes) {
    append(sources, u);
    append(targets, v);
    if (!weight.is_none()) weights.add(attribute(attributes, weight, absent));
  };
  Items rows;
  Items neighbours;
  Items parallels;
  list_items(adjacency, rows);
  for (const auto& [node, row] : rows) {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    const Index u = number.of(node);
    list_items(row, neighbours);
    for (const auto& [neighbour, data] : neighbours) {
      const Index v = number.of(neighbour);
      if (!directed && v < u) continue;
      if (!multigraph) {
        add(u, v, data);
        continue;
      }
      list_items(data, parallels);
      for (const auto& edge : parallels) add(u, v, edge.second);
    }
  }
  return nb::make_tuple(array_of(std::move(sources)), array_of(std::move(targets)),
                        weight.is_none() ? nb::none() : std::move(weights).array());
}

}  // namespace

void bind_adjacency(nb::module_& module) {
  using namespace nb::literals;
  module.def("read_adjacency", read_adjacency, "adjacency"_a, "numbers"_a, "directed"_a,
             "multigraph"_a, "weight"_a.none(), "absent"_a.none());
}

}  // namespace dioid::python
