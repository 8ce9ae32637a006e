// A sequence's objects, and what it writes down.

#include "sequence.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <map>
#include <set>
#include <utility>

namespace replay {
namespace {

constexpr GrB_Index vast = GrB_Index{1} << 60;
constexpr std::size_t most_shown = 60;

/// A seed's dimensions. Few of them, so that old objects fit and operands are often the same one.
std::vector<GrB_Index> dimensions_for(unsigned seed) {
  if (Sequence::is_large(seed)) return {2000, 30000};
  const std::vector<GrB_Index> families[] = {
      {4},       {3, 5}, {0, 1, 4}, {vast}, {2, 40},      {7, 70},
      {3, vast}, {130},  {1, 6, 9}, {6},    {1 << 30, 4}, {300'000, vast - 1, 5},
      {4, 1000}};
  return families[seed % std::size(families)];
}

/// The element as a number; 0 for a user-defined type.
std::complex<double> number(Array& values, std::size_t k) {
  const auto read = []<class T>(T* x) -> std::complex<double> {
    if constexpr (std::is_void_v<T>) {
      return 0.0;
    } else if constexpr (std::is_class_v<T>) {
      return *x;
    } else {
      return double(*x);
    }
  };
  return values.with_pointer(read, k);
}

bool is_tame(double x) { return std::abs(x) <= 8 && 2 * x == std::floor(2 * x); }
bool is_tame(std::complex<double> z) { return is_tame(z.real()) && is_tame(z.imag()); }

std::string text(double x) {
  char digits[32];
  std::snprintf(digits, sizeof digits, "%.17g", x + 0.0);  // -0 + 0 is 0
  return std::isnan(x) ? "nan" : digits;
}

std::string text(Array& values, std::size_t k) {
  const auto format = [&]<class T>(T* x) {
    if constexpr (std::is_void_v<T>) {
      const std::string_view bytes(static_cast<const char*>(x), values.width);
      return "u" + std::to_string(std::hash<std::string_view>{}(bytes) % 1'000'000);
    } else if constexpr (std::is_floating_point_v<T>) {
      return text(*x);
    } else if constexpr (std::is_class_v<T>) {
      return text(x->real()) + "+" + text(x->imag()) + "i";
    } else {
      return std::to_string(*x);
    }
  };
  return values.with_pointer(format, k);
}

struct Tuples {
  std::vector<GrB_Index> rows, cols;
  Array values;
};

/// It does not depend on the order of the entries, the sign of a zero or the bits of a NaN.
std::size_t hash(Tuples& tuples, std::size_t count) {
  Array& values = tuples.values;
  std::size_t sum = 0;
  for (std::size_t k = 0; k < count; ++k) {
    const bool is_special = is_floating(values.domain) && !(std::abs(number(values, k).real()) > 0);
    const std::string_view bytes(static_cast<const char*>(values.at(k)), values.width);
    const std::size_t value = is_complex(values.domain) ? std::hash<std::string>{}(text(values, k))
                              : is_special              ? 1 + std::isnan(number(values, k).real())
                                                        : std::hash<std::string_view>{}(bytes);
    sum += value * (1 + 2 * (tuples.rows[k] * 1'000'003 + tuples.cols[k]));
  }
  return sum;
}

/// A few entries in order of position, or the hash of many.
std::string text(Tuples& tuples, std::size_t count) {
  std::string result = std::to_string(count) + " entries";
  if (count > most_shown) return result + " with hash " + std::to_string(hash(tuples, count));
  std::multimap<std::pair<GrB_Index, GrB_Index>, std::size_t> sorted;
  for (std::size_t k = 0; k < count; ++k) sorted.insert({{tuples.rows[k], tuples.cols[k]}, k});
  for (const auto& [at, k] : sorted) {
    result += " (" + std::to_string(at.first) + "," + std::to_string(at.second) +
              ")=" + text(tuples.values, k);
  }
  return result;
}

std::string name(const Object& object) { return "#" + std::to_string(object.id); }

GrB_Info set_element(Object& object, Array& values, std::size_t k, GrB_Index i, GrB_Index j) {
  const auto set = [&](auto x) {
    return object.matrix ? GrB_Matrix_setElement(object.matrix, x, i, j)
                         : GrB_Vector_setElement(object.vector, x, i);
  };
  return values.with_element(set, k);
}

void release(Object& object) {
  GrB_free(&object.vector);
  GrB_free(&object.matrix);
}

}  // namespace

Sequence::Sequence(unsigned seed, Listener& listener)
    : random_(seed),
      listener_(listener),
      algebra_(std::array{3, 8, 20, 200}[below(4)]),
      dimensions_(dimensions_for(seed)),
      user_odds_(seed % 5 == 0 ? 2 : 12) {
  if constexpr (is_extended) algebra_.extend(std::ranges::max(dimensions_) > INT32_MAX);
}

Sequence::~Sequence() {
  for (Object& object : objects_) release(object);
}

void Sequence::step() {
  choices_before_misuse_ = one_in(6) ? int(below(10)) : -1;
  needs_tame_ = needs_exact_ = has_misused_ = false;
  most_entries_ = 30'000;
  try {
    void (*call)(Sequence&) = one_in(4) ? random_method : random_operation;
    if constexpr (is_extended) {
      if (one_in(2)) call = one_in(3) ? random_transfer : random_extended_operation;
    }
    call(*this);
  } catch (OutOfMemory) {
    listener_.line("out of memory");
    for (Object& object : objects_) {
      if (object.written) release(object);
    }
  }
  end_step();
}

void Sequence::end_step() {
  for (GrB_Scalar& scalar : scalars_) GrB_free(&scalar);
  scalars_.clear();
  arguments_.clear();
  GrB_free(&own_descriptor_);
  objects_.remove_if([](const Object& object) { return !object.vector && !object.matrix; });
  for (Object& object : objects_) object.in_use = object.written = object.replaced = false;
}

void Sequence::note(std::string_view key, std::string_view value) {
  arguments_.append(" ").append(key).append("=").append(value);
}

void Sequence::require(GrB_Info info) {
  if (info != GrB_SUCCESS) listener_.line("unexpected code " + std::to_string(info));
}

Object& Sequence::operand(std::string_view role, bool matrix, Shape shape, Domain domain) {
  if (misuse()) {
    GrB_Index& size = matrix && one_in(2) ? shape.cols : shape.rows;
    size = size > 1 ? size - 1 : size + 1;
  }
  domain = like(domain);
  const bool any_cast = one_in(2) && !needs_exact_;
  std::vector<Object*> fitting;
  for (Object& old : objects_) {
    const bool casts = any_cast && domain != GrB_UDT_CODE && old.domain != GrB_UDT_CODE;
    if (bool(old.matrix) == matrix && old.shape == shape && (old.domain == domain || casts) &&
        (old.tame || !needs_tame_) && old.nvals <= most_entries_) {
      fitting.push_back(&old);
    }
  }
  Object* chosen = nullptr;
  if (!fitting.empty() && !one_in(4)) chosen = fitting[below(fitting.size())];
  for (Object* old : fitting) {
    if (old->in_use && one_in(4)) chosen = old;
  }
  if (!chosen) fill(*(chosen = &create(matrix, shape, domain)));
  chosen->in_use = true;
  note(role, name(*chosen));
  return *chosen;
}

Object& Sequence::any_object(bool matrix) {
  // Any object is a right one, so a misuse is left to one of the next few choices.
  const int choices = std::exchange(choices_before_misuse_, -1);
  const Domain domain = any_domain();  // Compilers evaluate arguments in different orders.
  Object& object = operand("A", matrix, {dimension(), matrix ? dimension() : 1}, domain);
  choices_before_misuse_ = choices < 0 ? -1 : choices / 3;
  return object;
}

Object& Sequence::vacancy(Shape shape, Domain domain) {
  return objects_.emplace_back(Object{objects_made_++, nullptr, nullptr, domain, shape});
}

Object& Sequence::create(bool matrix, Shape shape, Domain domain) {
  Object& object = vacancy(shape, domain);
  const Algebra::Type& type = algebra_.types[domain];
  require(matrix ? GrB_Matrix_new(&object.matrix, type.handle, shape.rows, shape.cols)
                 : GrB_Vector_new(&object.vector, type.handle, shape.rows));
  listener_.line(name(object) + " is " + type.name + " " + std::to_string(shape.rows) +
                 (matrix ? " x " + std::to_string(shape.cols) : ""));
  return object;
}

void Sequence::fill(Object& object) {
  const Shape shape = object.shape;
  const bool is_vast = std::max(shape.rows, shape.cols) > 100'000;
  const double room = std::min({shape.area(), double(most_entries_),
                                is_vast              ? 30.0
                                : shape.area() < 2e4 ? 400.0
                                                     : 2e4});
  const bool full = room == shape.area() && one_in(4);
  const double shares[] = {0, 0.05, 0.3, 0.3, 0.6, 1};
  const auto draws = GrB_Index(full ? room : std::ceil(room * shares[below(6)]));
  std::vector<GrB_Index> rows, cols;
  std::set<std::pair<GrB_Index, GrB_Index>> taken;
  for (GrB_Index k = 0; k < draws; ++k) {
    const GrB_Index i = full ? k / shape.cols : index(shape.rows);
    const GrB_Index j = full ? k % shape.cols : index(shape.cols);
    if (taken.emplace(i, j).second) rows.push_back(i), cols.push_back(j);
  }
  const std::size_t n = object.nvals = rows.size();
  Tuples tuples{rows, cols, random_array(object.domain, n)};
  object.tame = true;
  for (std::size_t k = 0; k < n; ++k) object.tame &= is_tame(number(tuples.values, k));
  listener_.line(name(object) + " gets " + text(tuples, n));

  if (n == 0 || one_in(3)) {
    for (std::size_t k = 0; k < n; ++k) {
      require(set_element(object, tuples.values, k, rows[k], cols[k]));
    }
    return;
  }
  require(tuples.values.with_pointer([&](auto* x) {
    return object.matrix ? GrB_Matrix_build(object.matrix, rows.data(), cols.data(), x, n, nullptr)
                         : GrB_Vector_build(object.vector, rows.data(), x, n, nullptr);
  }));
}

void Sequence::vary(Object& object) {
  if (object.shape.area() == 0) return;
  Array values = array(object.domain, 2);
  values.bytes[0] = 1;
  for (const std::size_t k : {0, 1}) require(set_element(object, values, k, 0, 0));
  ++object.nvals;
  listener_.line(name(object) + " gets (0,0)=0");
}

GrB_Info Sequence::perform(std::string_view name, Object* output,
                           const std::function<GrB_Info()>& call, bool show_output) {
  listener_.line("call " + std::string(name) + std::exchange(arguments_, ""));
  for (const Object& object : objects_) {
    if (object.in_use) listener_.prepare(object);
  }
  const GrB_Info info = listener_.call(call);
  listener_.line("code " + std::to_string(info));
  if (output) output->tame = false, output->written = true;
  if (output && info <= GrB_PANIC) release(*output);  // its entries are now unspecified
  if (info == GrB_OUT_OF_MEMORY) throw OutOfMemory{};
  for (Object& object : objects_) {
    if (&object == output ? show_output : info < 0 && object.in_use) show(object);
  }
  return info;
}

void Sequence::show(Object& object) {
  if (!object.matrix && !object.vector) return;
  GrB_Index n = 0;
  Shape& shape = object.shape;
  if (object.matrix) {
    require(GrB_Matrix_nrows(&shape.rows, object.matrix));
    require(GrB_Matrix_ncols(&shape.cols, object.matrix));
    require(GrB_Matrix_nvals(&n, object.matrix));
  } else {
    require(GrB_Vector_size(&shape.rows, object.vector));
    require(GrB_Vector_nvals(&n, object.vector));
  }
  Tuples tuples{std::vector<GrB_Index>(n + 1), std::vector<GrB_Index>(n + 1),
                array(object.domain, n)};
  GrB_Index *rows = tuples.rows.data(), *cols = tuples.cols.data();
  require(tuples.values.with_pointer([&](auto* x) {
    return object.matrix ? GrB_Matrix_extractTuples(rows, cols, x, &n, object.matrix)
                         : GrB_Vector_extractTuples(rows, x, &n, object.vector);
  }));
  listener_.line(name(object) + " " + std::to_string(shape.rows) + " x " +
                 std::to_string(shape.cols) + " has " + text(tuples, n));

  object.nvals = n;
  object.tame = true;
  for (std::size_t k = 0; k < n; ++k) {
    const std::complex<double> z = number(tuples.values, k);
    object.tame &= is_tame(z);
    // Later results would hang on the sign of a zero, or on where a NaN stands in a minimum.
    const auto is_odd = [](double x) { return (x == 0 && std::signbit(x)) || !std::isfinite(x); };
    if (!is_odd(z.real()) && !is_odd(z.imag())) continue;
    auto* bytes = static_cast<char*>(tuples.values.at(k));
    const std::size_t part = tuples.values.width / (is_complex(object.domain) ? 2 : 1);
    if (is_odd(z.real())) std::fill_n(bytes, part, 0);
    if (is_odd(z.imag())) std::fill_n(bytes + part, part, 0);
    require(set_element(object, tuples.values, k, rows[k], cols[k]));
  }
}

void Sequence::show(GrB_Scalar scalar, Domain domain) {
  Array value = array(domain, 1);
  const GrB_Info info =
      value.with_pointer([&](auto* x) { return GrB_Scalar_extractElement(x, scalar); });
  show("scalar", value, info == GrB_SUCCESS);
}

void Sequence::show(std::string_view name, Array& values, std::size_t count) {
  std::string line = std::string(name) + " " + algebra_.types[values.domain].name;
  for (std::size_t k = 0; k < count && k < most_shown; ++k) line += " " + text(values, k);
  listener_.line(line);
}

void Sequence::show_all() {
  for (Object& object : objects_) show(object);
}

}  // namespace replay
