#include "errors.hpp"

#include <new>

namespace dioid::graphblas {
namespace {

GrB_Info record(GrB_Info code, const char* method, const char* message, Object* output) noexcept {
  try {
    if (keeps_errors(output)) output->writable_notes().error = std::string(method) + ": " + message;
  } catch (const std::bad_alloc&) {
    // The code has to do without its message.
  }
  return code;
}

std::string describe(const Type& type) {
  if (*type.name()) return type.name();
  return "a user-defined type of " + std::to_string(type.size) + " bytes";
}

}  // namespace

void fail(GrB_Info code, const std::string& message) { throw Failure(code, message); }

void fail_handle(const Object* object, const char* what) {
  if (!object) fail(GrB_NULL_POINTER, std::string(what) + " is NULL");
  fail(GrB_UNINITIALIZED_OBJECT, std::string(what) + " is not an initialized object of its kind");
}

void fail_index(GrB_Info code, const char* what, Key index, Key size) {
  fail(code, std::string(what) + " " + std::to_string(index) +
                 " is out of range: it must be below " + std::to_string(size));
}

void fail_cast(const char* what, const Type& from, const Type& to) {
  fail(GrB_DOMAIN_MISMATCH,
       std::string(what) + " cannot be cast from " + describe(from) + " to " + describe(to));
}

const Operator& operator_of_values(GrB_BinaryOp handle, const char* what) {
  const Operator& op = checked(handle, what).op;
  if (op.reads_places()) fail(GrB_DOMAIN_MISMATCH, std::string(what) + " cannot be positional");
  return op;
}

GrB_Info report(const char* method, Object* output) noexcept {
  try {
    throw;
  } catch (const Failure& failure) {
    return record(failure.code(), method, failure.what(), output);
  } catch (const OutOfMemory& error) {
    return record(GrB_OUT_OF_MEMORY, method, error.what(), output);
  } catch (const std::bad_alloc&) {
    return record(GrB_OUT_OF_MEMORY, method, "out of memory", output);
  } catch (const std::length_error&) {
    return record(GrB_OUT_OF_MEMORY, method, "out of memory", output);
  } catch (const std::exception& error) {
    return record(GrB_PANIC, method, error.what(), output);
  } catch (...) {
    return record(GrB_PANIC, method, "an operator threw an exception", output);
  }
}

}  // namespace dioid::graphblas
