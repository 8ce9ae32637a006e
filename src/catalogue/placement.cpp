#include "placement.hpp"

#include <dioid/cuda/device.hpp>

namespace dioid::catalogue {
namespace {

#ifdef DIOID_WITH_CUDA
constexpr bool has_cuda = true;
#else
constexpr bool has_cuda = false;
#endif

/// An estimate of what repays starting a GPU and copying the graph to it. It is not measured.
constexpr Count least_edges_for_gpu = 4'000'000;

std::optional<std::string> why_no_gpu_code(const Form* form) {
  if (!has_cuda) return "this build has no CUDA back end";
  if (!form || form->starters.contains("cuda")) return std::nullopt;
  return "this command does not run on a GPU";
}

}  // namespace

std::optional<std::string> why_no_gpu(const Form* form) {
  if (auto reason = why_no_gpu_code(form)) return reason;
#ifdef DIOID_WITH_CUDA
  if (const auto reason = why_no_cuda()) return "CUDA is not available: " + *reason;
#endif
  return std::nullopt;
}

std::optional<std::string> why_prefer_cpu(const Form& form, Count edges) {
  if (auto reason = why_no_gpu_code(&form)) return reason;
  if (edges >= least_edges_for_gpu) return std::nullopt;
  return "the graph has fewer than " + std::to_string(least_edges_for_gpu) + " edges";
}

}  // namespace dioid::catalogue
