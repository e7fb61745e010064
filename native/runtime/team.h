// Helper threads for the one call that has been granted every thread. OpenBLAS gives each of its
// own a fixed share and spins until the last is done, so one thread that is late holds up the rest.
// Here members take work as they come, and nobody waits for a helper that has not started.
#pragma once

#include "runtime/computation.h"

namespace lapack_native {

// Runs `body` on this thread, and on each helper that wakes before it has returned here. Each has
// a Computation of its own, and the backend keeps to one thread meanwhile. Returns what any Stop
// was given, or kOk.
Status RunOnTeam(Computation& computation, void (*body)(void*), void* argument);

}  // namespace lapack_native
