// Carrying out a request, and the steps of that which dioid-mpi shares.
#pragma once

#include "report.hpp"
#include "request.hpp"

namespace dioid::cli {

void run(const Request& request);

/// Runs a program's body, prints its error if it has one, and gives the exit status.
int status_of(const std::function<void()>& body);

/// Refuses an output that would replace an input.
void check_outputs(const Request& request);

Count rows_in_summary(const Report& report, const Request& request);
void print_summary(const Report& report, const Request& request);

/// Results that have not converged are shown all the same, and then the run fails.
void check_convergence(const catalogue::Outcome& outcome, const Request& request);

}  // namespace dioid::cli
