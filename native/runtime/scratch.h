// Temporary memory that lives as long as one call.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/account.h"

namespace lapack_native {

// Memory that one thread's synchronous calls reuse, so that small ones never allocate.
class Arena {
 public:
  static constexpr std::size_t kBytes = std::size_t{4} << 20;

  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  // Null if it cannot be mapped.
  char* Start();

 private:
  char* start_ = nullptr;
};

// For tests: put an inaccessible page right after, or right before, every block.
enum class GuardPage { kNone, kAfter, kBefore };

class Scratch {
 public:
  // Results outlast ReleaseWork.
  enum class Use { kWork, kResult };

  explicit Scratch(Arena* arena) : arena_(arena) {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    if (blocks_ != nullptr || counted_ != 0) Release(Use::kResult);
  }

  // Uninitialised memory on a cache line, or null. The size may be more than a 32-bit size_t holds.
  void* Take(std::uint64_t wanted, Use use = Use::kWork);

  // Charges memory that the call fills but does not own, as work. False if it does not fit.
  bool Count(std::size_t bytes);
  bool CouldTake(std::size_t bytes);

  // For a job that has ended, and may wait long for its results to be collected.
  void ReleaseWork() { Release(Use::kWork); }

  Account& account() { return account_; }

  std::uint64_t BytesTaken() const { return taken_; }

  static void SetGuardPage(GuardPage side);

 private:
  struct Block;

  void* Allocate(std::size_t bytes);
  void* AllocateGuarded(std::size_t bytes, GuardPage side);
  char* Keep(void* mapping, std::size_t bytes);
  void Release(Use up_to);

  Arena* arena_;
  std::size_t arena_used_ = 0;
  std::uint64_t taken_ = 0;
  std::size_t counted_ = 0;
  Block* blocks_ = nullptr;
  Account account_;
};

}  // namespace lapack_native
