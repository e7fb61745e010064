#include "routines/signature.h"

#include <utility>

#include "backend/backend.h"
#include "routines/fast_paths/fast_paths.h"

namespace lapack_native {

Signature::Signature(std::string name, Returns result, const std::int32_t* fields,
                     std::size_t field_count)
    : symbol(std::move(name)),
      function(FindSymbol(symbol.c_str())),
      thunk(FindThunk(symbol)),
      fast_path(FindFastPath(symbol)),
      returns(result) {
  int arguments = 0;
  for (std::size_t at = 0; at + 5 <= field_count; at += 5) {
    const Parameter parameter{static_cast<Kind>(fields[at]), static_cast<Element>(fields[at + 1]),
                              static_cast<Conversion>(fields[at + 2]), fields[at + 3],
                              fields[at + 4]};
    has_work |= parameter.kind == Kind::kWork;
    has_factors |= parameter.Has(Trait::kFactored);
    if (parameter.kind == Kind::kArray) arrays.push_back(static_cast<int>(at / 5));
    parameters.push_back(parameter);
    arguments += parameter.FortranArguments();
  }
  if (thunk == nullptr || thunk->arguments != arguments) function = nullptr;
}

}  // namespace lapack_native
