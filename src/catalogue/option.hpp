// An algorithm's options, and the arguments that a caller gives for them.
#pragma once

#include <dioid/containers/vertex_tuples.hpp>

#include <limits>
#include <map>
#include <string_view>

#include "outcome.hpp"

namespace dioid::catalogue {

/// Each kind has one type of Argument. A front end finds vertices and labels from their names.
enum class OptionKind {
  flag,            ///< bool
  count,           ///< Count
  real,            ///< double
  choice,          ///< std::string: one of the option's words
  vertex,          ///< Index
  vertices,        ///< std::vector<Index>
  vertex_weights,  ///< std::vector<double>: a number for each vertex
  pairs,           ///< VertexPairs
  pattern,         ///< Graph<bool>: a second, small graph
  labels,          ///< std::vector<Index>: a label for each vertex, or `no_index`
  pattern_labels,  ///< the same for the pattern, all of whose vertices have one
  listing,         ///< TupleVisitor
};

using VertexPairs = std::vector<std::pair<Index, Index>>;

/// `std::monostate` holds the place of a value that is not known yet. That is enough to choose a
/// form, and so to know what a call needs before there is a graph.
using Argument =
    std::variant<std::monostate, bool, Count, double, std::string, Index, std::vector<Index>,
                 std::vector<Count>, std::vector<double>, VertexPairs, Graph<bool>, TupleVisitor>;
using Arguments = std::map<std::string, Argument, std::less<>>;

template <class T>
struct Bounds {
  T least{};
  T most = std::numeric_limits<T>::max();

  bool contain(T number) const { return number >= least && number <= most; }
};

inline constexpr Bounds<double> positive{std::numeric_limits<double>::denorm_min()};
inline constexpr Bounds<double> not_negative{0};
inline constexpr Bounds<double> probability{0, 1};

/// Like "a whole number from 1 up".
std::string to_string(Bounds<Count> bounds);
std::string to_string(Bounds<double> bounds);

struct Option {
  /// In lower case, with underscores.
  std::string_view name;
  std::string_view help;
  OptionKind kind = OptionKind::flag;
  bool required = false;
  /// The default of a number or a choice, if it is the same for every graph.
  Value initial = {};
  Bounds<Count> counts = {};
  Bounds<double> reals = {};
  /// Those of a choice; or the places of a listing's tuples, unless they are the pattern's
  /// vertices.
  std::vector<std::string_view> words = {};
  /// Other options.
  std::vector<std::string_view> excludes = {};
  std::vector<std::string_view> needs = {};
};

}  // namespace dioid::catalogue
