// Scales rows and columns by powers of two until no entry reaches 2, and some permutation puts
// entries of at least 1 on the diagonal (Olschowka and Neumaier). That is the determinant's largest
// term, so an entry that then underflows does not count. Scaling by the largest entries alone can
// flush a factor of the only term.
#pragma once

#include "linalg/algorithms/condition.h"

namespace lapack_native {

// The Hungarian method, on the exponents of the entries.
template <typename T>
class Matching {
 public:
  Matching(Task& task, const Matrix<T>& a)
      : scaling(EquilibratingScaling(task, a)),
        a_(a),
        n_(a.rows),
        column_of_(task.NewArray<Index>(n_)),
        row_of_(task.NewArray<Index>(n_)),
        reached_from_(task.NewArray<Index>(n_)),
        distances_(task.NewArray<int>(n_)),
        settled_(task.NewArray<bool>(n_)) {
    std::fill_n(column_of_, n_, kNone);
  }

  // False if every term of the determinant has a factor of 0.
  bool Complete() {
    for (Index j = 0; j < n_; ++j) {
      if (!Match(j)) return false;
    }
    return true;
  }

  const Scaling scaling;

 private:
  static constexpr Index kNone = -1;
  static constexpr int kUnreachable = INT_MAX;

  // Finds the path from this column to a free row that needs the least scaling, and applies that.
  bool Match(Index start) {
    std::fill_n(distances_, n_, kUnreachable);
    std::fill_n(settled_, n_, false);
    Index row = Nearest(start, 0);
    while (row != kNone && column_of_[row] != kNone) {
      settled_[row] = true;
      row = Nearest(column_of_[row], distances_[row]);
    }
    if (row == kNone) return false;
    scaling.cols[start] += distances_[row];
    for (Index i = 0; i < n_; ++i) {
      if (!settled_[i]) continue;
      scaling.rows[i] -= distances_[row] - distances_[i];
      scaling.cols[column_of_[i]] += distances_[row] - distances_[i];
    }
    row_of_[start] = kNone;
    while (row != kNone) {
      column_of_[row] = reached_from_[row];
      std::swap(row, row_of_[reached_from_[row]]);
    }
    return true;
  }

  // Extends the paths through column j, and returns the nearest open row; of equals, a free one.
  Index Nearest(Index j, int distance) {
    Index nearest = kNone;
    for (Index i = 0; i < n_; ++i) {
      if (settled_[i]) continue;
      if (const RealOf<T> size = LargerPart(a_(i, j)); size > 0) {
        const int through = distance - (std::ilogb(size) + scaling.rows[i] + scaling.cols[j]);
        if (through < distances_[i]) {
          distances_[i] = through;
          reached_from_[i] = j;
        }
      }
      if (distances_[i] == kUnreachable) continue;
      if (nearest == kNone || distances_[i] < distances_[nearest] ||
          (distances_[i] == distances_[nearest] && column_of_[nearest] != kNone)) {
        nearest = i;
      }
    }
    return nearest;
  }

  Matrix<T> a_;
  Index n_;
  Index* column_of_;
  Index* row_of_;
  Index* reached_from_;
  int* distances_;
  bool* settled_;
};

}  // namespace lapack_native
