#include "platform/stack.h"

#include <pthread.h>

#include "platform/pages.h"
#include "platform/threads.h"

#if !defined(__x86_64__) && !defined(__aarch64__)

namespace lapack_native {

// Without a way to switch stacks, borrow a thread.
bool RunOnLargeStack(void (*body)(void*), void* argument) {
  return StartThread(body, argument, Wait::kUntilDone);
}

}  // namespace lapack_native

#else

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#endif

// Sets the stack pointer to `top` around a call of body(argument).
extern "C" void CallOnStack(void* argument, void (*body)(void*),
                            void* top) asm("lapack_native_call_on_stack");

asm(".text\n"
    ".p2align 4\n"
    "lapack_native_call_on_stack:\n"
    ".cfi_startproc\n"
#ifdef __x86_64__
    "pushq %rbp\n"
    ".cfi_def_cfa_offset 16\n"
    ".cfi_offset %rbp, -16\n"
    "movq %rsp, %rbp\n"
    ".cfi_def_cfa_register %rbp\n"
    "movq %rdx, %rsp\n"
    "callq *%rsi\n"
    "leave\n"
#else
    "stp x29, x30, [sp, #-16]!\n"
    "mov x29, sp\n"
    ".cfi_def_cfa x29, 16\n"
    ".cfi_offset x29, -16\n"
    ".cfi_offset x30, -8\n"
    "mov sp, x2\n"
    "blr x1\n"
    "mov sp, x29\n"
    "ldp x29, x30, [sp], #16\n"
#endif
    "ret\n"
    ".cfi_endproc\n");

namespace lapack_native {
namespace {

// This thread's, which ends with it. musl cannot run a thread_local's destructor for us.
char* LargeStack() {
  thread_local char* bottom = nullptr;
  if (bottom != nullptr) return bottom;
  static pthread_key_t owner;
  static const bool kHasKey = pthread_key_create(&owner, [](void* stack) {
                                UnmapPages(stack, kLargeStackBytes);
                                bottom = nullptr;
                              }) == 0;
  // Memory that is short now may be there for a later call.
  if (HasRoomFor(kLargeStackBytes)) bottom = static_cast<char*>(MapPages(kLargeStackBytes));
  if (bottom == nullptr) return nullptr;
  ForbidPages(bottom, kStackGuardBytes);
  if (kHasKey) pthread_setspecific(owner, bottom);
  return bottom;
}

}  // namespace

bool RunOnLargeStack(void (*body)(void*), void* argument) {
  char* bottom = LargeStack();
  if (bottom == nullptr) return false;
#ifdef __SANITIZE_ADDRESS__
  struct Task {
    void (*body)(void*);
    void* argument;
  } task{body, argument};
  const auto announced = [](void* pointer) {
    const void* caller_bottom = nullptr;
    std::size_t caller_size = 0;
    __sanitizer_finish_switch_fiber(nullptr, &caller_bottom, &caller_size);
    static_cast<Task*>(pointer)->body(static_cast<Task*>(pointer)->argument);
    __sanitizer_start_switch_fiber(nullptr, caller_bottom, caller_size);
  };
  void* fake_stack = nullptr;
  __sanitizer_start_switch_fiber(&fake_stack, bottom, kLargeStackBytes);
  CallOnStack(&task, announced, bottom + kLargeStackBytes);
  __sanitizer_finish_switch_fiber(fake_stack, nullptr, nullptr);
#else
  CallOnStack(argument, body, bottom + kLargeStackBytes);
#endif
  return true;
}

}  // namespace lapack_native

#endif
