// For tests: records which kernels and backend routines run, and makes some of the routines fail.
#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "platform/compiler.h"

namespace lapack_native {

// There is one for the process.
class Probe {
 public:
  // Routines that are named in `failing` will report `info`, except in the first `spared` calls.
  static void Start(std::vector<std::string> failing, int spared, int info);
  // Returns the names that were noted, in order.
  static std::vector<std::string> Stop();

  // Returns the info with which this call is to fail, or 0.
  static int Note(const char* name) {
    return on_.load(std::memory_order_relaxed) ? Record(name) : 0;
  }

 private:
  COLD static int Record(const char* name);

  static inline std::atomic<bool> on_{false};
};

}  // namespace lapack_native
