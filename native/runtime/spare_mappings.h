// Mappings kept from one call to the next. Faulting fresh ones in can cost a third of a call's
// time.
#pragma once

#include <cstddef>

namespace lapack_native {

// At least `bytes`, a whole number of huge pages, which is updated to the real size. Or null.
void* TakeMapping(std::size_t& bytes);

// Keeps up to 48 MB in all, or a sixteenth of the memory limit, of mappings up to two thirds of
// that. The rest go back to the system.
void ReturnMapping(void* start, std::size_t bytes);

// Gives them all back, when memory is short. False if there were none.
bool DropSpareMappings();

}  // namespace lapack_native
