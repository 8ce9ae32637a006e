// The engine for vectors on the host.
#include "host.hpp"

#include <algorithm>
#include <numeric>

namespace dioid::graphblas {
namespace {

using Filter = detail::Filter<Cpu>;

/// One line of a block, whatever its width.
class Line {
 public:
  Line(const Block& block, Index p) : block_(block), p_(p) {}

  const Set& set() const {
    return *with_lines(block_, [&](const auto& lines) { return &data_of(lines[p_]).set(); });
  }

  /// Nothing for a line without entries, whose value may be a box that is gone.
  MaybeCell uniform() const {
    if (set().count() == 0) return std::nullopt;
    return with_lines(block_, [&](const auto& lines) {
      const auto bits = uniform_of(lines[p_]);
      return bits ? MaybeCell(block_.domain.widen(*bits)) : std::nullopt;
    });
  }

  /// The values for a walk over a subset, which takes the members in the order of `list`.
  Operand along(const Set& walked, const Index* list) const {
    return with_lines(block_, [&](const auto& lines) -> Operand {
      const auto values = data_of(lines[p_]).along(walked);
      return {elements_of(block_.domain, values.values), values.by_slot ? nullptr : list};
    });
  }

 private:
  const Block& block_;
  Index p_;
};

/// The steps in which a kernel visits the members of a set.
class Walk {
 public:
  /// With `may_sweep`, it takes the other indices as well where that is quicker.
  Walk(const Set& set, bool may_sweep) : set_(set), count_(set.count()) {
    if (set.has_list()) {
      list_ = set.slots().list;
    } else if (may_sweep && count_ >= set.size() / 4) {
      count_ = set.size();
    } else if (count_ > 0 && count_ < set.size()) {
      members_ = set.list_from_bits();
      list_ = members_.data();
    }
  }

  Count count() const { return count_; }
  const Index* list() const { return list_; }

  /// `y` is null for a unary function. The results go in the order of the steps, or `by_index`.
  void run(const Kernel& kernel, void* out, bool by_index, const Line& x, const Line* y) const {
    if (count_ == 0) return;
    kernel.run(count_, {out, by_index ? list_ : nullptr}, x.along(set_, list_),
               y ? y->along(set_, list_) : kernel.scalar(), {nullptr, list_});
  }

 private:
  const Set& set_;
  Count count_;
  const Index* list_ = nullptr;
  Buffer<Index> members_;
};

template <class W>
LineData<W> evaluated(const Kernel& kernel, const SetPtr& set, const Line& x, const Line* y) {
  const Walk walk(*set, kernel.is_harmless());
  const bool packs = set->has_list() || walk.count() == 0;
  Buffer<W> values(packs ? walk.count() : set->size());
  walk.run(kernel, values.data(), !packs, x, y);
  return packs ? LineData<W>::packed(set, std::move(values))
               : LineData<W>::dense(set, std::move(values));
}

/// The members of a line's set at which a test holds.
SetPtr passing(const Kernel& test, const Set& set, const Line& x) {
  const Walk walk(set, test.is_harmless());
  const Buffer<bool> verdicts(walk.count());
  walk.run(test, verdicts.data(), false, x, nullptr);
  Chosen kept = Chosen::of_flags(verdicts);
  if (walk.list() || walk.count() == 0) {
    return Set::of_list(set.size(), kept.gather<Index>(detail::ArrayAt{walk.list()}));
  }
  return detail::intersect(*Set::of_bits(set.size(), std::move(kept.words), kept.count), {&set});
}

template <class W>
LineData<W> united_line(const Uniting& how, const Line& x, const Line& y,
                        detail::VectorMask<Cpu> mask) {
  const Kernel both(how.both);
  const SetPtr all = mask.restrict(*detail::unite(x.set(), y.set()));
  if (const auto value = uniform_result(how, x.uniform(), y.uniform())) {
    return LineData<W>::uniform(all, both.result().narrow<W>(*value));
  }
  const SetPtr left = detail::intersect(*all, !Filter{&y.set()});
  const SetPtr right = detail::intersect(*all, !Filter{&x.set()});
  if (left->count() + right->count() == 0) return evaluated<W>(both, all, x, &y);

  struct Piece {
    Kernel kernel;
    SetPtr set;
    const Line* x;
    const Line* y;
  };
  std::array<Piece, 3> pieces{
      {{Kernel(how.left), left, &x, nullptr},
       {Kernel(how.right), right, &y, nullptr},
       {both, detail::intersect(*detail::intersect(*all, {&x.set()}), {&y.set()}), &x, &y}}};
  // Only the first may sweep, so that is the largest.
  std::swap(pieces[0], *std::ranges::max_element(
                           pieces, {}, [](const Piece& piece) { return piece.set->count(); }));
  Buffer<W> values(all->size());
  for (const Piece& piece : pieces) {
    Walk(*piece.set, &piece == pieces.data() && piece.kernel.is_harmless())
        .run(piece.kernel, values.data(), true, *piece.x, piece.y);
  }
  const Vector<W> result = within({}, Vector<W>(LineData<W>::dense(all, std::move(values))));
  return data_of(result);
}

/// In place, at a cost in proportion to the terms.
template <class W>
void accumulate_line(LineData<W>& w, const Line& old, const Uniting& how, const Line& terms) {
  if (terms.set().count() == 0) return;
  const SetPtr added = detail::intersect(terms.set(), !Filter{&w.set()});
  if (!uniform_result(how, old.uniform(), terms.uniform())) {
    const SetPtr shared = detail::intersect(terms.set(), Filter{&w.set()});
    W* values = w.writable_values();
    Walk(*shared, false).run(Kernel(how.both), values, true, old, &terms);
    Walk(*added, false).run(Kernel(how.right), values, true, terms, nullptr);
  }
  if (added->count() > 0) detail::insert(&w.writable_set(), *added, detail::Nothing{});
}

class HostLines final : public Engine {
 public:
  BlockPtr empty(Domain domain, Shape shape) const override {
    return make_lines(domain, shape.rows,
                      [=]<class W>(W, Index) { return LineData<W>(shape.columns); });
  }

  BlockPtr filled(Domain domain, Shape shape, Cell value, Mask mask) const override {
    return make_lines(domain, shape.rows, [&]<class W>(W, Index p) {
      return LineData<W>::uniform(allowed_by(line_mask<Cpu>(mask, p), shape),
                                  domain.narrow<W>(value));
    });
  }

  BlockPtr restricted(const Block& x, Mask mask) const override {
    return make_lines(x.domain, count_lines(x), [&]<class W>(W, Index p) {
      return within(line_mask<Cpu>(mask, p), parts_of<Vector<W>>(x)[p]);
    });
  }

  BlockPtr applied(const Unary& f, const Block& x, Mask mask) const override {
    if (f.source == Source::value && f.op.is_identity()) return restricted(x, mask);
    const Domain domain = f.op.result.to();
    return make_lines(domain, count_lines(x), [&]<class W>(W, Index p) {
      const Line u(x, p);
      const SetPtr set = line_mask<Cpu>(mask, p).restrict(u.set());
      const MaybeCell value = uniform_result(f, u.uniform());
      return value ? LineData<W>::uniform(set, domain.narrow<W>(*value))
                   : evaluated<W>(Kernel(at_line(f, p)), set, u, nullptr);
    });
  }

  BlockPtr selected(const Unary& keep, const Block& x, Mask mask) const override {
    return make_lines(x.domain, count_lines(x), [&]<class W>(W, Index p) {
      const Line u(x, p);
      const LineData<W>& data = data_of(parts_of<Vector<W>>(x)[p]);
      const SetPtr set = line_mask<Cpu>(mask, p).restrict(u.set());
      if (const MaybeCell verdict = uniform_result(keep, u.uniform())) {
        return Vector<W>(data.restricted_to(*verdict ? set : Set::none(set->size())));
      }
      return within({}, Vector<W>(data.restricted_to(passing(Kernel(at_line(keep, p)), *set, u))));
    });
  }

  BlockPtr multiplied(const Binary& op, const Block& x, const Block& y, Mask mask) const override {
    const Domain domain = op.result.to();
    return make_lines(domain, count_lines(x), [&]<class W>(W, Index p) {
      const Line u(x, p);
      const Line v(y, p);
      const SetPtr set = line_mask<Cpu>(mask, p).restrict(*detail::intersect(u.set(), {&v.set()}));
      const MaybeCell value = uniform_result(op, u.uniform(), v.uniform());
      return value ? LineData<W>::uniform(set, domain.narrow<W>(*value))
                   : evaluated<W>(Kernel(op), set, u, &v);
    });
  }

  BlockPtr united(const Uniting& how, const Block& x, const Block& y, Mask mask) const override {
    return make_lines(how.both.result.to(), count_lines(x), [&]<class W>(W, Index p) {
      return united_line<W>(how, {x, p}, {y, p}, line_mask<Cpu>(mask, p));
    });
  }

  MaybeCell total(const Binary& add, const Block& x) const override {
    const Kernel kernel(add);
    Array<Cell> sums;
    for (Index p = 0; p < count_lines(x); ++p) {
      const Line u(x, p);
      const Walk walk(u.set(), false);
      if (walk.count() == 0) continue;
      const Operand terms = u.along(u.set(), walk.list());
      const Buffer<Cell> gathered(terms.list ? walk.count() : 0);
      if (terms.list)
        Kernel(casting(x.domain, x.domain)).run(walk.count(), {gathered.data()}, terms);
      sums.push_back(kernel.fold(walk.count(),
                                 terms.list ? Elements{x.domain, gathered.data()} : terms.values));
    }
    if (sums.empty()) return std::nullopt;
    return std::accumulate(sums.begin() + 1, sums.end(), sums[0], add.on_sums());
  }

  BlockPtr product(const Product& semiring, const Block& left, const Block& right,
                   Mask mask) const override {
    return host_line_products(semiring, left, right, mask);
  }

  void write(Block& out, Mask mask, bool replace, const Block& result) const override {
    with_lines(out, [&]<class W>(Array<Vector<W>>& lines) {
      for (Index p = 0; p < lines.size(); ++p) {
        auto target = output(lines[p], line_mask<Cpu>(mask, p), replace);
        detail::write(target, detail::NoAccumulator{}, data_of(parts_of<Vector<W>>(result)[p]));
      }
    });
  }

  void accumulate(Block& out, Mask mask, bool replace, const Uniting& how,
                  const Block& result) const override {
    with_lines(out, [&](auto& lines) {
      for (Index p = 0; p < lines.size(); ++p) {
        if (replace && mask.block) lines[p] = within(line_mask<Cpu>(mask, p), lines[p]);
        accumulate_line(data_of(lines[p]), {out, p}, how, {result, p});
      }
    });
  }
};

}  // namespace

template <>
detail::VectorMask<Cpu> line_mask<Cpu>(Mask mask, Index line) {
  if (!mask.block) return {};
  return with_lines(*mask.block, [&](const auto& lines) { return mask_from(lines[line], mask); });
}

const Engine& host_lines() {
  static constexpr HostLines lines;
  return lines;
}

}  // namespace dioid::graphblas
