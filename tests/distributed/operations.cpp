#include "compare.hpp"

namespace dioid::test {
namespace {

/// A user's own, with a type of its own and the indices.
struct Route {
  int length;
  int via;
  bool operator==(const Route&) const = default;
};

struct Shorter {
  DIOID_FUNCTION Route operator()(Route a, Route b) const {
    return b.length < a.length || (b.length == a.length && b.via < a.via) ? b : a;
  }
};

struct Extend {
  DIOID_FUNCTION Route operator()(int length, int weight, Count, Count from, Count to) const {
    return {length + weight + static_cast<int>(to % 3), static_cast<int>(from)};
  }
};

struct RouteCode {
  DIOID_FUNCTION int operator()(Route route, Count i) const {
    return route.length * 1000 + route.via + static_cast<int>(i);
  }
};

struct Mixed {
  DIOID_FUNCTION int operator()(int value, Count i, Count j) const {
    return static_cast<int>((value + i + 2 * j) % 3);
  }
};

/// The README's.
template <class T, class Backend>
Vector<int, Backend> levels(const Matrix<T, Backend>& A, Index source) {
  Vector<int, Backend> level(A.nrows());
  Vector<bool, Backend> frontier(A.nrows());
  frontier.set(source, true);
  for (int depth = 0; frontier.nvals() > 0; ++depth) {
    assign(level(structure(frontier)), depth);
    vxm(frontier(!structure(level), replace), any_pair, frontier, A);
  }
  return level;
}

/// The results of products under each kind of mask.
template <class B>
std::vector<Vector<int, B>> products(const Matrix<int, B>& A, const Vector<int, B>& u,
                                     const Vector<int, B>& mask, const Vector<int, B>& old) {
  std::vector<Vector<int, B>> w(8, old);
  vxm(w[0], plus_times, u, A);
  vxm(w[1](mask), op::plus, plus_times, u, A);
  vxm(w[2](!mask, replace), plus_times, u, A);
  vxm(w[3](structure(mask), replace), plus_times, u, A);
  mxv(w[4](!structure(mask)), min_plus, transpose(A), u);
  Vector<Route, B> routes(old.size());
  vxm(routes, semiring(monoid(Shorter{}, Route{1 << 30, 0}), Extend{}), u, A);
  apply(w[5](mask), op::plus, RouteCode{}, routes);
  relax(w[6], w[7], min_plus, u, A);
  return w;
}

template <class B>
std::vector<Vector<int, B>> sums_of_entries(const Matrix<int, B>& A) {
  std::vector<Matrix<int, B>> C(5, A);
  apply(C[0], Mixed{}, transpose(A));
  select(C[1], Mixed{}, A);
  ewise_add(C[2], op::minus, C[1], transpose(A));
  ewise_mult(C[3], op::minus, transpose(C[1]), A);
  mxm(C[4](structure(C[0])), plus_times, A, C[1]);
  std::vector<Vector<int, B>> sums(2 * C.size(), Vector<int, B>(A.nrows()));
  for (std::size_t k = 0; k < C.size(); ++k) {
    reduce(sums[2 * k], op::plus, C[k]);
    reduce(sums[2 * k + 1], op::plus, transpose(C[k]));
  }
  return sums;
}

void check_all(const auto& got, const auto& wanted) {
  for (std::size_t k = 0; k < got.size(); ++k) {
    CAPTURE(k);
    check_same(got[k], wanted[k]);
  }
}

}  // namespace

TEST_CASE("products agree under each kind of mask, at any density") {
  on_each_grid([] {
    for (const Index ncols : {300, 37, 1}) {
      const auto A = random_matrix<int>(300, ncols, 1500,
                                        ncols == 300 ? Symmetry::symmetric : Symmetry::general);
      const auto spread_A = distribute<Local>(A);
      CHECK(spread_A.nvals() == A.nvals());
      for (const double density : {0.0, 0.01, 0.4, 1.0}) {
        CAPTURE(ncols);
        CAPTURE(density);
        const auto u = random_vector<int>(300, density, 1);
        const auto mask = random_vector<int>(ncols, 1 - density, 2);
        const auto old = random_vector<int>(ncols, 0.5, 3);
        check_all(products(spread_A, spread(u), spread(mask), spread(old)),
                  products(A, u, mask, old));
      }
    }
  });
}

TEST_CASE("operations on entries agree, with their indices") {
  on_each_grid([] {
    const auto A = random_matrix<int>(200, 200, 2000, Symmetry::general);
    check_all(sums_of_entries(distribute<Local>(A)), sums_of_entries(A));

    const auto whole = random_vector<int>(200, 0.5, 1);
    auto u = spread(whole);
    int sums[2] = {};
    reduce(sums[0], op::plus, zip(op::times, u, indices_of(u)));
    reduce(sums[1], op::plus, zip(op::times, whole, indices_of(whole)));
    CHECK(sums[0] == sums[1]);
    u.set(199, 7);
    u.remove(0);
    CHECK(u.get(199) == 7);
    CHECK(!u.get(0));
  });
}

TEST_CASE("the README's loop runs, with four collectives for a level") {
  on_each_grid([] {
    const auto A = random_matrix<int>(500, 500, 700, Symmetry::symmetric);
    const auto spread_A = distribute<Local>(A);
    spread_A.nvals();
    const Count before = traffic().collectives;
    const auto level = levels(spread_A, 3);
    const Count collectives = traffic().collectives - before;
    check_same(level, levels(A, 3));
    int deepest = 0;
    reduce(deepest, op::max, level);
    CHECK(collectives <= 4 * (deepest + 1) + 1);
  });
}

}  // namespace dioid::test
