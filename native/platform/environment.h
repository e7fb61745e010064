#pragma once

#include <string>

namespace lapack_native {

// As JavaScript's process.env has it now. Empty if it is not set.
std::string EnvironmentVariable(const char* name);

}  // namespace lapack_native
