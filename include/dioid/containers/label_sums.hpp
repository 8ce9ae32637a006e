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
  /// The same for the row's own label, or else the monoid's identity.
  Z own;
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
template <class S>
DIOID_FUNCTION bool scores_better(const S& score, Index label, const S& other, Index other_label) {
  return other < score || (!(score < other) && label < other_label);
}

}  // namespace detail
}  // namespace dioid
