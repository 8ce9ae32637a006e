// What the operations that sum rows by their neighbours' labels hand to a back end, and get back.
#pragma once

#include <dioid/containers/matrix_data.hpp>

namespace dioid {

/// What `best_label` finds for a row.
template <class Z>
struct BestLabel {
  Index label;
  /// The sum of the row's entries in the columns with that label.
  Z sum;
  double score;
  /// That of the row's own label, whose sum is the monoid's identity if no column has it.
  double own_score;
};

namespace detail {

/// A square matrix whose entries are added up, in Z, by the labels of their columns.
template <class Z, class Add, class T, class B>
struct LabelSums {
  Add add;
  Csr<T, B> matrix;
  const Index* labels;
};

/// A place for a label in a table of 2^32 slots, whose high bits serve a smaller one.
DIOID_FUNCTION inline Count scatter_label(Index label) { return Index{label * 0x9e3779b1U}; }

/// Of equal scores, that of the lower label is the better.
DIOID_FUNCTION inline bool scores_better(double score, Index label, double other,
                                         Index other_label) {
  return score >= other && (score > other || label < other_label);
}

}  // namespace detail
}  // namespace dioid
