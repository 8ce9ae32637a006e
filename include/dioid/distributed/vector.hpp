#pragma once

#include <dioid/distributed/ownership.hpp>
#include <dioid/ops.hpp>

namespace dioid {

/// The back end whose containers are spread over the ranks of `on_ranks`, each part on `Local`.
/// Every rank makes the same calls, with the same arguments. Indices have 64 bits.
template <class Local>
struct Distributed {
  using local_backend = Local;
  static constexpr std::string_view name = Local::name;
  static constexpr bool specialises_dense_loops = false;
  static constexpr std::size_t min_relax_bytes = std::max<std::size_t>(Local::min_relax_bytes, 4);
  /// A round costs a wait for all ranks, so there should be few.
  static double bucket_widening() {
    return (detail::Grid::current()->size() > 1 ? 4 : 1) * Local::bucket_widening();
  }
  static void synchronize() { Local::synchronize(); }
};

namespace detail {

template <class B>
struct VertexType<Distributed<B>> {
  using type = Count;
};

// The local operations do not take these.
template <class T, class B>
inline constexpr bool is_vector<Vector<T, Distributed<B>>> = false;
template <class T, class B>
inline constexpr bool is_matrix<Matrix<T, Distributed<B>>> = false;

/// Nothing reaches into all the ranks' memory.
template <class B>
struct NotDistributed {
  static_assert(sizeof(B) == 0,
                "dioid: this is not distributed; the manual's distributed.md lists what is");
};
template <class T, class B>
class Buffer<T, Distributed<B>> : NotDistributed<B> {};

template <class C>
inline constexpr bool is_spread_vector = false;
template <class T, class B>
inline constexpr bool is_spread_vector<Vector<T, Distributed<B>>> = true;

/// What a distributed container keeps from its users.
struct Inside {
  static const auto& dimension(const auto& u) { return u.dimension_; }
  static auto& local(auto& u) { return u.writable(); }
  static auto& known_nvals(const auto& u) { return u.nvals_; }
  static auto& gathered(const auto& u) { return u.gathered_; }
  static auto& parts(auto& A) { return A.parts_; }
};

/// As a base, it lets calls find the overloads in this namespace.
struct Spread {};

}  // namespace detail

template <Element T, class B>
class Vector<T, Distributed<B>> : detail::Spread {
 public:
  using value_type = T;
  using backend_type = Distributed<B>;

  explicit Vector(Count size = 0) : dimension_(size), local_(dimension_.owners.local_size()) {}
  Vector(Count size, T value) : dimension_(size), local_(dimension_.owners.local_size(), value) {}

  /// From each rank's own part.
  Vector(Count size, const Vector<T, B>& local) : Vector(detail::Dimension(size), local) {}
  Vector(detail::Dimension dimension, const Vector<T, B>& local)
      : dimension_(std::move(dimension)), local_(local) {
    detail::check_size("Vector", "the part", local.size(), dimension_.owners.local_size());
  }

  // A move is a copy, so that it leaves a usable vector.
  Vector(const Vector&) = default;
  Vector& operator=(const Vector&) = default;

  Count size() const { return dimension_.size(); }

  Count nvals() const {
    if (!nvals_) nvals_ = detail::over_ranks(*dimension_.grid, local_.nvals());
    return *nvals_;
  }

  std::optional<T> get(Count i) const {
    detail::check_index("get", "index", i, size());
    const detail::Ownership& owners = dimension_.owners;
    const std::optional<T> own = owners.is_own(i) ? local_.get(owners.local(i)) : std::nullopt;
    const detail::Maybe<T> entry = detail::fold_ranks(
        *dimension_.grid, op::first, detail::Maybe<T>{own.value_or(T{}), own.has_value()});
    return entry.present ? std::optional(entry.value) : std::nullopt;
  }

  void set(Count i, T value) {
    detail::check_index("set", "index", i, size());
    Vector<T, B>& part = writable();
    if (dimension_.owners.is_own(i)) part.set(dimension_.owners.local(i), value);
  }

  void remove(Count i) {
    detail::check_index("remove", "index", i, size());
    Vector<T, B>& part = writable();
    if (dimension_.owners.is_own(i)) part.remove(dimension_.owners.local(i));
  }

  void clear() { writable().clear(); }

  /// This rank's part, and the index that each of its places stands for. They ascend.
  const Vector<T, B>& local() const { return local_; }
  Count global_index(Index place) const { return dimension_.owners(place); }

  template <class M>
  auto operator()(const M& mask) {
    const auto named = mask_from(mask);
    return detail::Masked<Vector, std::remove_const_t<decltype(named)>>{*this, named, false};
  }

  template <class M>
  auto operator()(const M& mask, detail::Replace /*replace*/) {
    auto masked = (*this)(mask);
    masked.replace = true;
    return masked;
  }

 private:
  friend detail::Inside;
  friend detail::Access;
  auto data() const { return detail::NotDistributed<B>{}; }

  template <class M>
  static auto mask_from(const Vector<M, Distributed<B>>& source) {
    return detail::Mask<Vector<M, Distributed<B>>, true>{source};
  }
  template <class M, bool by_value>
  static auto mask_from(detail::Mask<Vector<M, Distributed<B>>, by_value> mask) {
    return mask;
  }

  Vector<T, B>& writable() {
    nvals_.reset();
    gathered_.reset();
    return local_;
  }

  detail::Dimension dimension_;
  Vector<T, B> local_;
  mutable std::optional<Count> nvals_;
  /// What a `Lookup` reads.
  mutable std::shared_ptr<const std::array<Vector<T, B>, 2>> gathered_;
};

template <class T, class B>
detail::Mask<Vector<T, Distributed<B>>, false> structure(const Vector<T, Distributed<B>>& source) {
  return {source};
}

template <class T, class B>
detail::Mask<Vector<T, Distributed<B>>, true> operator!(const Vector<T, Distributed<B>>& source) {
  return {source, true};
}

template <Element T, class B>
class Deferred<T, Distributed<B>> : public Deferred<T, B>, detail::Spread {
 public:
  using Deferred<T, B>::Deferred;
};

}  // namespace dioid
