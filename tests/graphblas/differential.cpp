// Dioid and SuiteSparse define the same symbols, so each replays the sequences in a process of its
// own, and their lines are compared. DIOID_TEST_SEEDS sets how many seeds each test takes.

#include <doctest/doctest.h>

#include <cstdio>
#include <cstdlib>
#include <string>

namespace {

class Transcript {
 public:
  explicit Transcript(const std::string& command) : pipe_(popen(command.c_str(), "r")) {
    REQUIRE(pipe_);
  }
  Transcript(const Transcript&) = delete;
  ~Transcript() {
    if (pipe_) pclose(pipe_);
  }

  /// Empty at the end.
  std::string next_line() {
    std::string line;
    for (char piece[4096]; !line.ends_with('\n') && fgets(piece, sizeof piece, pipe_);) {
      line += piece;
    }
    return line;
  }

  int exit_status() {
    const int status = pclose(pipe_);
    pipe_ = nullptr;
    return status;
  }

 private:
  FILE* pipe_;
};

void compare(const std::string& program, const std::string& reference, int first, int count) {
  if (const char* seeds = std::getenv("DIOID_TEST_SEEDS")) count = std::stoi(seeds);
  const std::string arguments = " " + std::to_string(first) + " " + std::to_string(count);
  Transcript ours(program + arguments);
  Transcript theirs("ASAN_OPTIONS=detect_leaks=0 '" + reference + "'" + arguments);
  std::string seed, call;
  int seeds = 0;
  for (std::string wanted; !(wanted = theirs.next_line()).empty();) {
    const std::string found = ours.next_line();
    if (found != wanted) {
      FAIL(seed << "at the call " << call << "Dioid: " << found << "SuiteSparse: " << wanted
                << "To see all of it, run " << program << " SEED 1");
    }
    REQUIRE_FALSE(found.starts_with("unexpected"));
    if (found.starts_with("seed ")) seed = found, ++seeds;
    if (found.starts_with("call ")) call = found.substr(5);
  }
  CHECK(seeds == count);
  CHECK(ours.next_line().empty());
  CHECK(ours.exit_status() == 0);
  CHECK(theirs.exit_status() == 0);
}

}  // namespace

TEST_CASE("the same results and codes as SuiteSparse") {
  compare("'" REPLAY_ON_DIOID "'", REPLAY_ON_SUITESPARSE, 0, 150);
}

TEST_CASE("the same with SuiteSparse's extensions") {
  compare("'" REPLAY_EXTENSIONS_ON_DIOID "'", REPLAY_EXTENSIONS_ON_SUITESPARSE, 0, 100);
}

#ifdef REPLAY_ON_GPU
TEST_CASE("the same on the GPU") {
  compare("DIOID_BACKEND=cuda '" REPLAY_ON_GPU "'", REPLAY_ON_SUITESPARSE, 2'000'000, 26);
  compare("DIOID_BACKEND=cuda '" REPLAY_EXTENSIONS_ON_GPU "'", REPLAY_EXTENSIONS_ON_SUITESPARSE,
          2'000'000, 13);
}
#endif
