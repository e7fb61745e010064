// ?trmm and ?trsm. The triangle is halved until it is small, and what lies between the halves is a
// general product. No triangle is padded with zeros, which would turn an Infinity into NaN.
#include <algorithm>
#include <cstddef>

#include "backend/simd/columns.h"
#include "backend/simd/kernel.h"
#include "backend/simd/product.h"

namespace lapack_native::simd {
namespace {

enum class Job { kMultiply, kSolve };

constexpr int kSmallOrder = 32;

// Columns of B are copied side by side, so that a row of them is this many vectors.
constexpr int kRowVectors = 4;
template <typename T>
constexpr int kPanelColumns = kRowVectors* kLanes<T>;

template <typename T>
struct Triangle {
  View<const T> elements;
  bool is_lower, has_unit_diagonal;

  Triangle From(int i) const { return {elements.From(i, i), is_lower, has_unit_diagonal}; }
};

// Both the lower triangle and the panel lie by rows. A complex solve is given the reciprocals of
// the diagonal; the repair solve-extreme-pivots keeps those that have none from coming here.
template <Job kJob, typename T>
NOT_INLINED void ApplyToPanel(int order, const T* lower, bool has_unit_diagonal, T* panel) {
  for (int step = 0; step < order; ++step) {
    const int i = kJob == Job::kSolve ? step : order - 1 - step;
    const T* weights = lower + i * order;
    T* own = panel + i * kPanelColumns<T>;
    Vector<T> row[kRowVectors];
    for (int v = 0; v < kRowVectors; ++v) row[v] = Load(own + v * kLanes<T>);
    const auto apply_diagonal = [&] {
      if (has_unit_diagonal) return;
      for (Vector<T>& each : row) {
        if constexpr (kJob == Job::kSolve && !kIsComplex<T>) {
          each /= weights[i];
        } else {
          each = Factor<T>(weights[i]) * each;
        }
      }
    };
    if (kJob == Job::kMultiply) apply_diagonal();
    NOT_UNROLLED
    for (int j = 0; j < i; ++j) {
      const Factor<T> weight(weights[j]);
      for (int v = 0; v < kRowVectors; ++v) {
        const Vector<T> term = weight * Load(panel + j * kPanelColumns<T> + v * kLanes<T>);
        row[v] = kJob == Job::kSolve ? row[v] - term : row[v] + term;
      }
    }
    if (kJob == Job::kSolve) apply_diagonal();
    for (int v = 0; v < kRowVectors; ++v) Store(own + v * kLanes<T>, row[v]);
  }
}

// Copies up to kPanelColumns columns of B to a panel, or back.
template <bool kToPanel, typename T>
void CopyPanel(int order, int columns, View<T> b, T* panel) {
  const auto copy = [](T& in_b, T& in_panel) { kToPanel ? in_panel = in_b : in_b = in_panel; };
  T* row = b.data;
  NOT_UNROLLED
  for (int i = 0; i < order; ++i, row += b.down, panel += kPanelColumns<T>) {
    if (columns < kPanelColumns<T>) {
      NOT_UNROLLED
      for (int j = 0; j < columns; ++j) copy(row[j * b.across], panel[j]);
    } else if (b.across == 1) {
      for (int j = 0; j < kPanelColumns<T>; j += kLanes<T>)
        kToPanel ? Store(panel + j, Load(row + j)) : Store(row + j, Load(panel + j));
    } else {
      for (int j = 0; j < kPanelColumns<T>; ++j) copy(row[j * b.across], panel[j]);
    }
  }
}

template <Job kJob, typename T>
NOT_INLINED void ApplySmall(int order, int columns, Triangle<T> triangle, View<T> b) {
  View<const T> a = triangle.elements;
  // An upper triangle is a lower one, read from its far corner.
  if (!triangle.is_lower) {
    a = {&a.Stored(order - 1, order - 1), -a.down, -a.across, a.conjugated};
    b = {&b.Stored(order - 1, 0), -b.down, b.across};
  }
  Buffer<T, kSmallOrder * kSmallOrder> lower;
  for (int i = 0; i < order; ++i) {
    T* row = lower.data() + i * order;
    for (int j = 0; j < i; ++j) row[j] = a(i, j);
    if (triangle.has_unit_diagonal) continue;
    row[i] = kJob == Job::kSolve && kIsComplex<T> ? Reciprocal(a(i, i)) : a(i, i);
  }
  Buffer<T, kSmallOrder * kPanelColumns<T>> panel;
  for (int left = 0; left < columns; left += kPanelColumns<T>) {
    const int count = std::min(kPanelColumns<T>, columns - left);
    if (count < kPanelColumns<T>) std::fill_n(panel.data(), order * kPanelColumns<T>, T{0});
    CopyPanel<true>(order, count, b.From(0, left), panel.data());
    ApplyToPanel<kJob>(order, lower.data(), triangle.has_unit_diagonal, panel.data());
    CopyPanel<false>(order, count, b.From(0, left), panel.data());
  }
}

// B = A B, or B = A^-1 B.
template <Job kJob, typename T>
void Apply(int order, int columns, Triangle<T> a, View<T> b) {
  if (order <= kSmallOrder) return ApplySmall<kJob>(order, columns, a, b);
  struct Half {
    int start, size;
  };
  const int middle = (order + 15) / 16 * 8;
  const Half top{0, middle}, bottom{middle, order - middle};
  // The rows of `dependent` take in those of `free`, and not the other way.
  const Half free = a.is_lower ? top : bottom;
  const Half dependent = a.is_lower ? bottom : top;
  const auto apply = [&](Half half) {
    Apply<kJob>(half.size, columns, a.From(half.start), b.From(half.start, 0));
  };
  apply(kJob == Job::kSolve ? free : dependent);
  AddProduct(dependent.size, columns, free.size, T(kJob == Job::kSolve ? -1 : 1),
             a.elements.From(dependent.start, free.start), b.From(free.start, 0).ReadOnly(),
             b.From(dependent.start, 0));
  apply(kJob == Job::kSolve ? dependent : free);
}

template <Job kJob, typename T>
bool Triangular(const char* side, const char* uplo, const char* trans, const char* diag,
                const int* m, const int* n, const T* alpha, const T* a, const int* lda, T* b,
                const int* ldb, std::size_t, std::size_t, std::size_t, std::size_t) {
  const bool left = Letter(side) == 'L';
  const int order = left ? *m : *n;
  if (!IsOneOf(side, {'L', 'R'}) || !IsOneOf(uplo, {'U', 'L'}) ||
      !IsOneOf(trans, {'N', 'T', 'C'}) || !IsOneOf(diag, {'N', 'U'}) ||
      !IsMatrix(order, order, *lda) || !IsMatrix(*m, *n, *ldb) || *alpha == T{0})
    return false;
  // From the right, the transpose of the problem is one from the left.
  const auto op = Operand(a, *lda, Letter(trans));
  const bool is_lower = (Letter(uplo) == 'L') == (Letter(trans) == 'N');
  const Triangle<T> triangle{left ? op : op.Transposed(), is_lower == left, Letter(diag) == 'U'};
  RescaleMatrix(*m, *n, *alpha, b, *ldb);
  Apply<kJob>(order, left ? *n : *m, triangle, Operand(b, *ldb, left ? 'N' : 'T'));
  return true;
}

template <typename T>
constexpr auto kTrmm = Triangular<Job::kMultiply, T>;
template <typename T>
constexpr auto kTrsm = Triangular<Job::kSolve, T>;

}  // namespace

KERNEL(strmm_, kTrmm<float>)
KERNEL(dtrmm_, kTrmm<double>)
KERNEL(ctrmm_, kTrmm<Complex64>)
KERNEL(ztrmm_, kTrmm<Complex128>)
KERNEL(strsm_, kTrsm<float>)
KERNEL(dtrsm_, kTrsm<double>)
KERNEL(ctrsm_, kTrsm<Complex64>)
KERNEL(ztrsm_, kTrsm<Complex128>)

}  // namespace lapack_native::simd
