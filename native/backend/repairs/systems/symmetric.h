// A symmetric or Hermitian matrix, seen so that one algorithm serves either stored triangle.
#pragma once

#include <type_traits>
#include <utility>

#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/second_attempt.h"
#include "backend/repairs/common/triangle.h"

namespace lapack_native {

enum Symmetry { kSymmetric, kHermitian };

// Its lower triangle is the stored one. An upper one is transposed, or if `reversed` is counted
// from its far end, which turns U D U' into L D L'.
template <typename Element>
struct Symmetric {
  using T = std::remove_const_t<Element>;

  StoredTriangle<Element> stored;
  Symmetry symmetry;
  bool reversed;

  Index order() const { return stored.order; }

  // Converts between our indices and the caller's, either way.
  Index Place(Index i) const { return reversed ? order() - 1 - i : i; }

  T Mirror(T value) const { return symmetry == kHermitian ? Conjugate(value) : value; }

  // For i >= j.
  Element& Cell(Index i, Index j) const {
    return stored.upper && !reversed ? stored(j, i) : stored(Place(i), Place(j));
  }

  T At(Index i, Index j) const {
    if (i == j && symmetry == kHermitian) return std::real(Cell(i, i));
    return i >= j ? Cell(i, j) : Mirror(Cell(j, i));
  }

  void Set(Index i, Index j, T value) const {
    if (i == j && symmetry == kHermitian) value = std::real(value);
    (i >= j ? Cell(i, j) : Cell(j, i)) = i >= j ? value : Mirror(value);
  }

  Stretch<Element> StoredColumn(Index j) const {
    return {&stored(stored.FirstRow(j), j), stored.EndRow(j) - stored.FirstRow(j)};
  }

  // The row and size of the largest element of column j, from row `first` and off the diagonal.
  std::pair<Index, RealOf<T>> LargestInColumn(Index j, Index first) const {
    std::pair<Index, RealOf<T>> largest{first, 0};
    for (Index i = first; i < order(); ++i) {
      if (i != j && LargerPart(At(i, j)) > largest.second) largest = {i, LargerPart(At(i, j))};
    }
    return largest;
  }

  // Exchanges rows and columns i and j, leaving out the columns before `first`.
  void Exchange(Index i, Index j, Index first) const {
    if (i == j) return;
    for (Index k = first; k < order(); ++k) {
      if (k == i || k == j) continue;
      const T held = At(i, k);
      Set(i, k, At(j, k));
      Set(j, k, held);
    }
    std::swap(Cell(i, i), Cell(j, j));
    Set(i, j, At(j, i));
  }
};

// Whether a pivot needs division, or shows that an earlier step overflowed.
template <typename T>
bool IsBadPivot(T pivot) {
  return HasPoorReciprocal(pivot) || !IsFinite(pivot);
}

}  // namespace lapack_native
