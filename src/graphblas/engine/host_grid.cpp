// The engine for matrices on the host.
#include "host.hpp"

#include <dioid/ops/elementwise.hpp>

namespace dioid::graphblas {
namespace {

using Allowed = detail::MatrixMask<Cpu>;

/// Compressed rows, whatever their width.
struct Entries {
  Structure structure;
  Elements values;
  std::shared_ptr<const void> owner;

  template <class W>
  Entries(Domain domain, const Csr<W>& rows)
      : structure(rows.sparsity), values(elements_of(domain, rows.values())), owner(rows.stored) {}

  Count count() const { return structure->nvals(); }
  /// Nothing without entries, whose value may be a box that is gone.
  MaybeCell uniform() const {
    return values.array || count() == 0 ? std::nullopt : MaybeCell(values.uniform);
  }
};

Entries entries_within(const Allowed& mask, const Block& x) {
  return with_grid(x,
                   [&](const auto& A) { return Entries(x.domain, entries_of(within(mask, A))); });
}

/// The values at `place(e)` for each chosen e.
template <class Place>
Loaded gathered(Elements values, const Chosen& chosen, Place place) {
  if (!values.array) return {values};
  return with_width(values.domain, [&]<class W>(W) -> Loaded {
    const W* array = static_cast<const W*>(values.array);
    Buffer<W> kept = chosen.gather<W>([=](Count e) { return array[place(e)]; });
    return {{values.domain, kept.data()}, std::move(kept).template reinterpreted<std::byte>()};
  });
}

/// The result for each entry of a structure.
Loaded computed(const Kernel& kernel, Count count, Elements x, const Operand& y, Places at = {}) {
  Buffer<std::byte> values(count * kernel.result().width());
  kernel.run(count, {values.data()}, {x}, y, at);
  return {{kernel.result(), values.data()}, std::move(values)};
}

Loaded computed(const Unary& f, const Entries& x) {
  if (const auto value = uniform_result(f, x.uniform()))
    return {{f.op.result.to(), nullptr, *value}};
  const Kernel kernel(f);
  const auto rows = kernel.reads_places() ? detail::row_indices(*x.structure) : Buffer<Index>();
  return computed(kernel, x.count(), x.values, kernel.scalar(),
                  {rows.data(), x.structure->columns()});
}

Loaded computed(const Binary& op, Count count, Elements x, Elements y) {
  const auto uniform = [](Elements values) {
    return values.array ? std::nullopt : MaybeCell(values.uniform);
  };
  if (count == 0) return {{op.result.to()}};
  const MaybeCell value = uniform_result(op, uniform(x), uniform(y));
  return value ? Loaded{{op.result.to(), nullptr, *value}} : computed(Kernel(op), count, x, {y});
}

template <class W>
Csr<W> adopted(Structure structure, Loaded values) {
  return {std::move(structure),
          detail::EntryValues<W, Cpu>::make(std::move(values.memory).reinterpreted<W>()),
          values.domain.narrow<W>(values.uniform)};
}

BlockPtr adopted(const Structure& structure, Loaded values) {
  const Domain domain = values.domain;
  return with_width(domain, [&]<class W>(W) {
    return as_block(domain, adopted<W>(structure, std::move(values)));
  });
}

/// The positions that `own` has and `other` has too or, for the complement, lacks.
Chosen both_of(const Chosen& own, const Chosen& other, bool complement) {
  const auto word = [a = own.words.data(), b = other.words.data(), complement](Count w) {
    return a[w] & (complement ? ~b[w] : b[w]);
  };
  return Chosen::of_bits(detail::tabulate<detail::Word, Cpu>(own.words.size(), word), own.size);
}

void scatter(Elements values, const Chosen& places, std::byte* out) {
  with_width(values.domain, [&]<class W>(W) {
    Cpu::compact(places.ranks(), places.size,
                 [to = reinterpret_cast<W*>(out), from = values_of<W>(values)](
                     Count e, Count rank) { to[e] = from[rank]; });
  });
}

/// Writes the values of a union's entries that only one operand has, and perhaps its others.
void scatter_alone(const Unary& f, Elements values, const Chosen& own, const Chosen& other,
                   std::byte* out) {
  if (other.count == other.size) return;
  if (f.op.is_identity()) return scatter(values, own, out);
  const Chosen alone = both_of(own, other, true);
  scatter(
      computed(f.op, alone.count, gathered(values, alone, own.ranks()), {{}, nullptr, f.scalar}),
      alone, out);
}

BlockPtr united_entries(const Uniting& how, const Entries& x, const Entries& y) {
  const Domain domain = how.both.result.to();
  if (x.structure == y.structure) {
    return adopted(x.structure, computed(how.both, x.count(), x.values, y.values));
  }
  const detail::Union<Cpu> all = Cpu::merge_rows(x.structure, y.structure);
  if (const auto value = uniform_result(how, x.uniform(), y.uniform())) {
    return adopted(all.entries, {{domain, nullptr, *value}});
  }
  Buffer<std::byte> out(all.entries->nvals() * domain.width());
  scatter_alone(how.left, x.values, all.left, all.right, out.data());
  scatter_alone(how.right, y.values, all.right, all.left, out.data());
  const Chosen shared = both_of(all.left, all.right, false);
  scatter(computed(how.both, shared.count, gathered(x.values, shared, all.left.ranks()),
                   gathered(y.values, shared, all.right.ranks())),
          shared, out.data());
  return adopted(all.entries, {{domain, out.data()}, std::move(out)});
}

/// `tril` or `triu`, if that is what a test comes to.
template <class W>
std::optional<Csr<W>> triangle(const Unary& keep, const Matrix<W>& A) {
  const Opcode code = keep.op.code;
  if (keep.source != Source::diagonal || keep.flipped || keep.row_keys || keep.column_keys)
    return std::nullopt;
  // Beyond these, a diagonal keeps all or nothing just the same.
  const Cell k = std::clamp<Cell>(keep.scalar, -Cell{no_index}, no_index);
  if (code == Opcode::less_equal) return detail::selected(op::tril(k), data_of(A), Allowed());
  if (code == Opcode::greater_equal) return detail::selected(op::triu(k), data_of(A), Allowed());
  return std::nullopt;
}

class HostGrid final : public Engine {
 public:
  BlockPtr empty(Domain domain, Shape shape) const override {
    return adopted(detail::Sparsity<Cpu>::empty(shape), {{domain}});
  }

  BlockPtr filled(Domain domain, Shape shape, Cell value, Mask mask) const override {
    return adopted(allowed_by(grid_mask<Cpu>(mask), shape), {{domain, nullptr, value}});
  }

  BlockPtr restricted(const Block& x, Mask mask) const override {
    return with_grid(
        x, [&](const auto& A) { return as_block(x.domain, within(grid_mask<Cpu>(mask), A)); });
  }

  BlockPtr applied(const Unary& f, const Block& x, Mask mask) const override {
    if (f.source == Source::value && f.op.is_identity()) return restricted(x, mask);
    // A function of the values alone needs no transpose.
    const bool flipped = with_grid(x, [](const auto& A) { return data_of(A).flipped; });
    if (flipped && !mask.block && f.source == Source::value) {
      return applied(f, *x.transposed(), {})->transposed();
    }
    const Entries entries = entries_within(grid_mask<Cpu>(mask), x);
    return adopted(entries.structure, computed(f, entries));
  }

  BlockPtr selected(const Unary& keep, const Block& x, Mask mask) const override {
    return with_grid(x, [&]<class W>(const Matrix<W>& whole) {
      const Matrix<W> A = within(grid_mask<Cpu>(mask), whole);
      if (const auto part = triangle(keep, A)) return as_block(x.domain, *part);
      const Csr<W> rows = entries_of(A);
      Loaded verdicts = computed(keep, Entries(x.domain, rows));
      if (!verdicts.array) {
        return verdicts.uniform ? as_block(x.domain, A) : empty(x.domain, rows.shape());
      }
      const Chosen kept = Chosen::of_flags(std::move(verdicts.memory).reinterpreted<bool>());
      return as_block(x.domain, detail::keep_selected(rows, kept));
    });
  }

  BlockPtr multiplied(const Binary& op, const Block& x, const Block& y, Mask mask) const override {
    // The smaller operand, within the mask, is in turn a mask for the larger.
    const bool left_is_smaller = x.nvals() <= y.nvals();
    const Entries few = entries_within(grid_mask<Cpu>(mask), left_is_smaller ? x : y);
    const Entries shared = entries_within({few.structure, false}, left_is_smaller ? y : x);
    const Loaded values =
        shared.count() == few.count()
            ? Loaded{few.values}
            : gathered(few.values, detail::select_shared(*few.structure, *shared.structure, false),
                       op::identity);
    return adopted(shared.structure, left_is_smaller
                                         ? computed(op, shared.count(), values, shared.values)
                                         : computed(op, shared.count(), shared.values, values));
  }

  BlockPtr united(const Uniting& how, const Block& x, const Block& y, Mask mask) const override {
    const Allowed allowed = grid_mask<Cpu>(mask);
    return united_entries(how, entries_within(allowed, x), entries_within(allowed, y));
  }

  MaybeCell total(const Binary& add, const Block& x) const override {
    const Entries terms =
        with_grid(x, [&](const auto& A) { return Entries(x.domain, data_of(A).csr); });
    if (terms.count() == 0) return std::nullopt;
    return Kernel(add).fold(terms.count(), terms.values);
  }

  BlockPtr product(const Product& semiring, const Block& left, const Block& right,
                   Mask mask) const override {
    return host_grid_product(semiring, left, right, mask);
  }

  void write(Block& out, Mask mask, bool replace, const Block& result) const override {
    with_grid(out, [&]<class W>(Matrix<W>& C) {
      auto target = output(C, grid_mask<Cpu>(mask), replace);
      detail::write(target, detail::NoAccumulator{}, entries_of(parts_of<Matrix<W>>(result)[0]));
    });
  }

  void accumulate(Block& out, Mask mask, bool replace, const Uniting& how,
                  const Block& result) const override {
    const Entries terms = entries_within({}, result);
    with_grid(out, [&]<class W>(Matrix<W>& C) {
      const auto sums = [&](const Csr<W>& old) {
        return parts_of<Matrix<W>>(*united_entries(how, Entries(out.domain, old), terms))[0];
      };
      if (!detail::Access::suits_edits(C, terms.count())) {
        C = sums(entries_of(within(replace ? grid_mask<Cpu>(mask) : Allowed(), C)));
        return;
      }
      const Csr<W> updates = entries_of(sums(detail::entries_within(C, terms.structure)));
      auto target = output(C, grid_mask<Cpu>(mask), replace);
      detail::write(target, op::second, updates);
    });
  }
};

}  // namespace

template <>
Allowed grid_mask<Cpu>(Mask mask) {
  if (!mask.block) return {};
  return with_grid(*mask.block, [&](const auto& source) { return mask_from(source, mask); });
}

const Engine& host_grid() {
  static constexpr HostGrid grid;
  return grid;
}

}  // namespace dioid::graphblas
