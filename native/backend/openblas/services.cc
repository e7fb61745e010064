#include "backend/openblas/services.h"

#include "backend/backend.h"

namespace lapack_native::openblas {
namespace {

std::string TextFrom(const char* symbol) {
  auto* function = FindSymbolAs<const char*()>(symbol);
  return function == nullptr ? "" : function();
}

}  // namespace

std::string Configuration() { return TextFrom("openblas_get_config"); }

std::string KernelName() { return TextFrom("openblas_get_corename"); }

void SetThreads(int threads) {
  static auto* const set = FindSymbolAs<void(int)>("openblas_set_num_threads");
  if (set != nullptr) set(threads);
}

}  // namespace lapack_native::openblas
