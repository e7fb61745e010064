// Goto's method: a block of A is packed to stay in the second cache and a few columns of B in the
// first, and a tile of C is summed in registers.
#include "backend/simd/product.h"

#include <algorithm>

#include "backend/simd/columns.h"

namespace lapack_native::simd {
namespace {

// Eight sums, which leaves room for the operands among the sixteen registers of x86-64.
constexpr int kTileVectors = 2;
constexpr int kTileParts = 4;
// The real and imaginary parts of B have sums of their own.
template <typename T>
constexpr int kTileColumns = kTileParts / (kIsComplex<T> ? 2 : 1);
template <typename T>
constexpr int kTileRows = kTileVectors* kLanes<T>;

constexpr int kMostDepth = 256;
constexpr int kBlockBytes = 256 << 10;
// Enough to use whole cache lines of a transposed B.
constexpr int kPackedColumns = 16;

// Lays `rows` rows of A out in strips of kHeight, each column by column. The last is padded with 0.
template <int kHeight, typename T>
NOT_INLINED void Pack(int rows, int depth, View<const T> a, T* packed) {
  const int whole = rows - rows % kHeight;
  if (a.down == 1) {
    constexpr int kStreams = 8;
    for (int left = 0; left < depth; left += kStreams) {
      const int count = std::min(kStreams, depth - left);
      for (int top = 0; top < whole; top += kHeight) {
        const T* from = a.data + left * a.across + top;
        T* to = packed + top * depth + left * kHeight;
        NOT_UNROLLED
        for (int p = 0; p < count; ++p, from += a.across, to += kHeight) {
          for (int i = 0; i < kHeight; i += kLanes<T>) Store(to + i, Load(from + i));
        }
      }
    }
  } else {
    for (int top = 0; top < whole; top += kHeight) {
      const T* from = a.data + top * a.down;
      T* to = packed + top * depth;
      NOT_UNROLLED
      for (int p = 0; p < depth; ++p, from += a.across, to += kHeight) {
        for (int i = 0; i < kHeight; ++i) to[i] = from[i * a.down];
      }
    }
  }
  T* end = packed + whole * depth;
  for (int p = 0; whole < rows && p < depth; ++p) {
    for (int i = whole; i < whole + kHeight; ++i) *end++ = i < rows ? a.Stored(i, p) : T{0};
  }
  if constexpr (kIsComplex<T>) {
    const auto signs = Pairs(RealOf<T>{1}, RealOf<T>{-1});
    for (T* at = packed; a.conjugated && at < end; at += kLanes<T>) Store(at, signs * Load(at));
  }
}

// Adds to `count` whole tiles of C, one below the other. The engine optimises a function only
// between calls, so the work is here and not in a loop that runs once.
template <typename T>
NOT_INLINED void AddTiles(int count, int depth, const T* alpha, const T* a, const T* strip, T* c,
                          int ldc) {
  for (; count > 0; --count, c += kTileRows<T>) {
    Vector<T> sums[kTileParts][kTileVectors] = {};
    const auto* b = reinterpret_cast<const RealOf<T>*>(strip);
    const auto* const end = b + depth * kTileParts;
    NOT_UNROLLED
    do {
      for (int j = 0; j < kTileParts; ++j) {
        for (int i = 0; i < kTileVectors; ++i) sums[j][i] += Load(a + i * kLanes<T>) * b[j];
      }
      a += kTileRows<T>;
      b += kTileParts;
    } while (b != end);
    const Factor<T> factor(*alpha);
    const auto real = std::real(*alpha);
    // An infinite sum times an imaginary part of 0 would be NaN.
    const bool is_real = std::imag(*alpha) == 0;
    UNROLLED
    for (int j = 0; j < kTileColumns<T>; ++j) {
      for (int i = 0; i < kTileVectors; ++i) {
        T* to = c + j * ldc + i * kLanes<T>;
        Vector<T> sum = sums[j][i];
        if constexpr (kIsComplex<T>) {
          const auto signs = Pairs(RealOf<T>{-1}, RealOf<T>{1});
          sum = sums[2 * j][i] + signs * WithPartsSwapped(sums[2 * j + 1][i]);
        }
        Store(to, Load(to) + (is_real ? real * sum : factor * sum));
      }
    }
  }
}

// Adds to up to kTileColumns columns of C. Their first meets the diagonal in row `diagonal`.
template <typename T>
void AddStrip(int rows, int columns, int depth, T alpha, const T* a, const T* b, View<T> c,
              Part part, int diagonal) {
  constexpr int kRows = kTileRows<T>;
  const auto begin = [&](int j) { return part == Part::kLower ? std::max(0, diagonal + j) : 0; };
  const auto end = [&](int j) {
    return part == Part::kUpper ? std::min(rows, diagonal + j + 1) : rows;
  };
  for (int top = begin(0) / kRows * kRows; top < end(columns - 1);) {
    const bool is_inside = columns == kTileColumns<T> && top >= begin(columns - 1);
    const int whole = is_inside ? (end(0) - top) / kRows : 0;
    if (whole > 0) {
      AddTiles(whole, depth, &alpha, a + top * depth, b, &c.Stored(top, 0), c.across);
      top += whole * kRows;
      continue;
    }
    T tile[kTileColumns<T> * kRows] = {};
    AddTiles(1, depth, &alpha, a + top * depth, b, tile, kRows);
    for (int j = 0; j < columns; ++j) {
      NOT_UNROLLED
      for (int i = std::max(top, begin(j)); i < std::min(top + kRows, end(j)); ++i)
        c.Stored(i, j) += tile[j * kRows + i - top];
    }
    top += kRows;
  }
}

// The size of equal pieces of `total`, each a multiple of `unit`, as is `most`.
int EvenPiece(int total, int most, int unit) {
  const int pieces = (total - 1) / most + 1;
  return ((total - 1) / pieces / unit + 1) * unit;
}

template <typename T>
void AddPacked(int m, int n, int k, T alpha, View<const T> a, View<const T> b, View<T> c,
               Part part) {
  constexpr int kBlock = kBlockBytes / sizeof(T);
  Buffer<T, kBlock> packed_a;
  Buffer<T, kMostDepth * kPackedColumns> packed_b;
  const int step = EvenPiece(k, kMostDepth * 8 / std::max<int>(8, sizeof(T)), 1);
  const int height = EvenPiece(m, kBlock / step / kTileRows<T> * kTileRows<T>, kTileRows<T>);
  for (int p = 0; p < k; p += step) {
    const int depth = std::min(step, k - p);
    for (int top = 0; top < m; top += height) {
      const int rows = std::min(height, m - top);
      Pack<kTileRows<T>>(rows, depth, a.From(top, p), packed_a.data());
      const int right = part == Part::kLower ? top + rows : n;
      for (int left = part == Part::kUpper ? top : 0; left < right; left += kPackedColumns) {
        const int columns = std::min(kPackedColumns, right - left);
        Pack<kTileColumns<T>>(columns, depth, b.From(p, left).Transposed(), packed_b.data());
        for (int j = 0; j < columns; j += kTileColumns<T>) {
          AddStrip(rows, std::min(kTileColumns<T>, columns - j), depth, alpha, packed_a.data(),
                   packed_b.data() + j * depth, c.From(top, left + j), part, left + j - top);
        }
      }
    }
  }
}

// With one column of B, packing A would cost more than the product. False if it is conjugated.
template <typename T>
bool AddToColumn(int m, int k, T alpha, View<const T> a, View<const T> b, View<T> c) {
  if (b.conjugated) return false;
  if (a.down == 1 && !a.conjugated) {
    AddColumns(m, k, alpha, a.data, a.across, b.data, b.down, c.data, c.down);
    return true;
  }
  if (a.across != 1) return false;
  AddProjections(k, m, alpha, a.data, a.down, a.conjugated, b.data, b.down, c.data, c.down);
  return true;
}

}  // namespace

template <typename T>
void AddProduct(int m, int n, int k, T alpha, View<const T> a, View<const T> b, View<T> c,
                Part part) {
  if (m == 0 || n == 0 || k == 0) return;
  if (n == 1 && AddToColumn(m, k, alpha, a, b, c)) return;
  if (m == 1 && AddToColumn(n, k, alpha, b.Transposed(), a.Transposed(), c.Transposed())) return;
  if (c.down == 1) return AddPacked(m, n, k, alpha, a, b, c, part);
  if (part != Part::kAll) part = part == Part::kLower ? Part::kUpper : Part::kLower;
  AddPacked(n, m, k, alpha, b.Transposed(), a.Transposed(), c.Transposed(), part);
}

#define INSTANTIATE(T) \
  template void AddProduct(int, int, int, T, View<const T>, View<const T>, View<T>, Part);
INSTANTIATE(float)
INSTANTIATE(double)
INSTANTIATE(Complex64)
INSTANTIATE(Complex128)

}  // namespace lapack_native::simd
