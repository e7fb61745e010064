#include "platform/pages.h"

#include <windows.h>

namespace lapack_native {

std::size_t PageSize() { return 4096; }

bool HasRoomFor(std::size_t /*bytes*/) { return true; }

bool IsOutOfRoom() { return false; }

std::size_t ResidentBytes() { return 0; }

void* MapPages(std::size_t bytes) {
  return VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void* MapHugePages(std::size_t bytes) { return MapPages(bytes); }

void UnmapPages(void* start, std::size_t /*bytes*/) { VirtualFree(start, 0, MEM_RELEASE); }

void ForbidPages(void* start, std::size_t bytes) {
  DWORD previous = 0;
  VirtualProtect(start, bytes, PAGE_NOACCESS, &previous);
}

void PrepareToWrite(void* /*start*/, std::size_t /*bytes*/) {}

}  // namespace lapack_native
