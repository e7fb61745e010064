// One call's part of the memory that all calls together may hold, in every Worker. Mapping more
// than the process may hold can succeed, and get it killed on first use.
#pragma once

#include <cstddef>

namespace lapack_native {

class Account {
 public:
  // Before the first call.
  static void SetLimit(std::size_t bytes);
  static std::size_t Limit();

  // Whether Charge sees the process's other memory too, such as results that JavaScript keeps.
  static bool SeesProcess();

  // False if the calls would hold more than the limit. A call that began while others held memory
  // must also fit beside all else in the process, since a queue can grow until nothing is left.
  bool Charge(std::size_t bytes);
  static void Refund(std::size_t bytes);

  // For a helper of another call, which is no company to it.
  void CountAsAlone() { company_ = Company::kNone; }

 private:
  enum class Company : char { kUnknown, kNone, kSome };

  Company company_ = Company::kUnknown;
};

}  // namespace lapack_native
