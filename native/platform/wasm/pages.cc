// WebAssembly's memory can neither shrink nor be protected, so pages come from malloc.
#include "platform/pages.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <vector>

namespace lapack_native {
namespace {

constexpr std::size_t kPage = 1024;
// NaN as a float or a double, and far out of range as an index.
constexpr unsigned char kForbiddenByte = 0xff;

struct Range {
  unsigned char *start, *end;
};

std::vector<Range> forbidden;

}  // namespace

std::size_t PageSize() { return kPage; }

bool HasRoomFor(std::size_t /*bytes*/) { return true; }

bool IsOutOfRoom() { return false; }

std::size_t ResidentBytes() { return 0; }

void* MapPages(std::size_t bytes) {
  void* start = MapHugePages(bytes);
  return start == nullptr ? nullptr : std::memset(start, 0, bytes);
}

void* MapHugePages(std::size_t bytes) { return std::aligned_alloc(kPage, bytes); }

// A write to a forbidden page is a fault only now.
void UnmapPages(void* start, std::size_t bytes) {
  const auto* first = static_cast<unsigned char*>(start);
  const auto inside = std::partition(forbidden.begin(), forbidden.end(), [&](const Range& range) {
    return range.start < first || range.start >= first + bytes;
  });
  for (auto range = inside; range != forbidden.end(); ++range) {
    if (std::count(range->start, range->end, kForbiddenByte) != range->end - range->start)
      __builtin_trap();
  }
  forbidden.erase(inside, forbidden.end());
  std::free(start);
}

void ForbidPages(void* start, std::size_t bytes) {
  auto* first = static_cast<unsigned char*>(std::memset(start, kForbiddenByte, bytes));
  forbidden.push_back({first, first + bytes});
}

void PrepareToWrite(void* /*start*/, std::size_t /*bytes*/) {}

}  // namespace lapack_native
