// Memory straight from the operating system. Electron aborts on a huge malloc; this just fails.
#pragma once

#include <cstddef>

namespace lapack_native {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::size_t PageSize();

// Whether this much can be mapped under `ulimit -v` and `-d`, and still leave some for V8 and for
// malloc's callers, which end the process when they find none.
bool HasRoomFor(std::size_t bytes);

// Whether even that is gone. Costs nothing if HasRoomFor last found no limit.
bool IsOutOfRoom();

// The process's memory that the system cannot reclaim, or 0 if that is not known.
std::size_t ResidentBytes();

// Zeroed, page-aligned memory, or null.
void* MapPages(std::size_t bytes);
// For a whole number of huge pages: aligned to one, and made of them where the system allows.
// Null unless HasRoomFor them.
void* MapHugePages(std::size_t bytes);
// The same, for memory of which little will be touched. The system is charged only for that part.
// `for_avx512` says that code which uses AVX-512 will touch it.
void* MapSparsePages(std::size_t bytes, bool for_avx512);
void UnmapPages(void* start, std::size_t bytes);

// Makes any access to these pages a fault.
void ForbidPages(void* start, std::size_t bytes);

// For many pages that are about to be written whole, and may be fresh. Asks for huge pages where
// they fit, which the threads that write will fault in, and faults the small ones in at once.
void PrepareToWrite(void* start, std::size_t bytes);

}  // namespace lapack_native
