// replay FIRST COUNT: prints the sequences of COUNT seeds. It is linked once with each
// implementation; their handles are pointers, and the specification fixes their constants.

#include <cstdio>

#include "sequence.hpp"

namespace {

struct Printer : replay::Listener {
  void line(const std::string& text) override { std::puts(text.c_str()); }
#ifdef ON_SUITESPARSE
  // Version 7.4 crashes on removing an entry when pending ones fill the object, and its dot
  // product frees a table that a very sparse operand keeps from earlier calls. A copy has neither.
  void prepare(const replay::Object& o) override {
    if (o.vector) GrB_wait(o.vector, GrB_MATERIALIZE);
    if (!o.matrix) return;
    if (o.replaced) GrB_Matrix_clear(o.matrix);  // Its concat also counts a bitmap's old entries.
    GrB_extract(o.matrix, nullptr, nullptr, o.matrix, GrB_ALL, o.shape.rows, GrB_ALL, o.shape.cols,
                nullptr);
  }
#endif
  GrB_Info call(const std::function<GrB_Info()>& function) override {
    std::fflush(stdout);  // After a crash, the last line names the call.
    return function();
  }
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return std::fputs("usage: replay FIRST COUNT\n", stderr), 2;
  const unsigned first = std::stoul(argv[1]), count = std::stoul(argv[2]);
  if (GrB_init(GrB_NONBLOCKING) != GrB_SUCCESS) return 1;
#if defined(ON_SUITESPARSE) && defined(GxB_SUITESPARSE_GRAPHBLAS)
  GxB_Global_Option_set_INT32(GxB_JIT_C_CONTROL, GxB_JIT_OFF);  // Version 7.4 refuses, harmlessly.
#endif
  Printer printer;
  for (unsigned seed = first; seed < first + count; ++seed) {
    printer.line("seed " + std::to_string(seed));
    replay::Sequence sequence(seed, printer);
    for (int step = 0; step < 40; ++step) sequence.step();
    sequence.show_all();
    if constexpr (replay::is_extended) replay::sweep_operators(sequence, seed);
  }
  return GrB_finalize() != GrB_SUCCESS;
}
