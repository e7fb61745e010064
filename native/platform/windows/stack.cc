#include "platform/stack.h"

#include <windows.h>

#include <new>

#include "platform/pages.h"
#include "platform/threads.h"

namespace lapack_native {

#if defined(__GNUC__) && defined(__x86_64__)

// A stack of ours, as Windows describes a thread's. Windows commits a page when the guard page
// below `limit` is touched, and moves `limit` down.
struct Stack {
  char *base, *limit, *allocation;
};

// Runs body(argument) on `stack`. Windows takes the bounds of a stack from the thread's block, so
// those change too: the base at gs:0x8, the limit at gs:0x10, and the allocation at gs:0x1478.
extern "C" void CallOnStack(void* argument, void (*body)(void*),
                            Stack* stack) asm("lapack_native_call_on_stack");

asm(".text\n"
    ".p2align 4\n"
    ".seh_proc lapack_native_call_on_stack\n"
    "lapack_native_call_on_stack:\n"
    "pushq %rbp\n"
    ".seh_pushreg %rbp\n"
    "movq %rsp, %rbp\n"
    ".seh_setframe %rbp, 0\n"
    ".seh_endprologue\n"
    "pushq %r8\n"
    // The last slot is touched first, as that may move the limit that is about to be saved.
    "movq %r8, -32(%rbp)\n"
    "pushq %gs:0x8\n"
    "pushq %gs:0x10\n"
    "pushq %gs:0x1478\n"
    "movq 16(%r8), %rax\n"
    "movq %rax, %gs:0x1478\n"
    "movq 8(%r8), %rax\n"
    "movq %rax, %gs:0x10\n"
    "movq (%r8), %rax\n"
    "movq %rax, %gs:0x8\n"
    // The callee may use the 32 bytes above its return address.
    "leaq -32(%rax), %rsp\n"
    "callq *%rdx\n"
    "movq -8(%rbp), %r8\n"
    "movq %gs:0x10, %rax\n"
    "movq %rax, 8(%r8)\n"
    "leaq -32(%rbp), %rsp\n"
    "popq %gs:0x1478\n"
    "popq %gs:0x10\n"
    "popq %gs:0x8\n"
    "movq %rbp, %rsp\n"
    "popq %rbp\n"
    "ret\n"
    ".seh_endproc\n");

namespace {

void WINAPI FreeStack(void* stack) {
  if (stack != nullptr) UnmapPages(static_cast<Stack*>(stack)->allocation, kLargeStackBytes);
}

// Its description lies at its top.
Stack* NewStack() {
  // Enough for most calls, which then never wait for the stack to grow.
  constexpr std::size_t kFirstBytes = std::size_t{256} << 10;
  const std::size_t guard_bytes = 3 * PageSize();
  auto* allocation =
      static_cast<char*>(VirtualAlloc(nullptr, kLargeStackBytes, MEM_RESERVE, PAGE_READWRITE));
  if (allocation == nullptr) return nullptr;
  char* const base = allocation + kLargeStackBytes - PageSize();
  char* const limit = base - kFirstBytes;
  if (VirtualAlloc(limit, kFirstBytes + PageSize(), MEM_COMMIT, PAGE_READWRITE) != nullptr &&
      VirtualAlloc(limit - guard_bytes, guard_bytes, MEM_COMMIT, PAGE_READWRITE | PAGE_GUARD) !=
          nullptr)
    return new (base) Stack{base, limit, allocation};
  UnmapPages(allocation, kLargeStackBytes);
  return nullptr;
}

// This thread's, which ends with it. MinGW's thread_local is slower, and runs destructors too late.
Stack* LargeStack() {
  static const DWORD kSlot = FlsAlloc(FreeStack);
  auto* stack = static_cast<Stack*>(FlsGetValue(kSlot));
  if (stack != nullptr) return stack;
  stack = NewStack();
  if (FlsSetValue(kSlot, stack) != 0) return stack;
  FreeStack(stack);
  return nullptr;
}

}  // namespace

bool RunOnLargeStack(void (*body)(void*), void* argument) {
  Stack* stack = LargeStack();
  if (stack != nullptr) CallOnStack(argument, body, stack);
  return stack != nullptr;
}

#else

// Without a way to switch stacks, borrow a thread unless the present stack is known to be enough.
bool RunOnLargeStack(void (*body)(void*), void* argument) {
  ULONG_PTR low = 0;
  ULONG_PTR high = 0;
  GetCurrentThreadStackLimits(&low, &high);
  if (reinterpret_cast<ULONG_PTR>(&low) - low <= kLargeStackBytes / 3)
    return StartThread(body, argument, Wait::kUntilDone);
  body(argument);
  return true;
}

#endif

}  // namespace lapack_native
