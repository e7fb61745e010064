// When a sweep of ?bbcsd restarts in the lower blocks, it takes a rotation from the next element of
// B21E, which is not yet written and at the last row is past the end. Any finite number gives a
// valid rotation, but a NaN left in that memory spoils the result. So it gets a longer, zeroed
// B21E.
#include <algorithm>
#include <tuple>
#include <utility>

#include "backend/intercept.h"
#include "backend/repairs/common/guard.h"

namespace lapack_native {
namespace {

const Repair kBbcsd("bbcsd-unset-read", CanIntercept);

template <typename Real, typename Original, typename... Arguments>
void Bbcsd(Original original, Arguments... arguments) {
  constexpr int kQ = 7, kB21e = 23, kLwork = 27;
  std::tuple list(arguments...);
  const int q = *std::get<kQ>(list);
  if (q < 2 || *std::get<kLwork>(list) == -1 || Computation::Current() == nullptr)
    return original(arguments...);
  Real* zeroed = TakeForCall<Real>(q);
  std::fill_n(zeroed, q, Real{0});
  Real* given = std::exchange(std::get<kB21e>(list), zeroed);
  std::apply(original, list);
  std::copy_n(zeroed, q - 1, given);
}

}  // namespace

INTERCEPT(sbbcsd_, Bbcsd<float>)
INTERCEPT(dbbcsd_, Bbcsd<double>)
INTERCEPT(cbbcsd_, Bbcsd<float>)
INTERCEPT(zbbcsd_, Bbcsd<double>)

}  // namespace lapack_native
