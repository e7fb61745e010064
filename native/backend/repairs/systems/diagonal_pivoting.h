// L D L' with pivots of order 1 and 2, in LAPACK's formats. It is slow, and only ever divides.
#pragma once

#include <array>
#include <cstdlib>
#include <type_traits>
#include <utility>

#include "backend/repairs/systems/symmetric.h"

namespace lapack_native {

// Of ?sytrf, ?sytrf_rook and ?sytrf_rk. The last applies each exchange to all of L, and keeps the
// elements beside the diagonal of D in an array of their own.
enum Pivoting { kBunchKaufman, kRook, kRookApart };

// With a const `Element` it only reads factors.
template <typename Element>
struct DiagonalPivoting {
  using T = std::remove_const_t<Element>;
  using Pivot = std::conditional_t<std::is_const_v<Element>, const int, int>;
  using Pair = std::array<T, 2>;

  Symmetric<Element> a;
  Pivoting pivoting;
  Pivot* pivots;
  Element* couplings;

  DiagonalPivoting(const StoredTriangle<Element>& stored, Symmetry symmetry, Pivoting method,
                   Pivot* ipiv, Element* e = nullptr)
      : a{stored, symmetry, stored.upper}, pivoting(method), pivots(ipiv), couplings(e) {}

  // Counted from 1, or 0.
  template <typename Test>
  int FindPivot(Test test) const {
    for (Index k = 0; k < a.order(); k += BlockAt(k)) {
      if (test(a.At(k, k)) || (BlockAt(k) == 2 && (test(Coupling(k)) || test(a.At(k + 1, k + 1)))))
        return static_cast<int>(a.Place(k) + 1);
    }
    return 0;
  }

  bool NeedsDivision() const {
    return FindPivot([](T d) { return HasPoorReciprocal(d); }) != 0;
  }

  int FirstBadPivot() const {
    return FindPivot([](T d) { return IsBadPivot(d); });
  }

  int FirstZeroPivot() const {
    for (Index k = 0; k < a.order(); k += BlockAt(k)) {
      if (BlockAt(k) == 1 && a.At(k, k) == T{0}) return static_cast<int>(a.Place(k) + 1);
    }
    return 0;
  }

  // Returns info.
  int Factor() const {
    int info = 0;
    for (Index k = 0; k < a.order(); k += BlockAt(k)) {
      const Index size = BringPivotTo(k);
      for (Index i = k; i < k + size; ++i) a.Set(i, i, a.At(i, i));
      if (pivoting == kRookApart) {
        couplings[a.Place(k + size - 1)] = 0;
        if (size == 2) couplings[a.Place(k)] = std::exchange(a.Cell(k + 1, k), T{0});
      }
      if (size == 2 || LargerPart(a.At(k, k)) > 0) {
        Eliminate(k, size);
      } else if (info == 0) {
        info = static_cast<int>(a.Place(k) + 1);
      }
    }
    return info;
  }

  void Solve(T* b) const {
    const Index n = a.order();
    const auto x = [&](Index i) -> T& { return b[a.Place(i)]; };
    const auto exchange = [&](Index i) { std::swap(x(i), x(PartnerOf(i))); };
    // The first row of a block that is exchanged when the block is reached.
    const auto first_exchanged = [&](Index k, Index end) {
      return pivoting == kRook ? k : pivoting == kBunchKaufman ? end - 1 : end;
    };
    for (Index i = 0; pivoting == kRookApart && i < n; ++i) exchange(i);
    for (Index k = 0, end = 0; k < n; k = end) {
      end = k + BlockAt(k);
      for (Index i = first_exchanged(k, end); i < end; ++i) exchange(i);
      for (Index j = k; j < end; ++j) {
        for (Index i = end; i < n; ++i) x(i) -= Times(a.Cell(i, j), x(j));
      }
      const Pair solved = DivideByBlock(k, end - k, {x(k), x(end - 1)});
      for (Index j = k; j < end; ++j) x(j) = solved[j - k];
    }
    for (Index end = n, k = 0; end > 0; end = k) {
      k = end - (end > 1 && pivots[a.Place(end - 1)] < 0 ? 2 : 1);
      for (Index j = k; j < end; ++j) {
        for (Index i = end; i < n; ++i) x(j) -= Times(a.At(j, i), x(i));
      }
      for (Index i = end - 1; i >= first_exchanged(k, end); --i) exchange(i);
    }
    for (Index i = n - 1; pivoting == kRookApart && i >= 0; --i) exchange(i);
  }

 private:
  Index BlockAt(Index k) const { return pivots[a.Place(k)] < 0 && k + 1 < a.order() ? 2 : 1; }

  Index PartnerOf(Index i) const { return a.Place(std::abs(pivots[a.Place(i)]) - 1); }

  T Coupling(Index k) const {
    return pivoting == kRookApart ? couplings[a.Place(k)] : a.Cell(k + 1, k);
  }

  Pair DivideByBlock(Index k, Index size, Pair right) const {
    if (size == 1) return {Divide(right[0], a.At(k, k))};
    // Each equation is first divided by its element off the diagonal.
    const Pair off = {a.Mirror(Coupling(k)), Coupling(k)};
    const Pair diagonal = {Divide(a.At(k, k), off[0]), Divide(a.At(k + 1, k + 1), off[1])};
    right = {Divide(right[0], off[0]), Divide(right[1], off[1])};
    const T determinant = Times(diagonal[0], diagonal[1]) - T{1};
    return {Divide(Times(diagonal[1], right[0]) - right[1], determinant),
            Divide(Times(diagonal[0], right[1]) - right[0], determinant)};
  }

  // The rows that make the pivot. For one of order 1 they are the same.
  std::pair<Index, Index> ChoosePivot(Index k) const {
    // Bunch and Kaufman's (1 + sqrt(17)) / 8, which minimises the bound on growth.
    constexpr auto kShare = static_cast<RealOf<T>>(0.6403882032022076);
    const auto diagonal = LargerPart(a.At(k, k));
    auto [row, largest] = a.LargestInColumn(k, k);
    if (!(diagonal < kShare * largest)) return {k, k};
    for (Index column = k;;) {
      const auto [next_row, next_largest] = a.LargestInColumn(row, k);
      if (pivoting == kBunchKaufman && diagonal > 0 &&
          diagonal >= kShare * largest * (largest / next_largest)) {
        return {k, k};
      }
      if (!(LargerPart(a.At(row, row)) < kShare * next_largest)) return {row, row};
      if (pivoting == kBunchKaufman || next_largest <= largest) return {column, row};
      column = std::exchange(row, next_row);
      largest = next_largest;
    }
  }

  // Returns its order.
  Index BringPivotTo(Index k) const {
    const auto [first, second] = ChoosePivot(k);
    const auto number = [&](Index row) { return static_cast<int>(a.Place(row) + 1); };
    const Index first_column = pivoting == kRookApart ? 0 : k;
    a.Exchange(k, first, first_column);
    pivots[a.Place(k)] = number(first);
    if (first == second) return 1;
    a.Exchange(k + 1, second, first_column);
    pivots[a.Place(k)] = -number(pivoting == kBunchKaufman ? second : first);
    pivots[a.Place(k + 1)] = -number(second);
    return 2;
  }

  void Eliminate(Index k, Index size) const {
    for (Index j = k + size; j < a.order(); ++j) {
      const Pair factors = DivideByBlock(k, size, {a.At(k, j), a.At(k + size - 1, j)});
      for (Index c = 0; c < size; ++c) {
        for (Index i = j; i < a.order(); ++i) a.Cell(i, j) -= Times(a.Cell(i, k + c), factors[c]);
        a.Set(k + c, j, factors[c]);
      }
    }
  }
};

}  // namespace lapack_native
