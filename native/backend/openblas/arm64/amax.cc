// Beyond 10,000 elements, the Neoverse and ThunderX2 kernels for i?amax share the search among
// threads. They then return 0 for a vector of NaN, which LAPACK uses as an index, and of equal
// elements they find a late one rather than the first. These take their place.
#include "backend/intercept.h"

namespace lapack_native {
namespace {

const Repair kAmax("arm64-amax", CanIntercept);

}  // namespace

FORTRAN_ROUTINE int isamax_(PARAMETERS_isamax_or_nan_) {
  return isamax_or_nan_(ARGUMENTS_isamax_or_nan_);
}

FORTRAN_ROUTINE int idamax_(PARAMETERS_idamax_or_nan_) {
  return idamax_or_nan_(ARGUMENTS_idamax_or_nan_);
}

FORTRAN_ROUTINE int icamax_(PARAMETERS_icamax_or_nan_) {
  return icamax_or_nan_(ARGUMENTS_icamax_or_nan_);
}

FORTRAN_ROUTINE int izamax_(PARAMETERS_izamax_or_nan_) {
  return izamax_or_nan_(ARGUMENTS_izamax_or_nan_);
}

}  // namespace lapack_native
