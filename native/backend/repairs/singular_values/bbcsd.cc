// When a sweep of ?bbcsd restarts in the lower blocks, it takes a rotation from the next element of
// B21E, which is not yet written and at the last row is past the end. Any finite number gives a
// valid rotation, but a NaN left in that memory spoils the result. So it gets a longer, zeroed
// B21E.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "backend/backend.h"
#include "backend/repairs/common/own_calls.h"
#include "backend/untyped.h"

namespace lapack_native {
namespace {

const Repair kBbcsd("bbcsd-unset-read", CanIntercept);

template <std::size_t... kPlaces>
void CallWith(Original original, const Argument* list, std::index_sequence<kPlaces...> /*all*/) {
  original.Call(list[kPlaces].word...);
}

template <typename Real, typename... Arguments>
void Bbcsd(Original original, Arguments... arguments) {
  constexpr int kQ = 7, kB21e = 23, kLwork = 27;
  Argument list[] = {arguments...};
  const int q = *static_cast<int*>(list[kQ]);
  if (q < 2 || *static_cast<int*>(list[kLwork]) == -1 || Computation::Current() == nullptr)
    return original.Call(arguments.word...);
  Real* given = list[kB21e];
  Real* zeroed = TakeArray<Real>(q);
  std::fill_n(zeroed, q, Real{0});
  list[kB21e].word = zeroed;
  CallWith(original, list, std::index_sequence_for<Arguments...>());
  std::copy_n(zeroed, q - 1, given);
}

}  // namespace

INTERCEPT(sbbcsd_, 34, Bbcsd<float>)
INTERCEPT(dbbcsd_, 34, Bbcsd<double>)
INTERCEPT(cbbcsd_, 34, Bbcsd<float>)
INTERCEPT(zbbcsd_, 34, Bbcsd<double>)

}  // namespace lapack_native
