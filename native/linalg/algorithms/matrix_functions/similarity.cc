// ?gebal is not enough here: it isolates single eigenvalues but not blocks, leaves triangular
// matrices unscaled, and stalls on banded ones.
#include "linalg/algorithms/matrix_functions/similarity.h"

#include <numeric>

namespace lapack_native {
namespace {

constexpr double kNothing = -std::numeric_limits<double>::infinity();

// Tarjan's strongly connected components, of the graph that leads from a column to its rows.
void FindBlocks(Task& task, const Matrix<double>& sizes, Similarity& found) {
  const auto n = static_cast<int>(found.n);
  int* const visit = task.NewArray<int>(5 * found.n);
  int* const lowest = visit + n;
  int* const next_row = lowest + n;
  int* const path = next_row + n;
  int* const waiting = path + n;
  std::fill_n(visit, 3 * n, 0);
  int visits = 0;
  int depth = 0;
  int count = 0;
  int placed = 0;
  const auto enter = [&](int j) {
    visit[j] = lowest[j] = ++visits;
    path[depth++] = waiting[count++] = j;
  };
  for (int root = 0; root < n; ++root) {
    if (visit[root] == 0) enter(root);
    while (depth > 0) {
      const int j = path[depth - 1];
      int& i = next_row[j];
      for (; i < n && (sizes(i, j) == 0 || visit[i] != 0); ++i) {
        if (sizes(i, j) != 0) lowest[j] = std::min(lowest[j], lowest[i]);
      }
      if (i < n) {
        enter(i);
        continue;
      }
      --depth;
      if (lowest[j] != visit[j]) continue;
      const int start = placed;
      while (lowest[j] <= n) {
        found.order[placed++] = waiting[--count];
        lowest[waiting[count]] = n + 1;
      }
      std::sort(found.order + start, found.order + placed);
      found.starts[++found.blocks] = placed;
    }
  }
}

// Whether some row of the block is far larger or smaller than its column.
bool IsLopsided(Task& task, const Matrix<double>& sizes, const int* members, Index n,
                double tolerated) {
  double* const rows = task.NewArray<double>(2 * n);
  double* const cols = rows + n;
  std::fill_n(rows, 2 * n, tolerated);
  for (Index j = 0; j < n; ++j) {
    double most = tolerated;
    for (Index i = 0; i < n; ++i) {
      const double size = sizes(members[i], members[j]);
      rows[i] = std::max(rows[i], size);
      most = std::max(most, size);
    }
    cols[j] = most;
  }
  for (Index i = 0; i < n; ++i) {
    if (std::max(rows[i], cols[i]) / 4 > std::min(rows[i], cols[i])) return true;
  }
  return false;
}

// Balances an irreducible block. All sizes are base-2 logarithms, which cannot overflow.
class Balancer {
 public:
  Balancer(Task& task, const Matrix<double>& sizes, const int* members, Index n, double tolerated)
      : n_(n),
        logs_(task.New<double>(n, n)),
        floors_(task.NewArray<double>(n)),
        shifts_(task.NewArray<double>(n)) {
    ForEachCell(logs_, {},
                [&](Index i, Index j) { logs_(i, j) = std::log2(sizes(members[i], members[j])); });
    double diagonal = kNothing;
    for (Index i = 0; i < n; ++i) {
      // Nothing is gained by shrinking an entry far below the diagonal beside it.
      floors_[i] = std::max(logs_(i, i) - 4, std::log2(tolerated));
      diagonal = std::max(diagonal, logs_(i, i));
      logs_(i, i) = kNothing;
      shifts_[i] = 0;
    }
    const double before = LargestScaled();
    EvenOutPairs(task);
    if (LargestScaled() > before) std::fill_n(shifts_, n, 0);
    EvenOutLines();
    // Along a long band the scales multiply until entries that matter underflow. Only a much
    // smaller norm is worth that risk.
    if (Range() > kSafeSpread && before < std::max(diagonal, LargestScaled()) + 4)
      std::fill_n(shifts_, n, 0);
  }

  // Returns their range.
  int WriteExponents(int* exponents) const {
    const double range = Range();
    if (range < 3) return 0;
    const double middle = *std::min_element(shifts_, shifts_ + n_) + range / 2;
    for (Index i = 0; i < n_; ++i)
      exponents[i] = static_cast<int>(std::lround(shifts_[i] - middle));
    return static_cast<int>(std::ceil(range));
  }

 private:
  double Range() const {
    const auto [least, most] = std::minmax_element(shifts_, shifts_ + n_);
    return *most - *least;
  }
  double Scaled(Index i, Index j) const { return logs_(i, j) + shifts_[j] - shifts_[i]; }
  double LargestScaled() const {
    double most = kNothing;
    ForEachCell(logs_, {}, [&](Index i, Index j) { most = std::max(most, Scaled(i, j)); });
    return most;
  }

  // Equates mirrored entries along the spanning tree of the largest pairs, which Prim's algorithm
  // grows. This settles at once a band along which EvenOutLines would creep.
  void EvenOutPairs(Task& task) {
    auto* const pair = task.NewArray<double>(n_);
    int* const parent = task.NewArray<int>(n_);
    int* const left = task.NewArray<int>(n_);
    std::fill_n(pair, n_, kNothing);
    std::iota(left, left + n_, 0);
    for (int* end = left + n_; end != left;) {
      std::iter_swap(std::max_element(left, end, [&](int a, int b) { return pair[a] < pair[b]; }),
                     end - 1);
      const int j = *--end;
      if (pair[j] != kNothing) {
        const int i = parent[j];
        const double allowed = std::max(pair[j], std::min(floors_[i], floors_[j]));
        shifts_[j] =
            shifts_[i] + std::min(std::max(0.0, logs_(j, i) - allowed), allowed - logs_(i, j));
      }
      for (const int* k = left; k != end; ++k) {
        const double mean = (logs_(j, *k) + logs_(*k, j)) / 2;
        if (mean <= pair[*k]) continue;
        pair[*k] = mean;
        parent[*k] = j;
      }
    }
  }

  // Osborne's iteration in the maximum norm. A long cycle takes about n^2 sweeps, so they are
  // limited to about the cost of the work that follows.
  void EvenOutLines() {
    const auto cells = static_cast<double>(n_ * n_);
    for (Index sweep = 0; sweep < 30 + n_ + (Index{1} << 24) / (n_ * n_); ++sweep) {
      double moved = 0;
      for (Index i = 0; i < n_; ++i) {
        double row = kNothing;
        double col = kNothing;
        for (Index j = 0; j < n_; ++j) {
          row = std::max(row, Scaled(i, j));
          col = std::max(col, Scaled(j, i));
        }
        const double excess = std::max(row, col) - std::max((row + col) / 2, floors_[i]);
        if (excess <= 0) continue;
        shifts_[i] += row > col ? excess : -excess;
        moved = std::max(moved, excess);
      }
      if (moved * cells < 1) return;
    }
  }

  Index n_;
  Matrix<double> logs_;
  double* floors_;
  double* shifts_;
};

// Shifts each block until what lies above it is not far larger than the largest block.
void ShrinkCouplings(const Matrix<double>& sizes, const Similarity& found, Tolerated tolerated) {
  const auto scaled = [&](Index i, Index j) {
    return Shifted(sizes(found.order[i], found.order[j]), found.exponents[j] - found.exponents[i]);
  };
  double largest = tolerated.anywhere;
  for (Index block = 0; block < found.blocks; ++block) {
    for (Index j = found.starts[block]; j < found.starts[block + 1]; ++j) {
      for (Index i = found.starts[block]; i < found.starts[block + 1]; ++i)
        largest = std::max(largest, scaled(i, j));
    }
  }
  const double limit = std::max(256 * largest, tolerated.between_blocks);
  if (limit == 0 || std::isinf(limit)) return;
  for (Index block = 1; block < found.blocks; ++block) {
    const Index start = found.starts[block];
    int excess = 0;
    for (Index j = start; j < found.starts[block + 1]; ++j) {
      for (Index i = 0; i < start; ++i) {
        if (scaled(i, j) <= limit) continue;
        excess = std::max(excess, std::ilogb(sizes(found.order[i], found.order[j])) +
                                      found.exponents[j] - found.exponents[i] - std::ilogb(limit));
      }
    }
    for (Index j = start; j < found.starts[block + 1]; ++j) found.exponents[j] -= excess;
  }
}

// Ruiz's iteration, which halves the error of each exponent in a sweep.
void Weigh(const Matrix<double>& b, double* weights, double* largest) {
  const Index n = b.rows;
  std::fill_n(weights, n, 1.0);
  for (int sweep = 0; sweep < 40; ++sweep) {
    std::fill_n(largest, n, std::numeric_limits<double>::denorm_min());
    ForEachCell(b, {}, [&](Index i, Index j) {
      const double size = sweep == 0 ? b(i, j) : b(i, j) / weights[i] / weights[j];
      largest[i] = std::max(largest[i], size);
      largest[j] = std::max(largest[j], size);
    });
    for (Index i = 0; i < n; ++i) weights[i] *= std::sqrt(largest[i]);
    const auto [least, most] = std::minmax_element(largest, largest + n);
    if (*most / 4 > *least) continue;
    if (sweep == 0) std::fill_n(weights, n, std::sqrt(*most));
    return;
  }
}

}  // namespace

Similarity FindSimilarity(Task& task, const Matrix<double>& sizes, Tolerated tolerated) {
  const Index n = sizes.rows;
  int* const memory = task.NewArray<int>(3 * n + 1);
  std::fill_n(memory, 3 * n + 1, 0);
  Similarity found{n, memory, memory + n, 0, memory + 2 * n, 0};
  const int mark = task.Mark();
  FindBlocks(task, sizes, found);
  for (Index block = 0; block < found.blocks; ++block) {
    task.Release(mark);
    const int* const members = found.order + found.starts[block];
    const Index size = found.Size(block);
    if (size == 1 || !IsLopsided(task, sizes, members, size, tolerated.anywhere)) continue;
    const Balancer balancer(task, sizes, members, size, tolerated.anywhere);
    found.spread =
        std::max(found.spread, balancer.WriteExponents(found.exponents + found.starts[block]));
  }
  task.Release(mark);
  if (found.blocks > 1) ShrinkCouplings(sizes, found, tolerated);
  return found;
}

double* WeighAndSort(Task& task, const Matrix<double>& sizes, const Similarity& similarity) {
  struct Line {
    double weight;
    int source, exponent;
  };
  const Index n = similarity.n;
  auto* const weights = task.NewArray<double>(n);
  const int mark = task.Mark();
  const Matrix<double> b = task.New<double>(n, n);
  auto* const spare = task.NewArray<double>(n);
  auto* const lines = task.NewArray<Line>(n);
  Apply(similarity, similarity, sizes, b);
  for (Index block = 0; block < similarity.blocks; ++block) {
    const Index start = similarity.starts[block];
    const Index end = similarity.starts[block + 1];
    Weigh(similarity.Block(b, block), weights + start, spare);
    for (Index i = start; i < end; ++i)
      lines[i] = {weights[i], similarity.order[i], similarity.exponents[i]};
    std::sort(lines + start, lines + end, [](const Line& first, const Line& second) {
      return first.weight != second.weight ? first.weight > second.weight
                                           : first.source < second.source;
    });
    for (Index i = start; i < end; ++i) {
      weights[i] = lines[i].weight;
      similarity.order[i] = lines[i].source;
      similarity.exponents[i] = lines[i].exponent;
    }
  }
  task.Release(mark);
  return weights;
}

}  // namespace lapack_native
