// The GxB_ operators, monoids and semirings. Their types are what the library says they are.

#include <algorithm>
#include <cmath>

#include "sequence.hpp"

namespace replay {
namespace {

template <class Handle>
struct Named {
  const Handle* handle;
  const char* name;
};

// clang-format off
#define ENTRY(name) {&GxB_##name, #name},
#define IF_UnaryOp(unary, binary) unary
#define IF_BinaryOp(unary, binary) binary
#define IF_IndexUnaryOp(unary, binary)
#define GXB_UNARY(Kind, NAME, T) IF_##Kind(ENTRY(NAME##_##T), )
#define GXB_BINARY(Kind, NAME, T) IF_##Kind(, ENTRY(NAME##_##T))
#define GXB_MONOID(NAME, T) ENTRY(NAME##_##T##_MONOID)
#define GXB_SEMIRING(ADD, MULTIPLY, T) ENTRY(ADD##_##MULTIPLY##_##T)
constexpr Named<GrB_UnaryOp> all_unary[] = {DIOID_GXB_OPERATORS(GXB_UNARY)};
constexpr Named<GrB_BinaryOp> all_binary[] = {DIOID_GXB_OPERATORS(GXB_BINARY)};
constexpr Named<GrB_Monoid> all_monoids[] = {DIOID_GXB_MONOIDS(GXB_MONOID)};
constexpr Named<GrB_Semiring> all_semirings[] = {DIOID_GXB_SEMIRINGS(GXB_SEMIRING)};
// clang-format on

template <class Handle>
Operator<Handle> describe(const Algebra& algebra, const Named<Handle>& named) {
  GrB_Type z = nullptr, x = nullptr, y = nullptr;
  if constexpr (std::is_same_v<Handle, GrB_UnaryOp>) {
    GxB_UnaryOp_ztype(&z, *named.handle), GxB_UnaryOp_xtype(&x, *named.handle);
  } else {
    GrB_BinaryOp op = nullptr;
    if constexpr (std::is_same_v<Handle, GrB_BinaryOp>) op = *named.handle;
    if constexpr (std::is_same_v<Handle, GrB_Monoid>) GxB_Monoid_operator(&op, *named.handle);
    if constexpr (std::is_same_v<Handle, GrB_Semiring>) GxB_Semiring_multiply(&op, *named.handle);
    GxB_BinaryOp_ztype(&z, op), GxB_BinaryOp_xtype(&x, op), GxB_BinaryOp_ytype(&y, op);
  }
  if (is_positional(named.name)) x = y = z;  // It ignores its operands, so any type will do.
  Operator<Handle> op{*named.handle, named.name, {}, {}, {}};
  for (const auto& [domain, type] : algebra.types) {
    if (type.handle == z) op.z = domain;
    if (type.handle == x) op.x = domain;
    if (type.handle == (y ? y : z)) op.y = domain;
  }
  return op;
}

/// Three digits of each part, as libraries round differently. No short fraction is at a boundary.
std::string roughly(GxB_FC64_t z) {
  if (!std::isfinite(std::abs(z)) && z.imag() != 0) return "infinite";
  const double noise = 1e-5 * std::clamp(std::abs(z), 1.0, 1e300);
  std::string text;
  for (const double x : {z.real(), z.imag()}) {
    char digits[32];
    std::snprintf(digits, sizeof digits, "%.3g,", std::abs(x) < noise ? 0 : x * 1.00012347);
    text += std::isnan(x) ? "nan," : digits;
  }
  return text;
}

/// A full matrix. Its values are neither zero nor, if complex, on an axis, where the cuts are.
GrB_Matrix sample(Sequence& s, Shape shape, Domain domain, GrB_Index first) {
  GrB_Matrix A = s.create(true, shape, domain).matrix;
  for (GrB_Index k = 0; k < shape.rows * shape.cols; ++k) {
    const double x = std::array{1.0, -2.5, 3.0, 0.5, -1.0, 7.0, 2.0}[(first + k) % 7];
    GxB_Matrix_setElement_FC64(A, {x, 1.25 - x}, k / shape.cols, k % shape.cols);
  }
  return A;
}

/// Calls `f` with a new result and each operator that is this seed's.
template <class Handle, std::size_t count, class F>
void sweep(Sequence& s, unsigned seed, const Named<Handle> (&all)[count], Shape shape, F f) {
  for (std::size_t k = seed % 50; k < count; k += 50) {
    const Operator<Handle> op = describe(s.algebra(), all[k]);
    Object& C = s.create(true, shape, op.z);
    const auto call = f(C.matrix, op);
    s.perform(op.name, is_floating(op.z) ? nullptr : &C, call);
    if (!is_floating(op.z)) continue;
    for (GrB_Index p = 0; p < shape.rows * shape.cols; ++p) {
      GxB_FC64_t z = 999;
      GxB_Matrix_extractElement_FC64(&z, C.matrix, p / shape.cols, p % shape.cols);
      s.note("z", roughly(z));
    }
    s.perform("results", nullptr, [] { return GrB_SUCCESS; });
  }
}

}  // namespace

void Algebra::extend(bool has_vast_indices) {
  types[GxB_FC32_CODE] = {GxB_FC32, "FC32", sizeof(GxB_FC32_t)};
  types[GxB_FC64_CODE] = {GxB_FC64, "FC64", sizeof(GxB_FC64_t)};
  const auto is_exact = [&](const auto& op, bool is_semiring = false) {
    const std::string_view name = op.name;
    if (has_vast_indices && is_positional(name) && op.z == GrB_INT32_CODE) return false;
    if (name.starts_with("ANY")) return mentions(name, {"PAIR", "FIRSTI", "SECONDJ"});
    if (!is_floating(op.x)) return true;
    if (is_semiring) return !name.starts_with("TIMES") && !mentions(name, {"DIV"});
    if (mentions(name, {"DIV", "MINV", "ABS"})) return !is_complex(op.x);
    return !mentions(name, {"SQRT", "CBRT", "EXP", "LOG", "SIN", "COS", "TAN", "POW", "SIGN",
                            "GAMMA", "ERF", "HYPOT", "CARG", "FMOD", "REMAINDER"});
  };
  const auto list = [&](auto& table, const auto& all, bool is_semiring = false) {
    for (const auto& named : all) {
      const auto op = describe(*this, named);
      if (is_exact(op, is_semiring)) table[0].push_back(op);
    }
  };
  list(unary, all_unary);
  list(binary, all_binary);
  list(semirings, all_semirings, true);
  for (const auto& named : all_monoids) {
    Monoid monoid{describe(*this, named), nullptr};
    GxB_Monoid_operator(&monoid.predefined_op, monoid.handle);
    if (is_exact(monoid)) monoids[0].push_back(monoid);
  }
  indexed[0].push_back(
      {GxB_VALUEEQ_FC32, "VALUEEQ_FC32", GrB_BOOL_CODE, GxB_FC32_CODE, GxB_FC32_CODE});
  indexed[0].push_back(
      {GxB_VALUENE_FC64, "VALUENE_FC64", GrB_BOOL_CODE, GxB_FC64_CODE, GxB_FC64_CODE});
}

void sweep_operators(Sequence& s, unsigned seed) {
  const auto is_any = [](const auto& op) { return std::string_view(op.name).starts_with("ANY"); };
  sweep(s, seed, all_unary, {2, 4}, [&](GrB_Matrix C, const auto& op) {
    GrB_Matrix A = sample(s, {2, 4}, op.x, 0);
    if (!is_complex(op.x)) GrB_Matrix_setElement(A, 0, 1, 3);
    return [=] { return GrB_apply(C, nullptr, nullptr, op.handle, A, nullptr); };
  });
  sweep(s, seed, all_binary, {2, 4}, [&](GrB_Matrix C, const auto& op) {
    GrB_Matrix A = sample(s, {2, 4}, op.x, 0);
    GrB_Matrix B = is_any(op) ? A : sample(s, {2, 4}, op.y, s.below(7));
    if (!is_complex(op.x)) GrB_Matrix_setElement(A, 0, 1, 3), GrB_Matrix_setElement(B, 0, 1, 2);
    return [=] { return GrB_eWiseMult(C, nullptr, nullptr, op.handle, A, B, nullptr); };
  });
  sweep(s, seed, all_monoids, {2, 2}, [&](GrB_Matrix C, const auto& op) {
    GrB_Matrix A = sample(s, {2, 2}, op.x, 0), B = is_any(op) ? A : sample(s, {2, 2}, op.x, 2);
    Array ends = s.array(op.z, 2);
    bool has_terminal = false;
    GxB_Monoid_identity(ends.at(0), op.handle);
    GxB_Monoid_terminal(&has_terminal, ends.at(1), op.handle);
    s.show("identity and terminal", ends, 1 + has_terminal);
    return [=] { return GrB_eWiseAdd(C, nullptr, nullptr, op.handle, A, B, nullptr); };
  });
  sweep(s, seed, all_semirings, {2, 2}, [&](GrB_Matrix C, const auto& op) {
    const GrB_Index terms = is_any(op) ? 1 : 3;
    GrB_Matrix A = sample(s, {2, terms}, op.x, 0), B = sample(s, {terms, 2}, op.y, s.below(7));
    return [=] { return GrB_mxm(C, nullptr, nullptr, op.handle, A, B, nullptr); };
  });
}

}  // namespace replay
