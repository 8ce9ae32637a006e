// Instructions that involve several threads: warp collectives and barriers.

#include <algorithm>
#include <functional>

#include "instructions/lanewise.hpp"
#include "machine/grid.hpp"

namespace gpusim {
namespace {

enum class Shuffle { up, down, butterfly, index };

template <Shuffle kind>
void shuffle(Warp& warp, const Instruction& in, const Lanes& values, Mask group, Mask lanes) {
  constexpr Word undefined = 0x01010101U * poison;
  const Lanes& distances = warp.read(in.operands[2]);
  const Lanes& bounds = warp.read(in.operands[3]);
  Lanes& result = warp.write(in.operands[0]);
  warp.set(in.second, lanes, lanes_where(lanes, [&](int lane) {
             const int b = int(distances[lane] & 31);
             const int segment = int(bounds[lane] >> 8 & 31);
             const int limit = (lane & segment) | (int(bounds[lane] & 31) & ~segment);
             int source = (lane & segment) | (b & ~segment);
             if (kind == Shuffle::up) source = lane - b;
             if (kind == Shuffle::down) source = lane + b;
             if (kind == Shuffle::butterfly) source = lane ^ b;
             const bool in_range = kind == Shuffle::up ? source >= limit : source <= limit;
             if (!in_range) source = lane;
             result[lane] = has(group, source) ? values[source] : undefined;
             return in_range;
           }));
}

void broadcast(Warp& warp, const Instruction& in, Mask lanes, Word value) {
  fill_lanes(warp.write(in.operands[0]), lanes, [&](int) { return value; });
}

enum class Vote { all, any, uniform, ballot };

template <Vote kind>
void vote(Warp& warp, const Instruction& in, const Lanes& values, Mask group, Mask lanes) {
  const Mask ayes = lanes_where(group, [&](int lane) { return values[lane] != 0; });
  if (kind == Vote::ballot) return broadcast(warp, in, lanes, ayes);
  const bool truth =
      kind == Vote::any ? ayes != 0 : ayes == group || (kind == Vote::uniform && ayes == 0);
  warp.set(in.operands[0], lanes, truth ? all_lanes : 0);
}

Mask peers(Type type, const Lanes& values, Mask group, int lane) {
  const Word mask = type.mask();
  return lanes_where(group,
                     [&](int other) { return ((values[other] ^ values[lane]) & mask) == 0; });
}

void match_any(Warp& warp, const Instruction& in, const Lanes& values, Mask group, Mask lanes) {
  while (lanes != 0) {
    const Mask same = peers(in.type, values, group, first_lane(lanes));
    broadcast(warp, in, lanes & same, same);
    lanes &= ~same;
    group &= ~same;
  }
}

void match_all(Warp& warp, const Instruction& in, const Lanes& values, Mask group, Mask lanes) {
  const bool agree = peers(in.type, values, group, first_lane(group)) == group;
  broadcast(warp, in, lanes, agree ? group : 0);
  warp.set(in.second, lanes, agree ? all_lanes : 0);
}

template <auto combine>
void reduce(Warp& warp, const Instruction& in, const Lanes& values, Mask group, Mask lanes) {
  const auto value = [&](int lane) { return S64(in.type.extend(values[lane])); };
  S64 total = value(first_lane(group));
  for_lanes(group & (group - 1), [&](int lane) { total = combine(total, value(lane)); });
  broadcast(warp, in, lanes, Word(total));
}

Collective decode_warp_operation(Mnemonic& m) {
  if (m.is("shfl")) {
    if (m.take(".up")) return shuffle<Shuffle::up>;
    if (m.take(".down")) return shuffle<Shuffle::down>;
    if (m.take(".bfly")) return shuffle<Shuffle::butterfly>;
    if (m.take(".idx")) return shuffle<Shuffle::index>;
  } else if (m.is("vote")) {
    if (m.take(".all")) return vote<Vote::all>;
    if (m.take(".any")) return vote<Vote::any>;
    if (m.take(".uni")) return vote<Vote::uniform>;
    if (m.take(".ballot")) return vote<Vote::ballot>;
  } else if (m.is("match")) {
    if (m.take(".any")) return match_any;
    if (m.take(".all")) return match_all;
  } else if (m.is("redux")) {
    if (m.take(".add")) return reduce<std::plus{}>;
    if (m.take(".and")) return reduce<std::bit_and{}>;
    if (m.take(".or")) return reduce<std::bit_or{}>;
    if (m.take(".xor")) return reduce<std::bit_xor{}>;
    if (m.take(".min")) return reduce<std::ranges::min>;
    if (m.take(".max")) return reduce<std::ranges::max>;
  } else if (m.is("bar") && m.take(".warp")) {
    return [](Warp&, const Instruction&, const Lanes&, Mask, Mask) {};
  }
  return nullptr;
}

enum BarrierMode : std::uint8_t { aligned = 1, passes = 2 };

// `bar.sync id{, threads}` or `bar.red result, id{, threads}, vote`.
void barrier(Warp& warp, const Instruction& in, Mask lanes) {
  const auto value = [&](int i) { return U32(warp.read(in.operands[i])[first_lane(lanes)]); };
  Arrival arrival;
  arrival.waits = (in.mode & passes) == 0;
  arrival.aligned = (in.mode & aligned) != 0;
  arrival.reduction = Arrival::Reduction(in.detail);
  const int id = arrival.reduction == Arrival::none ? 0 : 1;
  arrival.barrier = value(id);
  if (in.count == 2 * id + 2) arrival.threads = value(id + 1);
  if (arrival.reduction != Arrival::none) arrival.votes = warp.test(in.operands[in.count - 1]);
  warp.block().arrive(warp, in, lanes, arrival);
}

Handler decode_barrier(Mnemonic& m, Instruction& in) {
  m.take(".cta");
  if (m.take(".aligned") || m.is("bar")) in.mode |= aligned;
  if (m.take(".arrive")) in.mode |= passes;
  if (m.take(".red")) in.detail = Arrival::count + m.take_one_of({".popc", ".and", ".or"});
  m.take(".sync");
  return barrier;
}

}  // namespace

Handler decode_collective(Mnemonic& m, Instruction& in) {
  in.collective = decode_warp_operation(m);
  if (in.collective != nullptr) {
    if (!m.take(".sync")) return nullptr;
    return [](Warp& warp, const Instruction& in, Mask lanes) { warp.meet(in, lanes); };
  }
  if (m.is("bar") || m.is("barrier")) return decode_barrier(m, in);
  if (m.is("activemask")) {
    return [](Warp& warp, const Instruction& in, Mask lanes) { broadcast(warp, in, lanes, lanes); };
  }
  return nullptr;
}

}  // namespace gpusim
