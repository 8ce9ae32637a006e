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

/// Views of a graph have other mappings than `dict`. `visit` gets borrowed references.
template <class Visit>
void visit_items(nb::handle mapping, const Visit& visit) {
  if (PyDict_CheckExact(mapping.ptr())) {
    PyObject* key = nullptr;
    PyObject* value = nullptr;
    for (Py_ssize_t at = 0; PyDict_Next(mapping.ptr(), &at, &key, &value);) visit(key, value);
  } else {
    for (const nb::handle item : mapping.attr("items")()) {
      visit(nb::object(item[0]), nb::object(item[1]));
    }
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

  /// Or `no_index`. It runs none of Python's code.
  Index of_integer(nb::handle node) {
    const Index* slot = slot_for(node);
    return slot ? *slot : no_index;
  }

  Index of(nb::handle node) const { return nb::cast<Index>(numbers_[node]); }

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

/// Nearly all of the time goes to cache misses on scattered objects. So each step is taken for a
/// batch of entries, and prefetches for the next.
class EdgeReader {
 public:
  EdgeReader(const nb::dict& numbers, bool directed, bool multigraph, nb::handle weight,
             nb::handle absent)
      : numbers_(numbers),
        directed_(directed),
        multigraph_(multigraph),
        weight_(weight),
        absent_(absent) {}

  void read(nb::handle adjacency) {
    std::vector<std::pair<Index, nb::object>> rows;
    visit_items(adjacency, [&](nb::handle node, nb::handle row) {
      const nb::object kept[] = {nb::borrow(node), nb::borrow(row)};
      rows.emplace_back(numbers_.of(node), kept[1]);
    });
    for (const auto& row : rows) {
      const bool is_view = !PyDict_CheckExact(row.second.ptr());
      if (is_view) flush();
      visit_items(row.second, [&](nb::handle node, nb::handle data) {
        __builtin_prefetch(node.ptr());
        batch_.push_back({row.first, no_index, node, data});
        if (is_view) keep(batch_.back());
        if (batch_.size() == batch_size) flush();
      });
    }
    flush();
  }

  nb::tuple arrays() && {
    return nb::make_tuple(array_of(std::move(sources_)), array_of(std::move(targets_)),
                          weight_.is_none() ? nb::none() : std::move(weights_).array());
  }

 private:
  static constexpr std::size_t batch_size = 256;

  /// Its references are borrowed, and so must be kept before any of Python's code runs.
  struct Entry {
    Index source;
    Index target;
    nb::handle node;
    nb::handle data;
  };

  void keep(const Entry& entry) {
    kept_.push_back(nb::borrow(entry.node));
    kept_.push_back(nb::borrow(entry.data));
  }

  void flush() {
    find_targets();
    if (!directed_) std::erase_if(batch_, [](const Entry& e) { return e.target < e.source; });
    if (multigraph_ || !weight_.is_none()) keep_data();
    for (const Entry& entry : batch_) {
      if (multigraph_) {
        visit_items(entry.data, [&](nb::handle, nb::handle data) { add(entry, nb::borrow(data)); });
      } else {
        add(entry, entry.data);
      }
    }
    batch_.clear();
    kept_.clear();
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  }

  void find_targets() {
    bool are_found = true;
    for (Entry& entry : batch_) {
      entry.target = numbers_.of_integer(entry.node);
      are_found = are_found && entry.target != no_index;
    }
    if (are_found) return;
    for (const Entry& entry : batch_) keep(entry);
    for (Entry& entry : batch_) entry.target = numbers_.of(entry.node);
  }

  void keep_data() {
    for (const Entry& entry : batch_) __builtin_prefetch(entry.data.ptr());
    for (const Entry& entry : batch_) {
      keep(entry);
      if (!PyDict_CheckExact(entry.data.ptr())) continue;
      const auto* table =
          reinterpret_cast<char*>(reinterpret_cast<PyDictObject*>(entry.data.ptr())->ma_keys);
      __builtin_prefetch(table);
      __builtin_prefetch(table + 48);
    }
  }

  void add(const Entry& entry, nb::handle attributes) {
    append(sources_, entry.source);
    append(targets_, entry.target);
    if (!weight_.is_none()) weights_.add(attribute(attributes, weight_, absent_));
  }

  NodeNumbers numbers_;
  bool directed_;
  bool multigraph_;
  nb::handle weight_;
  nb::handle absent_;
  std::vector<Entry> batch_;
  std::vector<nb::object> kept_;
  RawArray<Index> sources_;
  RawArray<Index> targets_;
  Weights weights_;
};

/// The edges in the order of `G.edges`, given that `numbers` counts the keys of `adjacency`.
nb::tuple read_adjacency(nb::handle adjacency, const nb::dict& numbers, bool directed,
                         bool multigraph, nb::handle weight, nb::handle absent) {
  check_vertex_count(numbers.size());
  EdgeReader reader(numbers, directed, multigraph, weight, absent);
  reader.read(adjacency);
  return std::move(reader).arrays();
}

}  // namespace

void bind_adjacency(nb::module_& module) {
  using namespace nb::literals;
  module.def("read_adjacency", read_adjacency, "adjacency"_a, "numbers"_a, "directed"_a,
             "multigraph"_a, "weight"_a.none(), "absent"_a.none());
}

}  // namespace dioid::python
