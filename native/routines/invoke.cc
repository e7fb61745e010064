// Passing a call's operands to its routine.
#include <algorithm>
#include <cctype>
#include <cstring>
#include <string_view>

#include "routines/call.h"
#include "routines/selectors.h"

namespace lapack_native {
namespace {

// Whether xerbla's name, such as "DGESV", is that of the symbol, such as "dgesv_".
bool NamesSymbol(const char* name, const std::string& symbol) {
  const std::size_t length = std::strlen(name);
  return length + 1 == symbol.size() &&
         std::equal(name, name + length, symbol.begin(),
                    [](char a, char b) { return std::tolower(a) == b; });
}

}  // namespace

bool Call::Invoke() {
  void* words[kMostFortranArguments];
  std::int32_t info = 0;
  int count = 0;
  for (int index = 0; index < size(); ++index) {
    const Parameter& declared = parameter(index);
    Operand& given = operands_[index];
    if (declared.kind == Kind::kArray || declared.kind == Kind::kWork) {
      if (declared.Has(Trait::kInWork)) continue;
      words[count++] = given.data;
      if (declared.HasStep()) words[count++] = &given.value;
    } else if (declared.kind == Kind::kSelector) {
      words[count++] = SelectorFor(signature_.symbol[0], declared.Has(Trait::kGeneralized));
      computation_.selection = static_cast<Selection>(given.value.integer);
    } else {
      words[count++] = declared.kind == Kind::kInfo ? static_cast<void*>(&info) : &given.value;
    }
  }
  const std::complex<double> result = signature_.thunk->call(signature_.function, words);
  // Only a backend whose xerbla we could not replace gets this far with a bad argument.
  if (info < 0 && signature_.returns == Returns::kInfo) return Fail(Status::kRejected, 0, -info);
  result_[0] = signature_.returns == Returns::kInfo ? info : result.real();
  result_[1] = result.imag();
  return true;
}

bool Call::Compute() {
  if (signature_.has_work && !SizeWork()) return false;
  if (any_to_flip_) Flip();
  const bool watched = signature_.has_factors && AreFactorsFinite();
  if (signature_.has_work) ExchangeWithWork(true);
  if (!Invoke()) return false;
  if (signature_.has_work) ExchangeWithWork(false);
  // Dividing by an infinite pivot gives an ordinary solution that is wrong.
  constexpr std::string_view kPlace = "factorization";
  if (watched && result_[0] == 0 && !AreFactorsFinite())
    computation_.Stop(Status::kBreakdown, kPlace.data(), kPlace.size());
  return true;
}

bool Call::Run(Computation::Share share) {
  const Status stop = computation_.Run(
      share, [](void* call) { static_cast<Call*>(call)->Compute(); }, this);
  if (flipped_) Flip();
  if (stop == Status::kOk) return status_ == Status::kOk;
  const bool internal =
      stop == Status::kRejected && !NamesSymbol(computation_.stopped_in(), signature_.symbol);
  return Fail(internal ? Status::kBreakdown : stop, 0, computation_.stopped_at());
}

}  // namespace lapack_native
