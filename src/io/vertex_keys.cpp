#include "vertex_keys.hpp"

#include <dioid/cpu/team.hpp>

#include <algorithm>
#include <bit>
#include <numeric>

#include "memory.hpp"

namespace dioid::detail::io {
namespace {

std::uint32_t hash_name(std::string_view name) { return std::hash<std::string_view>()(name); }

/// The small numbers that occur among the keys, and the rank of each.
class NumberRanks {
 public:
  explicit NumberRanks(std::initializer_list<std::span<Index>> keys) {
    const auto for_each_number = [&](const auto& visit) {
      for (const std::span<Index> list : keys) {
        for (const Index key : list) {
          if (key < VertexKeys::small_numbers) visit(key);
        }
      }
    };
    Count count = 0;
    Index largest = 0;
    for_each_number([&](Index number) {
      ++count;
      largest = std::max(largest, number);
    });
    if (largest / 64 >= count) {  // too sparse for a bitmap
      for_each_number([&](Index number) { numbers_.push_back(number); });
      std::sort(numbers_.begin(), numbers_.end());
      numbers_.erase(std::unique(numbers_.begin(), numbers_.end()), numbers_.end());
      return;
    }
    bits_.resize(largest / 64 + 1);
    for_each_number([&](Index number) { bits_[number / 64] |= std::uint64_t{1} << number % 64; });
    for (std::size_t word = 0; word < bits_.size(); ++word) {
      before_.push_back(numbers_.size());
      for (std::uint64_t rest = bits_[word]; rest != 0; rest &= rest - 1) {
        numbers_.push_back(word * 64 + std::countr_zero(rest));
      }
    }
    consecutive_ = numbers_.back() - numbers_.front() + 1 == numbers_.size();
  }

  const std::vector<Index>& numbers() const { return numbers_; }

  Index rank(Index number) const {
    if (consecutive_) return number - numbers_.front();
    if (bits_.empty())
      return std::lower_bound(numbers_.begin(), numbers_.end(), number) - numbers_.begin();
    const std::uint64_t below = (std::uint64_t{1} << number % 64) - 1;
    return before_[number / 64] + std::popcount(bits_[number / 64] & below);
  }

 private:
  std::vector<Index> numbers_;
  std::vector<std::uint64_t> bits_;
  std::vector<Index> before_;
  bool consecutive_ = false;
};

/// The number that is spelled exactly like this: no sign and no leading zero.
std::optional<std::uint64_t> to_id(std::string_view name) {
  return name.size() > 1 && name[0] == '0' ? std::nullopt : to_unsigned(name);
}

}  // namespace

Index VertexKeys::key(std::string_view name, bool is_column, Piece& piece) const {
  if (const auto id = name.size() <= 10 ? to_id(name) : std::nullopt; id && *id < small_numbers)
    return *id;
  const Index text = slots_[find_slot(name, hash_name(name))].text;
  if (text != no_index) return small_numbers + text;
  piece.new_names.push_back({std::string(name), piece.size, is_column});
  return no_index;
}

bool VertexKeys::has_text(std::string_view name) const {
  return slots_[find_slot(name, hash_name(name))].text != no_index;
}

void VertexKeys::admit(Piece& piece) {
  for (Piece::NewName& unknown : piece.new_names) {
    if (2 * texts_.size() >= slots_.size()) grow();
    const std::uint32_t hash = hash_name(unknown.name);
    Slot& slot = slots_[find_slot(unknown.name, hash)];
    if (slot.text == no_index) {
      if (texts_.size() + 1 == small_numbers)
        throw Fault("too many vertex names; the limit is 2147483647");
      slot = {hash, static_cast<Index>(texts_.size())};
      texts_.push_back(std::move(unknown.name));
    }
    (unknown.is_column ? piece.columns : piece.rows)[unknown.entry] = small_numbers + slot.text;
  }
}

std::size_t VertexKeys::find_slot(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot slot = slots_[at];
    if (slot.text == no_index || (slot.hash == hash && texts_[slot.text] == name)) return at;
  }
}

void VertexKeys::grow() {
  require_memory(double(slots_.size()) * (3 * sizeof(Slot) + sizeof(std::string)),
                 message(texts_.size(), " vertex names or more"));
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  for (const Slot slot : old) {
    if (slot.text != no_index) slots_[find_slot(texts_[slot.text], slot.hash)] = slot;
  }
}

VertexNames VertexKeys::number_vertices(std::initializer_list<std::span<Index>> keys) {
  const NumberRanks ranks(keys);
  const Index numbers = ranks.numbers().size();
  std::vector<Index> text_ranks(texts_.size());
  VertexNames names = name_vertices(ranks.numbers(), text_ranks);
  constexpr std::size_t batch = std::size_t{1} << 16;
  for (const std::span<Index> list : keys) {
    cpu::run_tasks(
        (list.size() + batch - 1) / batch, cpu::thread_count(), [&](std::size_t task, int) {
          for (Index& key :
               list.subspan(task * batch, std::min(batch, list.size() - task * batch))) {
            key = key < small_numbers ? ranks.rank(key) : numbers + text_ranks[key - small_numbers];
          }
        });
  }
  return names;
}

VertexNames VertexKeys::name_vertices(const std::vector<Index>& numbers,
                                      std::vector<Index>& text_ranks) {
  if (!std::all_of(texts_.begin(), texts_.end(),
                   [](const std::string& text) { return to_id(text); })) {
    std::iota(text_ranks.begin(), text_ranks.end(), Index{0});
    texts_.insert(texts_.begin(), numbers.size(), "");
    for (std::size_t i = 0; i < numbers.size(); ++i) texts_[i] = std::to_string(numbers[i]);
    return VertexNames::from_texts(std::move(texts_));
  }
  std::vector<std::uint64_t> ids(numbers.begin(), numbers.end());
  for (const std::string& text : texts_) ids.push_back(*to_id(text));
  const auto large = ids.begin() + std::ptrdiff_t(numbers.size());
  std::sort(large, ids.end());
  for (std::size_t i = 0; i < texts_.size(); ++i) {
    text_ranks[i] = std::lower_bound(large, ids.end(), *to_id(texts_[i])) - large;
  }
  if (ids.empty()) return {};
  const bool consecutive = ids.back() - ids.front() == ids.size() - 1;
  return consecutive ? VertexNames(ids.size(), ids.front()) : VertexNames::from_ids(std::move(ids));
}

}  // namespace dioid::detail::io
