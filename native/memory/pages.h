// Memory straight from the operating system. Electron aborts on a huge malloc; this just fails.
#pragma once

#include <cstddef>

namespace lapack_native {

std::size_t PageSize();

// Zeroed, page-aligned memory, or null.
void* MapPages(std::size_t bytes);
void UnmapPages(void* start, std::size_t bytes);

// Makes any access to these pages a fault.
void ForbidPages(void* start, std::size_t bytes);

void PreferHugePages(void* start, std::size_t bytes);

}  // namespace lapack_native
