#include "platform/pages.h"

#include <windows.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "platform/windows/host.h"

namespace lapack_native {
namespace {

// The mappings whose pages are committed when they are first touched.
struct SparseMappings {
  std::mutex mutex;
  // The end of each, by its start.
  std::map<char*, char*> ends;
};

SparseMappings& Sparse() {
  static auto* mappings = new SparseMappings();
  return *mappings;
}

// How much of a sparse mapping lies at and after `address`. 0 if it is in none.
std::size_t SparseBytesFrom(char* address) {
  const std::lock_guard lock(Sparse().mutex);
  const auto next = Sparse().ends.upper_bound(address);
  if (next == Sparse().ends.begin()) return 0;
  return std::max<std::ptrdiff_t>(0, std::prev(next)->second - address);
}

LONG WINAPI CommitOnFault(EXCEPTION_POINTERS* fault) {
  // A fault costs microseconds, so each commits many pages.
  constexpr std::size_t kStep = std::size_t{256} << 10;
  const EXCEPTION_RECORD& record = *fault->ExceptionRecord;
  if (record.ExceptionCode != EXCEPTION_ACCESS_VIOLATION ||
      record.ExceptionInformation[0] == EXCEPTION_EXECUTE_FAULT)
    return EXCEPTION_CONTINUE_SEARCH;
  auto* address = reinterpret_cast<char*>(record.ExceptionInformation[1]);
  const std::size_t bytes = std::min(kStep, SparseBytesFrom(address));
  if (bytes == 0) return EXCEPTION_CONTINUE_SEARCH;
  // A kernel has no way to fail, so it waits for Windows to enlarge the paging file.
  while (VirtualAlloc(address, bytes, MEM_COMMIT, PAGE_READWRITE) == nullptr) Sleep(10);
  return EXCEPTION_CONTINUE_EXECUTION;
}

bool IsWine() { return ExportOf(GetModuleHandleA("ntdll.dll"), "wine_get_version") != nullptr; }

bool CanCommit(std::size_t bytes) {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  return GlobalMemoryStatusEx(&status) == 0 || status.ullAvailPageFile >= bytes;
}

}  // namespace

std::size_t PageSize() { return 4096; }

bool HasRoomFor(std::size_t /*bytes*/) { return true; }

bool IsOutOfRoom() { return false; }

std::size_t ResidentBytes() { return 0; }

void* MapPages(std::size_t bytes) {
  return VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void* MapHugePages(std::size_t bytes) { return MapPages(bytes); }

// Windows counts committed pages against the machine's memory, whether or not they are touched.
void* MapSparsePages(std::size_t bytes, bool for_avx512) {
  // Wine loses the AVX-512 registers in a fault. Untouched pages cost nothing there anyway.
  if (for_avx512 && IsWine()) return MapPages(bytes);
  static const bool kIsWatched = AddVectoredExceptionHandler(1, CommitOnFault) != nullptr;
  if (!kIsWatched || !CanCommit(bytes)) return MapPages(bytes);
  auto* start = static_cast<char*>(VirtualAlloc(nullptr, bytes, MEM_RESERVE, PAGE_READWRITE));
  const std::lock_guard lock(Sparse().mutex);
  if (start != nullptr) Sparse().ends.emplace(start, start + bytes);
  return start;
}

void UnmapPages(void* start, std::size_t /*bytes*/) {
  std::unique_lock lock(Sparse().mutex);
  Sparse().ends.erase(static_cast<char*>(start));
  lock.unlock();
  VirtualFree(start, 0, MEM_RELEASE);
}

void ForbidPages(void* start, std::size_t bytes) {
  DWORD previous = 0;
  VirtualProtect(start, bytes, PAGE_NOACCESS, &previous);
}

void PrepareToWrite(void* /*start*/, std::size_t /*bytes*/) {}

}  // namespace lapack_native
