// A sequence's random operators, descriptors, indices and values.

#include <algorithm>
#include <cstring>
#include <limits>
#include <set>

#include "sequence.hpp"

namespace replay {
namespace {

bool is_named(const char* name, std::string_view prefix) {
  return std::string_view(name).starts_with(prefix);
}

}  // namespace

void Sequence::note_operator(std::string_view name, Domain operand) {
  note("op", name);
  needs_tame_ |= is_complex(operand);  // A product that overflows has no one value.
  // These ignore an operand, and SuiteSparse then ignores its type.
  if (mentions(name, {"FIRST", "SECOND", "ONE", "PAIR", "ROW", "COL", "DIAG", "TRI", "POSITION"})) {
    forgo_misuse();
  }
}

Monoid Sequence::monoid(bool for_semiring) {
  const auto multiplies_reals = [](const Monoid& m) {
    return is_floating(m.z) && is_named(m.name, "TIMES");
  };
  const Monoid chosen = pick<Monoid>(
      algebra_.monoids, [&](const Monoid& m) { return !(for_semiring && multiplies_reals(m)); });
  needs_tame_ = is_floating(chosen.z);
  if (multiplies_reals(chosen)) most_entries_ = 4;
  return chosen;
}

Semiring Sequence::semiring() {
  if (!one_in(3) && !one_in(user_odds_)) {
    const Semiring chosen = algebra_.semirings[0][below(algebra_.semirings[0].size())];
    note_operator(chosen.name, chosen.x);
    needs_tame_ = is_floating(chosen.z);
    return chosen;
  }
  const Monoid add = monoid(true);
  return algebra_.combine(add, pick<Operator<GrB_BinaryOp>>(algebra_.binary, [&](const auto& op) {
                            return op.z == add.z &&
                                   !(is_floating(op.z) && mentions(op.name, {"DIV"}));
                          }));
}

GrB_BinaryOp Sequence::accumulator(Domain result) {
  if (one_in(2)) return nullptr;
  note("accum", "");
  const bool user = (result == GrB_UDT_CODE) != misuse();
  const bool same_type = !user && result != GrB_UDT_CODE && one_in(2);
  const auto fits = [&](const Operator<GrB_BinaryOp>& op) {
    // The sign of a zero sum depends on the order of its terms, and a division would show it.
    if (is_floating(op.z) && mentions(op.name, {"DIV"})) return false;
    if (is_positional(op.name) || (is_complex(op.z) && is_named(op.name, "TIMES"))) return false;
    const int user_types = (op.x == GrB_UDT_CODE) + (op.y == GrB_UDT_CODE) + (op.z == GrB_UDT_CODE);
    return same_type ? user_types == 0 && op.x == result : user_types == (user ? 3 : 0);
  };
  return pick<Operator<GrB_BinaryOp>>(algebra_.binary, fits).handle;
}

Flags Sequence::flags() {
  // clang-format off
  const GrB_Descriptor predefined[] = {
      nullptr,      GrB_DESC_T0,    GrB_DESC_T1,    GrB_DESC_T0T1,
      GrB_DESC_C,   GrB_DESC_CT0,   GrB_DESC_CT1,   GrB_DESC_CT0T1,
      GrB_DESC_S,   GrB_DESC_ST0,   GrB_DESC_ST1,   GrB_DESC_ST0T1,
      GrB_DESC_SC,  GrB_DESC_SCT0,  GrB_DESC_SCT1,  GrB_DESC_SCT0T1,
      GrB_DESC_R,   GrB_DESC_RT0,   GrB_DESC_RT1,   GrB_DESC_RT0T1,
      GrB_DESC_RC,  GrB_DESC_RCT0,  GrB_DESC_RCT1,  GrB_DESC_RCT0T1,
      GrB_DESC_RS,  GrB_DESC_RST0,  GrB_DESC_RST1,  GrB_DESC_RST0T1,
      GrB_DESC_RSC, GrB_DESC_RSCT0, GrB_DESC_RSCT1, GrB_DESC_RSCT0T1};
  const struct { GrB_Desc_Field field; GrB_Desc_Value value; const char* name; } settings[] = {
      {GrB_INP0, GrB_TRAN, "T0"}, {GrB_INP1, GrB_TRAN, "T1"}, {GrB_MASK, GrB_COMP, "C"},
      {GrB_MASK, GrB_STRUCTURE, "S"}, {GrB_OUTP, GrB_REPLACE, "R"}};
  // clang-format on
  if (one_in(4)) require(GrB_Descriptor_new(&own_descriptor_));
  unsigned bits = 0;
  std::string name;
  for (int bit = 4; bit >= 0; --bit) {
    if (!one_in(3)) continue;
    bits |= 1U << bit;
    name += settings[bit].name;
    if (own_descriptor_) {
      require(GrB_Descriptor_set(own_descriptor_, settings[bit].field, settings[bit].value));
    }
  }
  note("desc", name);
  if (bits & 4) forgo_misuse();  // SuiteSparse checks little if the mask allows nothing.
  return {own_descriptor_ ? own_descriptor_ : predefined[bits], (bits & 8) != 0, (bits & 4) != 0,
          (bits & 1) != 0, (bits & 2) != 0};
}

GrB_Index Sequence::index(GrB_Index dimension) {
  if (dimension <= 100'000) return below(dimension);
  // In a vast dimension only a few indices are used, so that entries meet.
  const GrB_Index landmarks[] = {0, 2, dimension / 3, (GrB_Index{1} << 32) - 1, dimension - 2};
  const GrB_Index landmark = landmarks[below(5)];
  return (landmark + below(2)) % dimension;
}

GrB_Index Sequence::position(GrB_Index dimension) {
  const GrB_Index chosen = dimension == 0 || misuse() ? dimension : index(dimension);
  note("at", chosen);
  return chosen;
}

Indices Sequence::indices(GrB_Index dimension, bool repeats) {
  if constexpr (is_extended) {
    if (dimension > 0 && one_in(2)) return range(dimension);
  }
  Indices chosen{one_in(2), dimension, dimension, {}};
  if (chosen.all) {
    note("indices", "all");
    forgo_misuse();
    return chosen;
  }
  const GrB_Index wanted = std::min({one_in(2) ? this->dimension() : below(6), dimension,
                                     GrB_Index{dimension > 100'000 ? 6U : 2000U}});
  const bool is_range = one_in(4);
  const GrB_Index start = wanted ? std::min(index(dimension), dimension - wanted) : 0;
  std::set<GrB_Index> seen;
  chosen.list.reserve(wanted + 1);  // never a null pointer
  while (chosen.list.size() < wanted) {
    const GrB_Index i = is_range ? start + chosen.list.size() : index(dimension);
    if (repeats || seen.insert(i).second) chosen.list.push_back(i);
  }
  if (wanted == 1) forgo_misuse();  // SuiteSparse may give the code of setElement.
  if (wanted > 0 && misuse()) chosen.list[below(wanted)] = dimension;
  chosen.size = chosen.count = wanted;
  std::string text = "[";
  for (std::size_t k = 0; k < wanted && k < 40; ++k) text += std::to_string(chosen.list[k]) + ",";
  note("indices", text + "]");
  return chosen;
}

Domain Sequence::any_domain() { return one_in(user_odds_) ? GrB_UDT_CODE : predefined_domain(); }

Domain Sequence::predefined_domain() {
  constexpr Domain all[] = {
#define CODE(T, type) GrB_##T##_CODE,
      DIOID_GRB_PREDEFINED(CODE)};
#undef CODE
  return all[below(std::size(all))];
}

Domain Sequence::like(Domain domain) {
  if (misuse()) return domain == GrB_UDT_CODE ? GrB_INT32_CODE : GrB_UDT_CODE;
  return domain == GrB_UDT_CODE || needs_exact_ || !one_in(3) ? domain : predefined_domain();
}

Array Sequence::array(Domain domain, std::size_t size) {
  return {domain, algebra_.types[domain].size, size};
}

Array Sequence::random_array(Domain domain, std::size_t size) {
  Array values = array(domain, size);
  const bool extremes = !needs_tame_ && one_in(6), all_equal = one_in(6);
  const auto draw = [&]<class T>(T* x) {
    if constexpr (std::is_void_v<T>) {
      for (std::size_t b = 0; b < values.width; ++b) static_cast<unsigned char*>(x)[b] = below(256);
    } else if constexpr (std::is_class_v<T>) {
      *x = T{float(int(below(9)) - 3) / 2, float(int(below(5)) - 2)};
    } else if (extremes && one_in(3)) {
      *x = one_in(2) ? std::numeric_limits<T>::max() : std::numeric_limits<T>::lowest();
    } else if constexpr (std::is_floating_point_v<T>) {
      *x = T(int(below(17)) - 6) / 2;
    } else {
      *x = static_cast<T>(std::is_signed_v<T> ? int(below(9)) - 3 : int(below(4)));
    }
  };
  for (std::size_t k = 0; k < size; ++k) {
    if (all_equal && k > 0) {
      std::memcpy(values.at(k), values.at(0), values.width);
    } else {
      values.with_pointer(draw, k);
    }
  }
  return values;
}

GrB_Scalar Sequence::scalar(Domain domain, bool empty) {
  GrB_Scalar& made = scalars_.emplace_back();
  require(GrB_Scalar_new(&made, algebra_.types[domain].handle));
  if (!empty) {
    require(random_array(domain, 1).with_element(
        [&](auto x) { return GrB_Scalar_setElement(made, x); }));
  }
  show(made, domain);
  return made;
}

Value Sequence::value(Domain domain, bool may_be_empty) {
  Value chosen{random_array(like(domain), 1)};
  // SuiteSparse sees a wrong type only in a GrB_Scalar that has a value.
  if ((chosen.plain.domain == GrB_UDT_CODE) != (domain == GrB_UDT_CODE)) {
    chosen.scalar = scalar(chosen.plain.domain, false);
  } else if (one_in(3)) {
    chosen.scalar = scalar(chosen.plain.domain, may_be_empty ? one_in(3) : misuse());
  } else {
    show("value", chosen.plain, 1);
  }
  return chosen;
}

}  // namespace replay
