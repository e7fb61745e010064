// Divide and conquer merges its kept and deflated values with ?lamrg, taking both lists to be
// sorted. In a tight cluster the deflated ones are not quite, and the disorder grows with each
// level until the secular equation gets poles out of order. So the merge is finished by insertion.
#include "backend/intercept.h"

namespace lapack_native {
namespace {

const Repair kLamrg("lamrg-order", CanIntercept);

template <typename Real, typename Original>
void Lamrg(Original original, const int* n1, const int* n2, const Real* values, const int* step1,
           const int* step2, int* order) {
  original(n1, n2, values, step1, step2, order);
  for (int next = 1; next < *n1 + *n2; ++next) {
    const int place = order[next];
    int at = next;
    for (; at > 0 && values[order[at - 1] - 1] > values[place - 1]; --at) order[at] = order[at - 1];
    order[at] = place;
  }
}

}  // namespace

INTERCEPT(slamrg_, Lamrg<float>)
INTERCEPT(dlamrg_, Lamrg<double>)

}  // namespace lapack_native
