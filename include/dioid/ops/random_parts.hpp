#pragma once

#include <dioid/algebra/random_numbers.hpp>
#include <dioid/ops/output.hpp>

#include <bit>

namespace dioid {

/// Deals the indices out to `parts` parts, a power of two, and gives `w` the value true at those
/// entries of `u` that fall to `part`. The same generator always deals alike.
template <class T, class B>
void select_random_part(Vector<bool, B>& w, const Vector<T, B>& u, Index part, Index parts,
                        RandomNumbers random) {
  using namespace detail;
  constexpr const char* operation = "select_random_part";
  check_size(operation, "the output", w.size(), u.size());
  check_index(operation, "part", part, parts);
  if (!std::has_single_bit(parts)) {
    throw InvalidArgument("select_random_part: the number of parts must be a power of two");
  }
  const Word* present = Access::data(u).set().bits();
  const int digits = std::countr_zero(parts);
  // A random word has one binary digit of the parts of 64 indices.
  auto words = tabulate<Word, B>(words_for(u.size()), [=] DIOID_FUNCTION(Count k) {
    Word word = present[k];
    for (int d = 0; d < digits && word; ++d) word &= random(32 * k + d) ^ -Word{part >> d & 1};
    return word;
  });
  Access::data(w) =
      VectorData<bool, B>::uniform(IndexSet<B>::of_bits(u.size(), std::move(words)), true);
}

}  // namespace dioid
