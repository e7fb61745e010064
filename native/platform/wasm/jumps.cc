// What the compiler calls in place of setjmp and longjmp.
#include <csetjmp>

extern "C" {

void __wasm_setjmp(JumpTarget* target, unsigned label, void* activation) {
  target->activation = activation;
  target->label = label;
}

// The label at which this activation is to go on, or 0 if the jump is to one further out.
unsigned __wasm_setjmp_test(const JumpTarget* target, const void* activation) {
  return target->activation == activation ? target->label : 0;
}

[[noreturn]] void __wasm_longjmp(JumpTarget* target, int value) {
  constexpr int kLongjmpTag = 1;
  target->jump = {target, value == 0 ? 1 : value};
  __builtin_wasm_throw(kLongjmpTag, &target->jump);
}

}  // extern "C"
