// What lasts as long as one call of the API.
#pragma once

#include "objects.hpp"

#include <memory>

namespace dioid::graphblas {

class Call {
 public:
  /// Puts the thread's context in force.
  Call();
  ~Call();
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  /// The call has succeeded: changes to stand-ins go to their originals.
  void finish() {
    if (holdings_) write_back();
  }

  /// Room for large values of one size.
  static Boxes& scratch(std::size_t value_bytes);

  /// In SuiteSparse a scalar is also a vector, and a vector a matrix of one column, and programs
  /// cast the handles. This gives a copy of the wanted kind, or fails.
  static Object& stand_in(Object* original, Tag kind, const char* what);

  /// The context that this thread has engaged, or null.
  static GxB_Context& engaged();

 private:
  struct Holdings;
  struct Thread;

  static Thread& this_thread();
  static Holdings& holdings();
  void write_back();

  Thread& thread_;
  /// A user's operator may call the API too.
  Call* outer_;
  std::unique_ptr<Holdings> holdings_;
};

}  // namespace dioid::graphblas
