// The objects of the header's tables, which are made as the library is loaded. One that the
// standard has under another name is that same object.
#include "../values.hpp"
#include "operators.hpp"

#include <bit>
#include <unordered_map>

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.
#define DIOID_GXB_HANDLE(Kind, NAME, T) GrB_##Kind GxB_##NAME##_##T;
DIOID_GXB_OPERATORS(DIOID_GXB_HANDLE)
#define DIOID_GXB_MONOID_HANDLE(NAME, T) GrB_Monoid GxB_##NAME##_##T##_MONOID;
DIOID_GXB_MONOIDS(DIOID_GXB_MONOID_HANDLE)
#define DIOID_GXB_SEMIRING_HANDLE(ADD, MULTIPLY, T) GrB_Semiring GxB_##ADD##_##MULTIPLY##_##T;
DIOID_GXB_SEMIRINGS(DIOID_GXB_SEMIRING_HANDLE)
// NOLINTEND(bugprone-macro-parentheses)

namespace dioid::graphblas {
namespace {

/// A row of a table. Its name is GxB_FIRST_SECOND_THIRD, or shorter.
struct Row {
  void* handle;
  const char* identifier;
  Tag kind;
};

#define DIOID_GXB_OPERATOR_ROW(Kind, NAME, T) \
  {&GxB_##NAME##_##T, "GxB_" #NAME "_" #T, GB_##Kind##_opaque::kind},
#define DIOID_GXB_MONOID_ROW(NAME, T) \
  {&GxB_##NAME##_##T##_MONOID, "GxB_" #NAME "_" #T "_MONOID", Tag::monoid},
#define DIOID_GXB_SEMIRING_ROW(ADD, MULTIPLY, T) \
  {&GxB_##ADD##_##MULTIPLY##_##T, "GxB_" #ADD "_" #MULTIPLY "_" #T, Tag::semiring},
/// Each comes after its parts.
constexpr Row rows[] = {DIOID_GXB_OPERATORS(DIOID_GXB_OPERATOR_ROW) DIOID_GXB_MONOIDS(
    DIOID_GXB_MONOID_ROW) DIOID_GXB_SEMIRINGS(DIOID_GXB_SEMIRING_ROW)};

/// Room for the objects of a kind. It has no destructor, so they outlive all others.
template <class Handle>
Handle* placed(const Handle& object) {
  constexpr auto count = std::ranges::count(rows, Handle::kind, &Row::kind);
  static constinit std::array<Handle, count> objects{};
  static constinit std::size_t used = 0;
  return &(objects[used++] = object);
}

class Catalogue {
 public:
  Catalogue() {
    // clang-format off
#define DIOID_GXB_OF_ALL(T, type)                                                                  \
    know({GrB_##T, GrB_ABS_##T, GrB_FIRST_##T, GrB_SECOND_##T, GrB_MIN_##T, GrB_MAX_##T,           \
          GrB_PLUS_##T, GrB_MINUS_##T, GrB_TIMES_##T, GrB_DIV_##T, GrB_EQ_##T, GrB_NE_##T,         \
          GrB_GT_##T, GrB_LT_##T, GrB_GE_##T, GrB_LE_##T});                                        \
    known_["PAIR_" #T] = GrB_ONEB_##T;
#define DIOID_GXB_OF_NUMBERS(T, type)                                                              \
    know({GrB_PLUS_MONOID_##T, GrB_TIMES_MONOID_##T, GrB_MIN_MONOID_##T, GrB_MAX_MONOID_##T,       \
          GrB_PLUS_TIMES_SEMIRING_##T, GrB_PLUS_MIN_SEMIRING_##T, GrB_MIN_PLUS_SEMIRING_##T,       \
          GrB_MAX_PLUS_SEMIRING_##T, GrB_MIN_TIMES_SEMIRING_##T, GrB_MAX_TIMES_SEMIRING_##T,       \
          GrB_MIN_MAX_SEMIRING_##T, GrB_MAX_MIN_SEMIRING_##T, GrB_MIN_FIRST_SEMIRING_##T,          \
          GrB_MAX_FIRST_SEMIRING_##T, GrB_MIN_SECOND_SEMIRING_##T, GrB_MAX_SECOND_SEMIRING_##T});
#define DIOID_GXB_OF_INTEGERS(T, type) know({GrB_BOR_##T, GrB_BAND_##T, GrB_BXOR_##T, GrB_BXNOR_##T});
    DIOID_GRB_TYPES(DIOID_GXB_OF_ALL)
    DIOID_GRB_NUMBERS(DIOID_GXB_OF_NUMBERS)
    DIOID_GRB_INTEGERS(DIOID_GXB_OF_INTEGERS)
    // clang-format on
    know({GxB_FC32, GxB_FC64, GrB_LOR_MONOID_BOOL, GrB_LAND_MONOID_BOOL, GrB_LXOR_MONOID_BOOL,
          GrB_LXNOR_MONOID_BOOL, GrB_LOR_LAND_SEMIRING_BOOL, GrB_LAND_LOR_SEMIRING_BOOL,
          GrB_LXOR_LAND_SEMIRING_BOOL});
    known_.insert({{"LNOT_BOOL", GrB_LNOT},
                   {"LOR_BOOL", GrB_LOR},
                   {"LAND_BOOL", GrB_LAND},
                   {"LXOR_BOOL", GrB_LXOR},
                   {"EQ_BOOL_MONOID", GrB_LXNOR_MONOID_BOOL},
                   {"EQ_LOR_BOOL", GrB_LXNOR_LOR_SEMIRING_BOOL}});
  }

  void define(const Row& row) {
    const std::string name = row.identifier + prefix_length;
    Object*& object = known_[name];
    if (!object) object = made({row.kind, row.identifier}, name);
    // A handle has the address of its `Object`.
    std::memcpy(row.handle, static_cast<const void*>(&object), sizeof(void*));
  }

 private:
  static constexpr int prefix_length = 4;

  /// Objects of the standard, by the names that the tables have for them.
  void know(std::initializer_list<Object*> objects) {
    for (Object* object : objects) {
      std::string name = object->identifier + prefix_length;
      if (object->tag == Tag::monoid) name.erase(name.find("_MONOID"), 7) += "_MONOID";
      if (object->tag == Tag::semiring) name.erase(name.find("_SEMIRING"), 9);
      known_[name] = object;
    }
  }

  template <class Handle>
  Handle named(const std::string& name) const {
    return static_cast<Handle>(known_.at(name));
  }

  Object* made(const Object& base, const std::string& name) const {
    const std::string first = name.substr(0, name.find('_'));
    const std::string rest = name.substr(first.size() + 1);
    if (base.tag == Tag::semiring) {
      auto* const multiply = named<GrB_BinaryOp>(rest);
      auto* const add = named<GrB_Monoid>(
          first + '_' + (multiply->op.result->identifier + prefix_length) + "_MONOID");
      return placed(GB_Semiring_opaque{base, add->op, multiply->op, add, multiply});
    }
    if (base.tag == Tag::monoid) {
      auto* const add = named<GrB_BinaryOp>(name.substr(0, name.rfind('_')));
      GB_Monoid_opaque monoid{base, add->op, add, identity_of(first, *add->op.result)};
      if (first == "ANY") monoid.terminal = monoid.identity;
      return placed(monoid);
    }
    const Operator op = operator_named(first, *named<GrB_Type>(rest));
    if (base.tag == Tag::unary_op) return placed(GB_UnaryOp_opaque{base, op});
    if (base.tag == Tag::index_unary_op) return placed(GB_IndexUnaryOp_opaque{base, op});
    return placed(GB_BinaryOp_opaque{base, op});
  }

  /// For the monoids that the standard lacks.
  static Cell identity_of(std::string_view name, const Type& type) {
    static constexpr GxB_FC64_t wide[] = {0, 1};
    static constexpr GxB_FC32_t narrow[] = {0, 1};
    const bool is_one = name == "TIMES";
    if (&type == GxB_FC64) return load(type, wide + is_one);
    if (&type == GxB_FC32) return load(type, narrow + is_one);
    return name == "BAND" || name == "BXNOR" ? type.domain.highest() : 0;
  }

  std::unordered_map<std::string, Object*> known_;
};

[[gnu::constructor]] void define_all() {
  Catalogue catalogue;
  for (const Row& row : rows) catalogue.define(row);
  // SuiteSparse subtracts the scalar where the standard adds it.
  GrB_DIAGINDEX_INT32->op.code = GrB_DIAGINDEX_INT64->op.code = Opcode::minus;
  for (const auto& [old, modern] : {std::pair{GxB_TRIL, GrB_TRIL},
                                    {GxB_TRIU, GrB_TRIU},
                                    {GxB_DIAG, GrB_DIAG},
                                    {GxB_OFFDIAG, GrB_OFFDIAG}}) {
    old->op = modern->op;
  }
}

}  // namespace
}  // namespace dioid::graphblas

#define DIOID_GXB_SELECT(NAME, code, reads_thunk)                  \
  static constinit GB_SelectOp_opaque the_select_##NAME{           \
      {GB_SelectOp_opaque::kind, "GxB_" #NAME},                    \
      {dioid::graphblas::Opcode::code, nullptr, nullptr, nullptr}, \
      reads_thunk};                                                \
  GxB_SelectOp GxB_##NAME = &the_select_##NAME;
#define DIOID_GXB_SELECT_BY(NAME, code) \
  DIOID_GXB_SELECT(NAME##_ZERO, code, false) DIOID_GXB_SELECT(NAME##_THUNK, code, true)
DIOID_GXB_SELECT_BY(EQ, equal)
DIOID_GXB_SELECT_BY(GT, greater)
DIOID_GXB_SELECT_BY(GE, greater_equal)
DIOID_GXB_SELECT_BY(LT, less)
DIOID_GXB_SELECT_BY(LE, less_equal)
DIOID_GXB_SELECT(NONZERO, not_equal, false)
DIOID_GXB_SELECT(NE_THUNK, not_equal, true)
DIOID_GXB_SELECT(TRIL, less_equal, true)
DIOID_GXB_SELECT(TRIU, greater_equal, true)
DIOID_GXB_SELECT(DIAG, equal, true)
DIOID_GXB_SELECT(OFFDIAG, not_equal, true)
