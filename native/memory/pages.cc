#include "memory/pages.h"

#include <algorithm>
#include <cstdint>

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace lapack_native {

#ifdef _WIN32

std::size_t PageSize() { return 4096; }

void* MapPages(std::size_t bytes) {
  return VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void UnmapPages(void* start, std::size_t /*bytes*/) { VirtualFree(start, 0, MEM_RELEASE); }

void ForbidPages(void* start, std::size_t bytes) {
  DWORD previous = 0;
  VirtualProtect(start, bytes, PAGE_NOACCESS, &previous);
}

#else

std::size_t PageSize() {
  static const auto size = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  return size;
}

void* MapPages(std::size_t bytes) {
  void* start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  return start == MAP_FAILED ? nullptr : start;
}

void UnmapPages(void* start, std::size_t bytes) { munmap(start, bytes); }

void ForbidPages(void* start, std::size_t bytes) { mprotect(start, bytes, PROT_NONE); }

#endif

void* MapHugePages(std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  auto* mapped = static_cast<char*>(MapPages(bytes + kHugePage));
  if (mapped == nullptr) return nullptr;
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(mapped) % kHugePage;
  if (lead > 0) UnmapPages(mapped, lead);
  UnmapPages(mapped + lead + bytes, kHugePage - lead);
  madvise(mapped + lead, bytes, MADV_HUGEPAGE);
  return mapped + lead;
#else
  return MapPages(bytes);
#endif
}

void PrepareToWrite([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  // MADV_POPULATE_WRITE, which kernels before 5.14 refuse.
  constexpr int kPopulate = 23;
  const std::size_t page = PageSize();
  char* const first = static_cast<char*>(start) + -reinterpret_cast<std::uintptr_t>(start) % page;
  const std::size_t length = (static_cast<char*>(start) + bytes - first) / page * page;
  // Memory that malloc has used before is there already.
  unsigned char resident = 0;
  if (mincore(first + length - page, page, &resident) == 0 && (resident & 1) != 0) return;
  const std::size_t lead = std::min(length, -reinterpret_cast<std::uintptr_t>(first) % kHugePage);
  const std::size_t huge = (length - lead) / kHugePage * kHugePage;
  if (huge > 0) madvise(first + lead, huge, MADV_HUGEPAGE);
  if (lead > 0) madvise(first, lead, kPopulate);
  if (lead + huge < length) madvise(first + lead + huge, length - lead - huge, kPopulate);
#endif
}

}  // namespace lapack_native
