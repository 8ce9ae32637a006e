#include "call.hpp"

#include "collection.hpp"
#include "context.hpp"
#include "errors.hpp"

#include <dioid/schedule/settings.hpp>

#include <list>
#include <map>

namespace dioid::graphblas {
namespace {

/// Whether a collection of this size, as a matrix, can be one of a kind.
bool fits(Tag kind, Dimensions size) {
  return kind == Tag::matrix ||
         (size[by_column] == 1 && (kind == Tag::vector || size[by_row] == 1));
}

void convert(Collection& to, Collection& from) {
  to.copy_from(from, (to.tag == Tag::matrix) != (from.tag == Tag::matrix));
}

[[gnu::noinline]] void limit_threads(int threads) {
  thread_local std::optional<ScopedSettings> scope;
  scope.emplace(Settings{.threads = threads});
}

}  // namespace

struct Call::Holdings {
  struct StandIn {
    Collection* original;
    CollectionPtr copy;
    Count version;
  };

  std::map<std::size_t, Boxes> scratch;
  std::list<StandIn> stand_ins;
};

struct Call::Thread {
  Call* call = nullptr;
  GxB_Context engaged = nullptr;
  int threads = 0;
};

Call::Thread& Call::this_thread() {
  thread_local constinit Thread thread;
  return thread;
}

Call::Call() : thread_(this_thread()), outer_(thread_.call) {
  const int threads = (thread_.engaged ? *thread_.engaged : context.world).threads;
  if (threads != thread_.threads && !outer_) limit_threads(thread_.threads = threads);
  thread_.call = this;
}

Call::~Call() { thread_.call = outer_; }

GxB_Context& Call::engaged() { return this_thread().engaged; }

Call::Holdings& Call::holdings() {
  std::unique_ptr<Holdings>& holdings = this_thread().call->holdings_;
  if (!holdings) holdings = std::make_unique<Holdings>();
  return *holdings;
}

Boxes& Call::scratch(std::size_t value_bytes) {
  return holdings().scratch.try_emplace(value_bytes, value_bytes).first->second;
}

Object& Call::stand_in(Object* original, Tag kind, const char* what) {
  if (!follows_suitesparse || !original || !is_collection(original->tag) || !is_collection(kind)) {
    fail_handle(original, what);
  }
  auto& source = static_cast<Collection&>(*original);
  if (!fits(kind, source.size_as_matrix())) fail_handle(original, what);
  using StandIn = Holdings::StandIn;
  std::list<StandIn>& all = holdings().stand_ins;
  for (const StandIn& known : all) {
    if (known.original == original && known.copy->tag == kind) return *known.copy;
  }
  CollectionPtr copy = make_collection(kind, source.type());
  convert(*copy, source);
  copy->writable_hints().orientation = GrB_COLMAJOR;
  const Count version = copy->version();
  return *all.emplace_back(StandIn{&source, std::move(copy), version}).copy;
}

void Call::write_back() {
  for (const auto& [original, copy, version] : holdings_->stand_ins) {
    if (copy->version() == version) continue;
    require(fits(original->tag, copy->size_as_matrix()), GrB_DIMENSION_MISMATCH,
            "the object behind a cast handle cannot take this size");
    convert(*original, *copy);
  }
}

}  // namespace dioid::graphblas
