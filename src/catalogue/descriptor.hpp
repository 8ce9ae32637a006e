// How an algorithm describes itself. The descriptor of algorithms/NAME.hpp is the struct of that
// name in CamelCase, in FAMILY/NAME.hpp. It derives from Descriptor, and has:
//
//   Options                            what `run` takes
//   about                              a constexpr About
//   options(OptionList&, Options&)     declares each option, with the member that takes it
//   run(graph, options)                calls the algorithm, on any back end
//   results(Results&, result, options) declares each result, with the member that holds it
//
// The last is also called on an empty result, to learn the names. So it declares every result,
// whatever the options.
#pragma once

#include "catalogue.hpp"

namespace dioid::catalogue {

template <class... T>
struct Types {};

// The weight types that an algorithm is compiled for. A graph gets the first that holds its weights
// exactly, or else the last.
using NoWeights = Types<bool>;
using RealWeights = Types<double>;
using WideWeights = Types<std::int64_t, double>;
using AnyWeights = Types<std::int32_t, std::int64_t, double>;

// What each kind of algorithm has a use for.
inline constexpr PrepareOptions for_one_pass{
    .dense_products = false, .searches = false, .reorder = false};
inline constexpr PrepareOptions for_searches{.dense_products = false, .reorder = false};
inline constexpr PrepareOptions for_sweeps{.searches = false};

class OptionList;

/// The defaults.
struct Descriptor {
  using Weights = NoWeights;
  using Backends = Types<Cpu, Cuda>;

  static void options(OptionList& /*add*/, auto& /*options*/) {}
  static PrepareOptions preparation(const auto& /*options*/) { return for_one_pass; }
};

/// The base of a descriptor that consists of several.
template <class... Form>
struct Forms {
  using List = Types<Form...>;
};

/// Each declaration records an option and, if there is an argument for it, sets the member.
class OptionList {
  using Text = std::string_view;
  /// Without any `std::optional`.
  template <class Member>
  using Plain = typename decltype(std::optional{std::declval<Member>()})::value_type;

 public:
  OptionList() = default;
  OptionList(const Arguments& arguments, Rows wanted) : arguments_(&arguments), wanted_(wanted) {}
  OptionList(const OptionList&) = delete;
  ~OptionList();

  bool wants(Rows rows) const { return wanted_ == rows; }
  const std::vector<Option>& declared() const { return options_; }

  OptionList& flag(Text name, bool& member, Text help) {
    return take<bool>(member, declare(OptionKind::flag, name, help));
  }

  /// For `weighted`, where the algorithm has no such option: without it, it gets weights of 1.
  OptionList& flag(Text name, Text help) {
    declare(OptionKind::flag, name, help);
    return *this;
  }

  OptionList& count(Text name, auto& member, Text help, Count least = 0) {
    const std::optional initial = member;
    const Count most = std::numeric_limits<typename decltype(initial)::value_type>::max();
    return take<Count>(member, declare_count(name, help, {least, most}, initial));
  }

  OptionList& real(Text name, auto& member, Text help, Bounds<double> bounds) {
    return take<double>(member, declare_real(name, help, bounds, member));
  }

  /// The words stand for the values of the member's type from zero on.
  template <class Enum>
  OptionList& choice(Text name, Enum& member, Text help, std::initializer_list<Text> words) {
    member = static_cast<Enum>(choose(name, help, words, static_cast<std::size_t>(member)));
    return *this;
  }

  /// A choice that other forms of the command have other words for.
  OptionList& choice_of_form(Text name, Text help, Text word) {
    choose(name, help, {word}, 0);
    return *this;
  }

  /// The argument's vertices have the member's type: `Index`, or on a distributed graph `Count`.
  OptionList& vertex(Text name, auto& member, Text help) {
    return take<Plain<decltype(member)>>(member, declare(OptionKind::vertex, name, help));
  }

  OptionList& vertices(Text name, auto& member, Text help) {
    return take<Plain<decltype(member)>>(member, declare(OptionKind::vertices, name, help));
  }

  OptionList& vertex_weights(Text name, auto& member, Text help) {
    return take<std::vector<double>>(member, declare(OptionKind::vertex_weights, name, help));
  }

  OptionList& pairs(Text name, auto& member, Text help) {
    return take<VertexPairs>(member, declare(OptionKind::pairs, name, help));
  }

  OptionList& pattern(Text name, Graph<bool>& member, Text help);
  OptionList& labels(Text name, std::vector<Index>& member, Text help);
  OptionList& pattern_labels(Text name, std::vector<Index>& member, Text help);
  OptionList& listing(Text name, TupleVisitor& member, Text help,
                      std::initializer_list<Text> places = {});

  // These qualify the last option.
  OptionList& required();
  OptionList& excludes(Text other);
  OptionList& needs(Text other);

 private:
  const Argument* declare(OptionKind kind, Text name, Text help);
  const Argument* declare_count(Text name, Text help, Bounds<Count> bounds,
                                std::optional<Count> initial);
  const Argument* declare_real(Text name, Text help, Bounds<double> bounds,
                               std::optional<double> initial);
  std::size_t choose(Text name, Text help, std::initializer_list<Text> words, std::size_t initial);

  template <class T>
  OptionList& take(auto& member, const Argument* argument) {
    if (argument) member = std::get<T>(*argument);
    return *this;
  }

  const Arguments* arguments_ = nullptr;
  Rows wanted_ = Rows::none;
  std::vector<Option> options_;
};

/// Of a distributed vector, only this rank's part.
template <class T, class B>
Vector<T> on_host(const Vector<T, B>& u) {
  if constexpr (!LocalBackend<B>) {
    return on_host(u.local());
  } else {
    return u.template to<Cpu>();
  }
}

/// Each declaration records a result, and brings it to the host, if it is wanted.
class Results {
  using Text = std::string_view;

 public:
  /// By default, all are wanted.
  explicit Results(std::optional<Rows> wanted = {});
  Results(const Results&) = delete;
  ~Results();

  bool wants(Rows rows) const { return wanted_.value_or(rows) == rows; }
  Outcome outcome() const;

  void total(Text name, const Value& value);
  void path(std::vector<Count> vertices);

  template <class T, class B>
  void values(Text name, const Vector<T, B>& values, Absent absent = Absent::zero,
              Index infinite_at = no_index) {
    if (wants(Rows::vertices)) add_values(name, on_host(values), absent, infinite_at);
  }

  template <class B>
  void vertices(Text name, const Vector<VertexId<B>, B>& vertices) {
    if (wants(Rows::vertices)) add_vertices(name, on_host(vertices));
  }

  template <class T, class B>
  void by_source(Text name, const Matrix<T, B>& values, const std::vector<Index>& sources) {
    if (wants(Rows::vertices)) add_by_source(name, values.template to<Cpu>(), sources);
  }

  template <class T, class B>
  void by_edge(Text name, const Matrix<T, B>& values) {
    if (wants(Rows::edges)) add_by_edge(name, values.template to<Cpu>());
  }

  template <class B>
  void walks(const DenseMatrix<Index, B>& vertices) {
    if (wants(Rows::walks)) outcome_.walks = vertices.template to<Cpu>();
  }

 private:
  void add_values(Text name, const AnyVector& values, Absent absent, Index infinite_at);
  void add_vertices(Text name, const AnyVector& vertices);
  void add_by_source(Text name, const AnyMatrix& values, const std::vector<Index>& sources);
  void add_by_edge(Text name, const AnyMatrix& values);

  std::optional<Rows> wanted_;
  Outcome outcome_;
};

}  // namespace dioid::catalogue
