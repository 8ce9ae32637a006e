// A seeded sequence of random GraphBLAS calls, which writes down each call and all that comes of
// it. It draws only calls whose outcome is the same in any order of evaluation, so two
// implementations must write the same lines.
#pragma once

#include <functional>
#include <list>
#include <random>
#include <string>
#include <string_view>

#include "algebra.hpp"

namespace replay {

/// A vector has one column.
struct Shape {
  GrB_Index rows, cols = 1;

  Shape transposed(bool yes = true) const { return yes ? Shape{cols, rows} : *this; }
  double area() const { return double(rows) * double(cols); }
  bool operator==(const Shape&) const = default;
};

struct Flags {
  GrB_Descriptor desc;
  bool structure, complement, transpose_first, transpose_second;
};

struct Indices {
  const GrB_Index* data() const { return all ? GrB_ALL : list.data(); }

  bool all;
  GrB_Index size;
  GrB_Index count;  ///< What a call takes: the size, or a code such as GxB_RANGE.
  std::vector<GrB_Index> list;
};

/// A vector or matrix that later steps may use again.
struct Object {
  int id;
  GrB_Vector vector;
  GrB_Matrix matrix;
  Domain domain;
  Shape shape;
  GrB_Index nvals = 0;  ///< At most.
  bool tame = false;    ///< All its values are small multiples of 1/2, so their sums are exact.
  bool in_use = false, written = false, replaced = false;  ///< In this step.

  template <class Handle>
  Handle as() const {
    if constexpr (std::is_same_v<Handle, GrB_Matrix>) {
      return matrix;
    } else {
      return vector;
    }
  }
};

template <class Handle>
constexpr bool is_matrix = std::is_same_v<Handle, GrB_Matrix>;

struct Listener {
  virtual ~Listener() = default;
  virtual void line(const std::string& text) = 0;
  /// Sees each operand of the next call.
  virtual void prepare(const Object&) {}
  /// Makes one of the calls under test, as opposed to those that prepare and read its operands.
  virtual GrB_Info call(const std::function<GrB_Info()>& function) { return function(); }
};

class Sequence {
 public:
  Sequence(unsigned seed, Listener& listener);
  Sequence(const Sequence&) = delete;
  ~Sequence();

  /// Whether its objects have entries enough for the work to be shared among threads.
  static bool is_large(unsigned seed) { return seed % 64 == 63; }

  void step();
  void show_all();

  // The rest is for the steps. Each choice is added to the line that describes the next call.

  GrB_Index below(GrB_Index n) { return random_() % n; }
  bool one_in(GrB_Index n) { return below(n) == 0; }
  /// True at most once in a step: the choice at hand is then to be a misuse.
  bool misuse() { return choices_before_misuse_-- == 0 && (has_misused_ = true); }
  bool has_misused() const { return has_misused_; }
  /// For choices that SuiteSparse does not check as the specification says. misuse.cpp has those.
  void forgo_misuse() { choices_before_misuse_ = -1; }
  void note(std::string_view key, std::string_view value);
  void note(std::string_view key, GrB_Index value) { note(key, std::to_string(value)); }

  Algebra& algebra() { return algebra_; }
  template <class T>
  T pick(const Algebra::Table<T>& table, const std::function<bool(const T&)>& fits = nullptr) {
    for (;;) {
      const std::vector<T>& list = table[one_in(user_odds_)];
      const T& op = list[below(list.size())];
      if (!fits || fits(op)) return note_operator(op.name, op.x), op;
    }
  }
  Monoid monoid(bool for_semiring = false);
  Semiring semiring();
  GrB_BinaryOp accumulator(Domain result);
  Flags flags();

  GrB_Index dimension() { return dimensions_[below(dimensions_.size())]; }
  GrB_Index index(GrB_Index dimension);
  /// An index for a single argument, which may be a misuse.
  GrB_Index position(GrB_Index dimension);
  Indices indices(GrB_Index dimension, bool repeats);

  Domain any_domain();
  Domain predefined_domain();
  /// One that casts to and from `domain`, unless this is a misuse.
  Domain like(Domain domain);
  Array array(Domain domain, std::size_t size);
  Array random_array(Domain domain, std::size_t size);
  void use_exact_domains() { needs_exact_ = true; }
  void keep_values_tame() { needs_tame_ = true; }
  Value value(Domain domain, bool may_be_empty);
  GrB_Scalar scalar(Domain domain, bool empty);

  /// An old or new object of that shape and a like domain, unless this is a misuse.
  Object& operand(std::string_view role, bool matrix, Shape shape, Domain domain);
  Object& any_object(bool matrix);
  Object& create(bool matrix, Shape shape, Domain domain);
  /// Stores two values in turn at the first position, so that not all entries ever were equal.
  void vary(Object& object);
  /// A place for a handle that the next call makes.
  Object& vacancy(Shape shape, Domain domain);

  /// Makes the call, and writes down its code and, if `show`, its output.
  GrB_Info perform(std::string_view name, Object* output, const std::function<GrB_Info()>& call,
                   bool show = true);
  void show(Object& object);
  void show(GrB_Scalar scalar, Domain domain);
  void show(std::string_view name, Array& values, std::size_t count);

 private:
  struct OutOfMemory {};

  void note_operator(std::string_view name, Domain operand);
  Indices range(GrB_Index dimension);
  void fill(Object& object);
  void require(GrB_Info info);
  void end_step();

  std::mt19937_64 random_;
  Listener& listener_;
  Algebra algebra_;
  std::vector<GrB_Index> dimensions_;
  GrB_Index user_odds_;
  std::list<Object> objects_;
  int objects_made_ = 0;

  // These last for one step.
  std::string arguments_;
  int choices_before_misuse_ = -1;
  bool needs_tame_ = false, needs_exact_ = false, has_misused_ = false;
  GrB_Index most_entries_ = 0;
  std::vector<GrB_Scalar> scalars_;
  GrB_Descriptor own_descriptor_ = nullptr;
};

/// One random call from the specification's operations, or from its methods.
void random_operation(Sequence& sequence);
void random_method(Sequence& sequence);
/// The same from the extensions.
void random_extended_operation(Sequence& sequence);
void random_transfer(Sequence& sequence);
/// Writes down results of each GxB_ operator, monoid and semiring, in the course of 50 seeds.
void sweep_operators(Sequence& sequence, unsigned seed);

}  // namespace replay
