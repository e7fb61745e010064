// ?gedmd may scale X by the norms of Y. If X then underflows to zero, it calls X an illegal
// argument, though it has overwritten it. That is a breakdown, and is reported as such.
#include <string_view>

#include "backend/intercept.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

const Repair kGedmd("gedmd-underflow", CanIntercept);

template <typename Original, typename... Arguments>
void Gedmd(Original original, Arguments... arguments) {
  constexpr int kPlaceOfX = 8;
  auto call = [&] { original(arguments...); };
  Computation* computation = Computation::Current();
  if (computation == nullptr) return call();
  const Status status =
      computation->Attempt([](void* it) { (*static_cast<decltype(call)*>(it))(); }, &call);
  if (status == Status::kOk) return;
  const std::string_view place = computation->stopped_in();
  const int argument = computation->stopped_at();
  const bool underflowed = status == Status::kRejected && argument == kPlaceOfX;
  computation->Stop(underflowed ? Status::kBreakdown : status, place.data(), place.size(),
                    argument);
}

}  // namespace

INTERCEPT(sgedmd_, Gedmd)
INTERCEPT(dgedmd_, Gedmd)
INTERCEPT(cgedmd_, Gedmd)
INTERCEPT(zgedmd_, Gedmd)

}  // namespace lapack_native
