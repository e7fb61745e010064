// After a deflation, LAPACK 3.11's ?laqz0 (behind ?gges3 and ?ggev3) looks for its shifts too early
// in the eigenvalue arrays. It finds whatever the caller left there, and a NaN then spreads through
// the whole problem. On large problems it also reads, and reorders, elements outside those arrays.
// Any finite shift is valid, so it gets zeroed arrays with room on both sides.
#include <algorithm>

#include "backend/older/older.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

const Repair kMultishiftQz("laqz0-shifts", InterceptsOlderBackend);

template <typename T>
class Eigenvalues {
 public:
  // A query writes none, and a nested call already has its parent's arrays.
  Eigenvalues(T* given, const int* n, const int* lwork, const int* depth)
      : data(given), given_(given) {
    Computation* computation = Computation::Current();
    if (computation == nullptr || *lwork == -1 || *depth > 0 || *n <= 0) return;
    count_ = *n;
    T* padded = static_cast<T*>(computation->Take(3 * count_ * sizeof(T)));
    std::fill_n(padded, 3 * count_, T{});
    data = padded + count_;
  }

  void CopyBack() const { std::copy_n(data, count_, given_); }

  T* data;

 private:
  T* given_;
  Index count_ = 0;
};

template <typename T, typename Original>
void RealQz(Original original, const char* job, const char* compq, const char* compz, const int* n,
            const int* ilo, const int* ihi, T* a, const int* lda, T* b, const int* ldb, T* alphar,
            T* alphai, T* beta, T* q, const int* ldq, T* z, const int* ldz, T* work,
            const int* lwork, const int* depth, int* info, std::size_t length1, std::size_t length2,
            std::size_t length3) {
  const Eigenvalues<T> parts[] = {
      {alphar, n, lwork, depth}, {alphai, n, lwork, depth}, {beta, n, lwork, depth}};
  original(job, compq, compz, n, ilo, ihi, a, lda, b, ldb, parts[0].data, parts[1].data,
           parts[2].data, q, ldq, z, ldz, work, lwork, depth, info, length1, length2, length3);
  for (const auto& part : parts) part.CopyBack();
}

template <typename T, typename Original>
void ComplexQz(Original original, const char* job, const char* compq, const char* compz,
               const int* n, const int* ilo, const int* ihi, T* a, const int* lda, T* b,
               const int* ldb, T* alpha, T* beta, T* q, const int* ldq, T* z, const int* ldz,
               T* work, const int* lwork, RealOf<T>* rwork, const int* depth, int* info,
               std::size_t length1, std::size_t length2, std::size_t length3) {
  const Eigenvalues<T> parts[] = {{alpha, n, lwork, depth}, {beta, n, lwork, depth}};
  original(job, compq, compz, n, ilo, ihi, a, lda, b, ldb, parts[0].data, parts[1].data, q, ldq, z,
           ldz, work, lwork, rwork, depth, info, length1, length2, length3);
  for (const auto& part : parts) part.CopyBack();
}

}  // namespace

INTERCEPT_IF_OLDER(slaqz0_, RealQz<float>)
INTERCEPT_IF_OLDER(dlaqz0_, RealQz<double>)
INTERCEPT_IF_OLDER(claqz0_, ComplexQz<Complex64>)
INTERCEPT_IF_OLDER(zlaqz0_, ComplexQz<Complex128>)

}  // namespace lapack_native
