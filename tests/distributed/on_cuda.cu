// NOLINTBEGIN(bugprone-suspicious-include): the same tests, for Distributed<Cuda>
#include "algorithms.cpp"
#include "operations.cpp"
// NOLINTEND(bugprone-suspicious-include)
