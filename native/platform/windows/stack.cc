#include "platform/stack.h"

#include <windows.h>

#include "platform/pages.h"
#include "platform/threads.h"

namespace lapack_native {

#if defined(__GNUC__) && defined(__x86_64__)

// Sets the stack pointer to `top` around a call of body(argument). Windows checks a stack pointer
// against the bounds in the thread's block, so those change too: its base at gs:0x8, its limit at
// gs:0x10, and the start of its allocation at gs:0x1478.
extern "C" void CallOnStack(void* argument, void (*body)(void*), void* top,
                            void* bottom) asm("lapack_native_call_on_stack");

asm(".text\n"
    ".p2align 4\n"
    ".seh_proc lapack_native_call_on_stack\n"
    "lapack_native_call_on_stack:\n"
    "pushq %rbp\n"
    ".seh_pushreg %rbp\n"
    "movq %rsp, %rbp\n"
    ".seh_setframe %rbp, 0\n"
    ".seh_endprologue\n"
    "pushq %gs:0x8\n"
    "pushq %gs:0x10\n"
    "pushq %gs:0x1478\n"
    "movq %r8, %gs:0x8\n"
    "movq %r9, %gs:0x10\n"
    "movq %r9, %gs:0x1478\n"
    // The callee may use the 32 bytes above its return address.
    "leaq -32(%r8), %rsp\n"
    "callq *%rdx\n"
    "leaq -24(%rbp), %rsp\n"
    "popq %gs:0x1478\n"
    "popq %gs:0x10\n"
    "popq %gs:0x8\n"
    "popq %rbp\n"
    "ret\n"
    ".seh_endproc\n");

namespace {

void WINAPI FreeStack(void* bottom) {
  if (bottom != nullptr) UnmapPages(bottom, kLargeStackBytes);
}

// This thread's, which ends with it. MinGW's thread_local is slower, and runs destructors too late.
char* LargeStack() {
  static const DWORD kSlot = FlsAlloc(FreeStack);
  void* bottom = FlsGetValue(kSlot);
  if (bottom != nullptr) return static_cast<char*>(bottom);
  bottom = MapPages(kLargeStackBytes);
  if (bottom == nullptr) return nullptr;
  ForbidPages(bottom, kStackGuardBytes);
  if (FlsSetValue(kSlot, bottom) != 0) return static_cast<char*>(bottom);
  FreeStack(bottom);
  return nullptr;
}

}  // namespace

bool RunOnLargeStack(void (*body)(void*), void* argument) {
  char* bottom = LargeStack();
  if (bottom != nullptr) CallOnStack(argument, body, bottom + kLargeStackBytes, bottom);
  return bottom != nullptr;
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
