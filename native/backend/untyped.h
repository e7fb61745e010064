// For the repairs that do not use backend/intercept.h yet.
#pragma once

#include <cstddef>
#include <cstdint>

#include "backend/backend.h"
#include "numerics/scalar.h"
#include "platform/compiler.h"

namespace lapack_native {

// A pointer or a hidden length, passed as one machine word.
struct Argument {
  void* word;

  template <typename T>
  operator T*() const {  // NOLINT(google-explicit-constructor)
    return static_cast<T*>(word);
  }
};

// The hidden length of a character argument.
constexpr std::size_t kLetter = 1;

// The function that was intercepted.
struct Original {
  FortranFunction function;

  template <typename Result = void, typename... Arguments>
  Result Call(Arguments... arguments) const {
    // Were GCC to see which function this is, it would trust its empty declaration and drop
    // arguments.
    const volatile FortranFunction opaque = function;
    return reinterpret_cast<Result (*)(Arguments...)>(opaque)(arguments...);
  }
};

inline bool CanIntercept() { return true; }

}  // namespace lapack_native

// clang-format off
#define LIST_1(item) item(1)
#define LIST_2(item) LIST_1(item), item(2)
#define LIST_3(item) LIST_2(item), item(3)
#define LIST_4(item) LIST_3(item), item(4)
#define LIST_5(item) LIST_4(item), item(5)
#define LIST_6(item) LIST_5(item), item(6)
#define LIST_7(item) LIST_6(item), item(7)
#define LIST_8(item) LIST_7(item), item(8)
#define LIST_9(item) LIST_8(item), item(9)
#define LIST_10(item) LIST_9(item), item(10)
#define LIST_11(item) LIST_10(item), item(11)
#define LIST_12(item) LIST_11(item), item(12)
#define LIST_13(item) LIST_12(item), item(13)
#define LIST_14(item) LIST_13(item), item(14)
#define LIST_15(item) LIST_14(item), item(15)
#define LIST_16(item) LIST_15(item), item(16)
#define LIST_17(item) LIST_16(item), item(17)
#define LIST_18(item) LIST_17(item), item(18)
#define LIST_19(item) LIST_18(item), item(19)
#define LIST_20(item) LIST_19(item), item(20)
#define LIST_21(item) LIST_20(item), item(21)
#define LIST_22(item) LIST_21(item), item(22)
#define LIST_23(item) LIST_22(item), item(23)
#define LIST_24(item) LIST_23(item), item(24)
#define LIST_25(item) LIST_24(item), item(25)
#define LIST_26(item) LIST_25(item), item(26)
#define LIST_27(item) LIST_26(item), item(27)
#define LIST_28(item) LIST_27(item), item(28)
#define LIST_29(item) LIST_28(item), item(29)
#define LIST_30(item) LIST_29(item), item(30)
#define LIST_31(item) LIST_30(item), item(31)
#define LIST_32(item) LIST_31(item), item(32)
#define LIST_33(item) LIST_32(item), item(33)
#define LIST_34(item) LIST_33(item), item(34)
// clang-format on
#define DECLARE_ARGUMENT(n) ::lapack_native::Argument a##n
#define PASS_ARGUMENT(n) a##n

#define INTERCEPT(name, count, ...)                                             \
  extern "C" void original_##name();                                            \
  extern "C" auto name(LIST_##count(DECLARE_ARGUMENT)) {                        \
    return __VA_ARGS__(Original{original_##name}, LIST_##count(PASS_ARGUMENT)); \
  }
