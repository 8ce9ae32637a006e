// Whether a job can run on a GPU, and whether it should.
#pragma once

#include "catalogue.hpp"

namespace dioid::catalogue {

/// Why this form, or without one any work, cannot run on a GPU; nothing if it can.
std::optional<std::string> why_no_gpu(const Form* form = nullptr);

/// Why a GPU is not worth trying, if the choice is free. This does not start the driver.
std::optional<std::string> why_prefer_cpu(const Form& form, Count edges);

}  // namespace dioid::catalogue
