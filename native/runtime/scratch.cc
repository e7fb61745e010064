#include "runtime/scratch.h"

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "platform/compiler.h"
#include "platform/pages.h"
#include "runtime/spare_mappings.h"

namespace lapack_native {
namespace {

constexpr std::size_t kCacheLine = 64;

// The sanitizer only watches malloc.
constexpr bool kUseArena = !kIsSanitized;
constexpr std::size_t kLargestMalloc = std::size_t{1} << 20;

std::atomic<GuardPage> guard_page{GuardPage::kNone};

std::size_t RoundUp(std::size_t value, std::size_t unit) {
  return (value + unit - 1) / unit * unit;
}

char* AlignUp(char* pointer, std::size_t unit) {
  const auto address = reinterpret_cast<std::uintptr_t>(pointer);
  return pointer + (RoundUp(address, unit) - address);
}

}  // namespace

Arena::~Arena() {
  if (start_ != nullptr) UnmapPages(start_, kBytes);
}

char* Arena::Start() {
  if (start_ == nullptr) start_ = static_cast<char*>(MapPages(kBytes));
  return start_;
}

// Stands at the start of each allocation.
struct Scratch::Block {
  Block* next;
  std::size_t mapped_bytes;  // 0 for a block from malloc
  bool reusable = false;
  Use use = Use::kWork;
  std::size_t charged = 0;
};

void Scratch::SetGuardPage(GuardPage side) { guard_page = side; }

void* Scratch::Take(std::uint64_t wanted, Use use) {
  taken_ += wanted;
  if (taken_ > Account::Limit()) return nullptr;
  const auto bytes = static_cast<std::size_t>(wanted);
  const GuardPage side = guard_page.load(std::memory_order_relaxed);

  // The spare line keeps a kernel that loads a whole vector at the end inside our memory.
  const std::size_t padded = RoundUp(bytes, kCacheLine) + kCacheLine;
  if (kUseArena && side == GuardPage::kNone && arena_ != nullptr &&
      padded <= Arena::kBytes - arena_used_) {
    if (char* start = arena_->Start()) {
      arena_used_ += padded;
      return start + arena_used_ - padded;
    }
  }
  if (!account_.Charge(padded)) return nullptr;
  void* memory = side == GuardPage::kNone ? Allocate(padded) : AllocateGuarded(bytes, side);
  if (memory == nullptr) {
    Account::Refund(padded);
    return nullptr;
  }
  blocks_->use = use;
  blocks_->charged = padded;
  return memory;
}

bool Scratch::Count(std::size_t bytes) {
  if (!account_.Charge(bytes)) return false;
  counted_ += bytes;
  return true;
}

bool Scratch::CouldTake(std::size_t bytes) {
  if (!account_.Charge(bytes)) return false;
  Account::Refund(bytes);
  return true;
}

void* Scratch::Allocate(std::size_t bytes) {
  if (bytes <= kLargestMalloc) {
    auto* block = static_cast<Block*>(std::malloc(sizeof(Block) + kCacheLine + bytes));
    if (block == nullptr) return nullptr;
    *block = {blocks_, 0};
    blocks_ = block;
    return AlignUp(reinterpret_cast<char*>(block + 1), kCacheLine);
  }
  std::size_t rounded = RoundUp(kCacheLine + bytes, kHugePage);
  void* mapping = TakeMapping(rounded);
  if (Keep(mapping, rounded) == nullptr) return nullptr;
  blocks_->reusable = true;
  return static_cast<char*>(mapping) + kCacheLine;
}

void* Scratch::AllocateGuarded(std::size_t bytes, GuardPage side) {
  const std::size_t page = PageSize();
  const std::size_t rounded = RoundUp(bytes, page);
  char* start = Keep(MapPages(rounded + 3 * page), rounded + 3 * page);
  if (start == nullptr) return nullptr;
  char* data = start + 2 * page;
  ForbidPages(data - page, page);
  ForbidPages(data + rounded, page);
  // NaN as a float or a double, and far out of range as an index.
  for (std::size_t at = 0; at < rounded; at += 4) {
    const std::uint32_t poison = 0x7ffbad00;
    std::memcpy(data + at, &poison, 4);
  }
  return side == GuardPage::kBefore ? data : data + rounded - bytes;
}

char* Scratch::Keep(void* mapping, std::size_t bytes) {
  auto* block = static_cast<Block*>(mapping);
  if (block == nullptr) return nullptr;
  *block = {blocks_, bytes};
  blocks_ = block;
  return reinterpret_cast<char*>(block);
}

void Scratch::Release(Use up_to) {
  std::size_t freed = std::exchange(counted_, 0);
  for (Block** link = &blocks_; *link != nullptr;) {
    Block* block = *link;
    if (block->use > up_to) {
      link = &block->next;
      continue;
    }
    *link = block->next;
    freed += block->charged;
    if (block->mapped_bytes == 0) {
      std::free(block);
    } else if (block->reusable) {
      ReturnMapping(block, block->mapped_bytes);
    } else {
      UnmapPages(block, block->mapped_bytes);
    }
  }
  Account::Refund(freed);
}

}  // namespace lapack_native
