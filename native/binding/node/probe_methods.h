#pragma once

#include <napi.h>

namespace lapack_native {

// startProbe and stopProbe, for tests.
void AddProbeMethods(Napi::Object exports);

}  // namespace lapack_native
