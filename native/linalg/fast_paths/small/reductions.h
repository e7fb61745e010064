// Householder's reductions to triangular, tridiagonal and bidiagonal form. The reflectors are those
// that LAPACK would choose. Cells that a reduction clears are left meaningless, not 0.
#pragma once

#include "linalg/fast_paths/small/rows.h"

namespace lapack_native::small {

// I - scale v v^T. The vector is a row that is 0 before `first`, and 1 there.
struct Reflector {
  double* v;
  Index first;
  double scale;

  // Mixes the rows from `first` down, in the columns from `left` on.
  void ApplyOnTheLeft(Rows a, Index left) const {
    if (scale == 0) return;
    ForEachRun(left, a.length, [a, own = *this](Index at, auto width) {
      Vector sums[width] = {};
      own.AddRows(a, at, sums);
      for (int t = 0; t < width; ++t) sums[t] *= own.scale;
      for (Index i = own.first; i < a.count; ++i) {
        const double weight = own.v[i];
        for (int t = 0; t < width; ++t) VectorsOf(a[i])[at + t] -= sums[t] * weight;
      }
    });
  }

  // Mixes the columns from `first` on, in the rows from `top` down.
  void ApplyOnTheRight(Rows a, Index top) const {
    if (scale == 0) return;
    double weights[kLargestSide];
    for (Index i = top; i < a.count; ++i) weights[i] = scale * Dot(a[i], v, first, a.length);
    ForEachRun(first, a.length, [&](Index at, auto width) {
      Vector along[width];
      for (int t = 0; t < width; ++t) along[t] = VectorsOf(v)[at + t];
      for (Index i = top; i < a.count; ++i) {
        const double weight = weights[i];
        for (int t = 0; t < width; ++t) VectorsOf(a[i])[at + t] -= along[t] * weight;
      }
    });
  }

  // To the rows and columns from `first` on of a symmetric matrix, which stays exactly so.
  void ApplyOnBothSides(Rows a) const {
    if (scale == 0) return;
    alignas(64) double w[kLargestSide];
    const Reflector own = *this;
    ForEachRun(first, a.length, [&](Index at, auto width) {
      Vector sums[width] = {};
      own.AddRows(a, at, sums);
      for (int t = 0; t < width; ++t) VectorsOf(w)[at + t] = sums[t] * own.scale;
    });
    const double excess = scale / 2 * Dot(w, v, first, a.length);
    for (Index at = first / kLanes; at < a.vector_count(); ++at)
      VectorsOf(w)[at] -= VectorsOf(own.v)[at] * excess;
    ForEachRun(first, a.length, [&](Index at, auto width) {
      Vector vs[width], ws[width];
      for (int t = 0; t < width; ++t) {
        vs[t] = VectorsOf(own.v)[at + t];
        ws[t] = VectorsOf(w)[at + t];
      }
      for (Index i = own.first; i < a.count; ++i) {
        const double by_v = own.v[i], by_w = w[i];
        for (int t = 0; t < width; ++t) VectorsOf(a[i])[at + t] -= ws[t] * by_v + vs[t] * by_w;
      }
    });
  }

 private:
  template <int kWidth>
  void AddRows(Rows a, Index at, Vector (&sums)[kWidth]) const {
    for (Index i = first; i < a.count; ++i) {
      UNROLLED for (int t = 0; t < kWidth; ++t) sums[t] += VectorsOf(a[i])[at + t] * v[i];
    }
  }
};

// Those of one reduction. Reflector k starts at row k + `shift`.
class Reflectors {
 public:
  Reflectors(Task& task, Index count, Index length, Index shift)
      : vectors_(Rows::New(task, count, length)), shift_(shift) {}

  Index count() const { return vectors_.count; }
  Reflector operator[](Index k) const { return {vectors_[k], k + shift_, scales_[k]}; }

  // Makes reflector k from the elements `step` apart, and returns what it leaves of the first.
  double Aim(Index k, const double* x, Index step) {
    const Index first = k + shift_;
    double* v = vectors_[k];
    std::int64_t any = 0;
    double rest = 0;
    NOT_UNROLLED for (Index i = first + 1; i < vectors_.length; ++i) {
      const double element = v[i] = x[(i - first) * step];
      any |= BitsOfMagnitude(element);
      rest += element * element;
    }
    double head = *x, unit = 1;
    scales_[k] = 0;
    if (any == 0) return head;
    // The squares of a tiny column have underflowed.
    if (rest + head * head < 0x1p-900) {
      unit = 0x1p-600;
      head /= unit;
      for (Index i = first + 1; i < vectors_.length; ++i) v[i] /= unit;
      rest = Dot(v, v, first, vectors_.length);
    }
    const double image = -std::copysign(std::sqrt(rest + head * head), head);
    const double factor = 1 / (head - image);
    NOT_UNROLLED for (Index i = first + 1; i < vectors_.length; ++i) v[i] *= factor;
    v[first] = 1;
    scales_[k] = (image - head) / image;
    return image * unit;
  }

  // Writes the first columns of their product to `q`, which is all zeros.
  static void Multiply(const Reflectors* all, Rows q) {
    for (Index i = 0; i < q.length; ++i) q[i][i] = 1;
    for (Index k = all->count() - 1; k >= 0; --k) (*all)[k].ApplyOnTheLeft(q, k + all->shift_);
  }

 private:
  Rows vectors_;
  Index shift_;
  double scales_[kLargestSide];
};

// The diagonal of a tridiagonal or bidiagonal matrix, and the one beside it.
struct Diagonals {
  double main[kLargestSide], beside[kLargestSide];
};

inline void Triangularise(Rows a, Reflectors* left) {
  for (Index k = 0; k < left->count(); ++k) {
    const double corner = left->Aim(k, a[k] + k, a.stride);
    (*left)[k].ApplyOnTheLeft(a, k + 1);
    a[k][k] = corner;
  }
}

inline void Tridiagonalise(Rows a, Reflectors* both, Diagonals* form) {
  for (Index k = 0; k < a.count; ++k) {
    form->main[k] = a[k][k];
    if (k + 1 == a.count) return;
    form->beside[k] = both->Aim(k, a[k] + k + 1, 1);
    (*both)[k].ApplyOnBothSides(a);
  }
}

inline void Bidiagonalise(Rows a, Reflectors* left, Reflectors* right, Diagonals* form) {
  for (Index k = 0; k < a.count; ++k) {
    form->main[k] = left->Aim(k, a[k] + k, a.stride);
    if (k + 1 == a.count) return;
    (*left)[k].ApplyOnTheLeft(a, k + 1);
    form->beside[k] = right->Aim(k, a[k] + k + 1, 1);
    (*right)[k].ApplyOnTheRight(a, k + 1);
  }
}

}  // namespace lapack_native::small
