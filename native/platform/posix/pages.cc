#include "platform/pages.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <cstdio>

namespace lapack_native {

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

#ifdef __linux__

namespace {
std::atomic<bool> was_limited{false};
}  // namespace

bool IsOutOfRoom() { return was_limited && !HasRoomFor(0); }

bool HasRoomFor(std::size_t bytes) {
  constexpr std::size_t kLeftFree = std::size_t{32} << 20;
  const auto is_limited = [](auto resource) {
    rlimit limit{};
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  };
  was_limited = is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA);
  if (!was_limited) return true;
  void* trial = mmap(nullptr, bytes + kLeftFree, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
  if (trial != MAP_FAILED) munmap(trial, bytes + kLeftFree);
  return trial != MAP_FAILED;
}

std::size_t ResidentBytes() {
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  char text[128] = "";
  const bool was_read = read(file, text, sizeof text - 1) > 0;
  close(file);
  std::size_t resident = 0;
  std::size_t from_files = 0;
  if (!was_read || std::sscanf(text, "%*s %zu %zu", &resident, &from_files) != 2) return 0;
  return (resident - from_files) * PageSize();
}

#else

bool IsOutOfRoom() { return false; }

bool HasRoomFor(std::size_t /*bytes*/) { return true; }

std::size_t ResidentBytes() { return 0; }

#endif

void* MapHugePages(std::size_t bytes) {
  if (!HasRoomFor(bytes)) return nullptr;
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

void* MapSparsePages(std::size_t bytes, bool /*for_avx512*/) { return MapHugePages(bytes); }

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
