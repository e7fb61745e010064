// Passing a call's operands to its routine.
#include <algorithm>
#include <cctype>
#include <cstring>
#include <string_view>
#include <utility>

#include "routines/call.h"
#include "routines/selectors.h"
#include "routines/trampoline.h"

namespace lapack_native {
namespace {

constexpr int kMaxWords = 48;

// Returned in the same registers as a Fortran complex number.
template <typename Real>
struct Pair {
  Real re, im;
};

template <typename Result>
Result CallFortran(FortranFunction function, void** words, int count) {
  if (count <= 12) return CallWithWords<Result>(function, words, std::make_index_sequence<12>());
  if (count <= 24) return CallWithWords<Result>(function, words, std::make_index_sequence<24>());
  return CallWithWords<Result>(function, words, std::make_index_sequence<kMaxWords>());
}

template <typename Real>
Pair<double> Widen(Pair<Real> pair) {
  return {pair.re, pair.im};
}

Pair<double> CallForResult(const Signature& signature, void** words, int count) {
  const FortranFunction function = signature.function;
  switch (signature.returns) {
    case Returns::kInt32:
      return {static_cast<double>(CallFortran<std::int32_t>(function, words, count)), 0};
    case Returns::kFloat32:
      return {CallFortran<float>(function, words, count), 0};
    case Returns::kFloat64:
      return {CallFortran<double>(function, words, count), 0};
    case Returns::kComplex64:
      return Widen(CallFortran<Pair<float>>(function, words, count));
    case Returns::kComplex128:
      return CallFortran<Pair<double>>(function, words, count);
    default:
      CallFortran<void>(function, words, count);
      return {0, 0};
  }
}

// Whether xerbla's name, such as "DGESV", is that of the symbol, such as "dgesv_".
bool NamesSymbol(const char* name, const std::string& symbol) {
  const std::size_t length = std::strlen(name);
  return length + 1 == symbol.size() &&
         std::equal(name, name + length, symbol.begin(),
                    [](char a, char b) { return std::tolower(a) == b; });
}

}  // namespace

bool Call::Invoke() {
  void* words[kMaxWords];
  std::int32_t info = 0;
  int count = 0;
  int letters = 0;
  for (int index = 0; index < size(); ++index) {
    const Parameter& declared = parameter(index);
    Operand& given = operands_[index];
    if (declared.kind == Kind::kLetter || declared.conversion == Conversion::kLetter) ++letters;
    if (declared.kind == Kind::kArray || declared.kind == Kind::kWork) {
      if (declared.Has(Trait::kInWork)) continue;
      words[count++] = given.data;
      if (declared.Has(Trait::kLeadingDimension) || declared.Has(Trait::kIncrement) ||
          declared.Has(Trait::kLength)) {
        words[count++] = &given.value;
      }
    } else if (declared.kind == Kind::kSelector) {
      words[count++] = SelectorFor(signature_.symbol[0], declared.Has(Trait::kGeneralized));
      computation_.selection = static_cast<Selection>(given.value.integer);
    } else {
      words[count++] = declared.kind == Kind::kInfo ? static_cast<void*>(&info) : &given.value;
    }
  }
  std::fill(words + count, words + (count + letters <= 12 ? 12 : kMaxWords), HiddenLength());

  const Pair<double> result = CallForResult(signature_, words, count + letters);
  // Only a backend whose xerbla we could not replace gets this far with a bad argument.
  if (info < 0 && signature_.returns == Returns::kInfo) return Fail(Status::kRejected, 0, -info);
  result_[0] = signature_.returns == Returns::kInfo ? info : result.re;
  result_[1] = result.im;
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
