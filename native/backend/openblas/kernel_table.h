// Puts a function of ours in OpenBLAS's table of kernels, which its own routines call through.
#pragma once

#include <string>

#include "backend/backend.h"

namespace lapack_native {

// The layout of the table changes between versions. That of `oldest`, which every build for its
// architecture holds, shows where a kernel's slot is.
template <typename Wrapper>
bool Patch(const std::string& kernel, const std::string& oldest = "PRESCOTT") {
  constexpr int kMostSlots = 2048;
  auto* const* model = FindSymbolAs<void*>(("gotoblas_" + oldest).c_str());
  auto* const* active = FindSymbolAs<void**>("gotoblas");
  const void* sought = FindSymbolAs<void>((kernel + "_" + oldest).c_str());
  for (int slot = 0;
       model != nullptr && active != nullptr && sought != nullptr && slot < kMostSlots; ++slot) {
    if (model[slot] != sought) continue;
    Wrapper::original = reinterpret_cast<decltype(&Wrapper::Run)>((*active)[slot]);
    (*active)[slot] = reinterpret_cast<void*>(&Wrapper::Run);
    return true;
  }
  return false;
}

}  // namespace lapack_native
