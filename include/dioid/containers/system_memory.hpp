// How much memory the system has for this process. With overcommit it would grant more, and kill
// the process when the pages are touched.
#pragma once

#include <dioid/algebra/error.hpp>

#include <atomic>
#include <cstddef>

namespace dioid::detail {

/// The most bytes that the process's container may hold; infinite outside one.
double container_limit();

/// How many processes on the machine ask for as much as this one, and at the same moments.
inline std::atomic<int> memory_sharers = 1;

/// Whether `bytes` more can be filled. Small requests are added up, so that the system is asked
/// seldom.
bool has_room(std::size_t bytes);

OutOfMemory no_room_for(std::size_t bytes);

}  // namespace dioid::detail
