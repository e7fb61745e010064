#include "runtime/spare_mappings.h"

#include <algorithm>
#include <mutex>
#include <utility>
#include <vector>

#include "platform/pages.h"
#include "runtime/account.h"

namespace lapack_native {
namespace {

std::size_t MostKept() { return std::min(std::size_t{48} << 20, Account::Limit() / 16); }

struct Mapping {
  void* start;
  std::size_t bytes;
};

struct Spares {
  std::mutex mutex;
  std::vector<Mapping> oldest_first;
  std::size_t bytes = 0;
};

// Never destroyed: pool threads may still be running when the process exits.
Spares& TheSpares() {
  static auto* spares = new Spares();
  return *spares;
}

}  // namespace

void* TakeMapping(std::size_t& bytes) {
  Spares& spares = TheSpares();
  std::unique_lock lock(spares.mutex);
  for (auto spare = spares.oldest_first.begin(); spare != spares.oldest_first.end(); ++spare) {
    if (spare->bytes < bytes || spare->bytes > bytes + bytes / 2) continue;
    const Mapping found = *spare;
    spares.oldest_first.erase(spare);
    spares.bytes -= bytes = found.bytes;
    return found.start;
  }
  lock.unlock();
  void* fresh = MapHugePages(bytes);
  return fresh == nullptr && DropSpareMappings() ? MapHugePages(bytes) : fresh;
}

void ReturnMapping(void* start, std::size_t bytes) {
  if (bytes > MostKept() * 2 / 3) return UnmapPages(start, bytes);
  Spares& spares = TheSpares();
  const std::lock_guard lock(spares.mutex);
  spares.oldest_first.push_back({start, bytes});
  for (spares.bytes += bytes; spares.bytes > MostKept();) {
    const Mapping oldest = spares.oldest_first.front();
    spares.oldest_first.erase(spares.oldest_first.begin());
    spares.bytes -= oldest.bytes;
    UnmapPages(oldest.start, oldest.bytes);
  }
}

bool DropSpareMappings() {
  Spares& spares = TheSpares();
  const std::lock_guard lock(spares.mutex);
  for (const Mapping& spare : spares.oldest_first) UnmapPages(spare.start, spare.bytes);
  spares.oldest_first.clear();
  return std::exchange(spares.bytes, 0) > 0;
}

}  // namespace lapack_native
