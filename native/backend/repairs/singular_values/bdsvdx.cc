// ?bdsvdx, which ?gesvdx rests on, is right only when the values that it is to find stand clear of
// zero and of the others. With ties, a zero on the diagonal or a rank below N it miscounts them,
// picks the wrong ones, gives vectors that are not orthogonal and writes past S and Z.
// So the values come from bdsqr, and the vectors from bdsvdx where it is safe, else from bdsdc.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

#include "backend/intercept.h"
#include "numerics/scalar.h"
#include "runtime/computation.h"

namespace lapack_native {
namespace {

template <typename T>
T* Zeros(Index count) {
  if (count > kMaxCount) Computation::Current()->Stop(Status::kOutOfMemory);
  auto* memory = static_cast<T*>(Computation::Current()->Take(count * sizeof(T)));
  std::fill_n(memory, count, T{0});
  return memory;
}

// B times 2^-exponent, which has its largest element near 1.
template <typename T>
class ScaledBidiagonal {
 public:
  ScaledBidiagonal(const char* uplo, int n, const T* d, const T* e)
      : uplo_(uplo), n_(n), given_d_(d), given_e_(e), d_(Zeros<T>(n)), e_(Zeros<T>(n)) {
    T largest = 0;
    for (int i = 0; i < n; ++i) {
      largest = std::max({largest, std::abs(d[i]), i + 1 < n ? std::abs(e[i]) : 0});
    }
    if (std::isfinite(largest)) std::frexp(largest, &exponent_);
  }

  T Unscaled(T value) const { return std::ldexp(value, exponent_); }

  int FindValues(T* values, T* work) {
    Load();
    const int none = 0, one = 1;
    int info = 0;
    lapack::bdsqr<T>(uplo_, &n_, &none, &none, &none, d_, e_, work, &one, work, &one, work, &one,
                     work, &info, kLetter);
    std::copy_n(d_, n_, values);
    return info;
  }

  // Declines unless values[first] to values[last] are ones that bdsvdx gets right.
  template <typename Original>
  bool TryInverseIteration(Original bdsvdx, const T* values, int first, int last, T* z, Index ldz,
                           T* work, int* iwork) {
    Load();
    constexpr T kEpsilon = std::numeric_limits<T>::epsilon();
    // Well beyond the 2 N epsilon by which it widens the interval.
    const T gap = 16 * static_cast<T>(n_) * kEpsilon * values[0];
    const bool apart = (first == 0 || values[first - 1] - values[first] > gap) &&
                       (last + 1 == n_ || values[last] - values[last + 1] > gap);
    const bool large = values[last] > std::max(gap, std::sqrt(kEpsilon) * values[0]);
    const int count = last - first + 1, rows = 2 * n_;
    if (count == n_ || !apart || !large || std::find(d_, d_ + n_, T{0}) != d_ + n_) return false;

    T* found = Zeros<T>(Index{n_} + 1);
    T* vectors = Zeros<T>(Index{rows} * (count + 1));
    const T unused = 0;
    const int il = first + 1, iu = last + 1;
    int found_count = 0, info = 0;
    bdsvdx(uplo_, "V", "I", &n_, d_, e_, &unused, &unused, &il, &iu, &found_count, found, vectors,
           &rows, work, iwork, &info, kLetter, kLetter, kLetter);
    if (info != 0 || found_count != count) return false;
    for (Index j = 0; j < count; ++j) std::copy_n(vectors + j * rows, rows, z + j * ldz);
    return true;
  }

  int DivideAndConquer(int first, int last, T* z, Index ldz, int* iwork) {
    Load();
    const Index n = n_;
    T* work = Zeros<T>(3 * n * n + 6 * n);
    T* u = Zeros<T>(n * n);
    T* vt = Zeros<T>(n * n);
    int info = 0;
    lapack::bdsdc<T>(uplo_, "I", &n_, d_, e_, u, &n_, vt, &n_, work, iwork, work, iwork, &info,
                     kLetter, kLetter);
    for (Index j = first; j <= last; ++j, z += ldz) {
      std::copy_n(u + j * n, n, z);
      for (Index i = 0; i < n; ++i) z[n + i] = vt[j + i * n];
    }
    return info;
  }

 private:
  // Every solver destroys its copy.
  void Load() {
    for (int i = 0; i < n_; ++i) d_[i] = std::ldexp(given_d_[i], -exponent_);
    for (int i = 0; i + 1 < n_; ++i) e_[i] = std::ldexp(given_e_[i], -exponent_);
  }

  const char* uplo_;
  int n_;
  const T *given_d_, *given_e_;
  T *d_, *e_;
  int exponent_ = 0;
};

template <typename T, typename Original>
void Bdsvdx(Original original, const char* uplo, const char* jobz, const char* range, const int* n,
            const T* d, const T* e, const T* vl, const T* vu, const int* il, const int* iu, int* ns,
            T* s, T* z, const int* ldz, T* work, int* iwork, int* info, std::size_t /*length*/,
            std::size_t /*length*/, std::size_t /*length*/) {
  *ns = *info = 0;
  if (*n == 0) return;
  ScaledBidiagonal<T> b(uplo, *n, d, e);
  T* values = Zeros<T>(*n);
  *info = b.FindValues(values, work);
  std::fill_n(s, *n, T{0});
  if (*info != 0) return;

  const auto count_above = [&](T bound) {
    return static_cast<int>(
        std::count_if(values, values + *n, [&](T value) { return b.Unscaled(value) > bound; }));
  };
  const int first = *range == 'V' ? count_above(*vu) : *range == 'I' ? *il - 1 : 0;
  const int last = (*range == 'V' ? count_above(*vl) : *range == 'I' ? *iu : *n) - 1;
  *ns = last - first + 1;
  for (int i = 0; i < *ns; ++i) s[i] = b.Unscaled(values[first + i]);
  if (*jobz == 'V' && *ns > 0 &&
      !b.TryInverseIteration(original, values, first, last, z, *ldz, work, iwork)) {
    *info = b.DivideAndConquer(first, last, z, *ldz, iwork);
  }
  std::fill_n(iwork, *n, 0);
}

const Repair kBdsvdx("bdsvdx", CanIntercept);

}  // namespace

INTERCEPT(sbdsvdx_, Bdsvdx<float>)
INTERCEPT(dbdsvdx_, Bdsvdx<double>)

}  // namespace lapack_native
