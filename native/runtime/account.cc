#include "runtime/account.h"

#include <algorithm>
#include <atomic>
#include <cstdint>

#include "platform/pages.h"
#include "runtime/spare_mappings.h"

namespace lapack_native {
namespace {

// Asking the system takes as long as a small call, so it is done once for this many bytes.
constexpr std::size_t kBytesPerLook = std::size_t{1} << 20;
// For JavaScript's heap and the backend's buffers to grow into.
constexpr std::size_t kMostLeftFree = std::size_t{16} << 20;

std::atomic<std::size_t> limit{SIZE_MAX};
std::atomic<bool> sees_process{false};
std::atomic<std::size_t> held{0};
std::atomic<std::size_t> charged_since_look{0};

bool ProcessCanGrowBy(std::size_t bytes) {
  const std::size_t most = limit - std::min(kMostLeftFree, limit / 8);
  return (!sees_process || ResidentBytes() + bytes <= most) && HasRoomFor(bytes);
}

bool FitsInProcess(std::size_t bytes) {
  if ((charged_since_look += bytes) < kBytesPerLook) return true;
  const bool fits = ProcessCanGrowBy(bytes) || (DropSpareMappings() && ProcessCanGrowBy(bytes));
  if (fits) charged_since_look = 0;
  return fits;
}

}  // namespace

void Account::SetLimit(std::size_t bytes) {
  limit = bytes;
  // A process that is beyond the limit already is not held to it as a whole.
  const std::size_t resident = ResidentBytes();
  sees_process = resident > 0 && resident < bytes;
}

std::size_t Account::Limit() { return limit.load(std::memory_order_relaxed); }

bool Account::SeesProcess() { return sees_process; }

bool Account::Charge(std::size_t bytes) {
  std::size_t before = held;
  if (company_ == Company::kUnknown) company_ = before == 0 ? Company::kNone : Company::kSome;
  if (company_ == Company::kSome && !FitsInProcess(bytes)) return false;
  do {
    if (bytes > limit - before) return false;
  } while (!held.compare_exchange_weak(before, before + bytes));
  return true;
}

void Account::Refund(std::size_t bytes) { held -= bytes; }

}  // namespace lapack_native
