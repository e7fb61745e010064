// OpenBLAS's packing buffers. Its own table of them prints and then crashes once too many threads
// call at a time, retries a failed mmap for ever, and is unmapped at exit while still in use.
#include "backend/openblas/static/buffers.h"

#include <atomic>
#include <chrono>
#include <cstddef>
#include <string_view>
#include <thread>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "backend/openblas/internals.h"
#include "platform/pages.h"
#include "runtime/computation.h"
#include "runtime/spare_mappings.h"

REPLACES(blas_memory_alloc)
REPLACES(blas_memory_free)

namespace lapack_native {
namespace {

const Repair kBuffers("buffer-table");

// OpenBLAS's BUFFER_SIZE on x86-64, which is the larger, and its slack. Little of it is touched.
constexpr std::size_t kBytes = (std::size_t{128} << 20) + (std::size_t{2} << 20);
constexpr unsigned kSlots = 64;

struct alignas(64) Slot {
  std::atomic<void*> buffer{nullptr};
};
using Slots = Slot[kSlots];
Slots idle;
// For OpenBLAS's own threads, which take one buffer each and have no way to fail.
Slots reserved;
// What they pass to blas_memory_alloc, and no other caller does.
constexpr int kServerPosition = 2;

void* NewBuffer() {
  return MapSparsePages(kBytes, std::string_view(gotoblas_corename()) == "SkylakeX");
}

// Each thread looks in its own slot first, and so keeps the buffer that is in its cache.
unsigned HomeSlot() {
  static std::atomic<unsigned> threads{0};
  thread_local const unsigned home = threads++;
  return home;
}

void* TakeFrom(Slots& slots) {
  for (unsigned step = 0, home = HomeSlot(); step < kSlots; ++step) {
    auto& slot = slots[(home + step) % kSlots].buffer;
    if (slot.load(std::memory_order_relaxed) == nullptr) continue;
    if (void* buffer = slot.exchange(nullptr)) return buffer;
  }
  return nullptr;
}

void PutInto(Slots& slots, void* buffer) {
  for (unsigned step = 0, home = HomeSlot(); step < kSlots; ++step) {
    void* empty = nullptr;
    if (slots[(home + step) % kSlots].buffer.compare_exchange_strong(empty, buffer)) return;
  }
  UnmapPages(buffer, kBytes);
}

}  // namespace

bool ReserveBlasBuffer() {
  void* buffer = NewBuffer();
  if (buffer != nullptr) PutInto(reserved, buffer);
  return buffer != nullptr;
}

extern "C" void* blas_memory_alloc(int position) {
  for (;;) {
    if (void* buffer = TakeFrom(position == kServerPosition ? reserved : idle)) return buffer;
    // As it loads, OpenBLAS asks on behalf of a thread that it has not started. That thread asks
    // again if it finds no buffer.
    if (position == kServerPosition && blas_num_threads == 1) return nullptr;
    if (void* buffer = NewBuffer()) return buffer;
    if (DropSpareMappings()) continue;
    if (Computation* computation = Computation::Current()) computation->Stop(Status::kOutOfMemory);
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

extern "C" void blas_memory_free(void* buffer) { PutInto(idle, buffer); }

}  // namespace lapack_native
