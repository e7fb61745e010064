// The sweep of the QR algorithm with many shifts, inside the drivers that linalg calls. As in
// ?laqr5, a chain of bulges moves down a window, whose reflectors then reach the rest of the matrix
// as products. Here the loops use vectors, and the next window is chased while others multiply.
#include <atomic>
#include <utility>

#include "backend/intercept.h"
#include "numerics/bulges.h"
#include "platform/cpu.h"
#include "runtime/probe.h"
#include "runtime/team.h"

namespace lapack_native {
namespace {

constexpr Index kMostBulges = 24;
// A chain moves by its own length in each window.
constexpr Index kLargestWindow = 4 * kMostBulges + 2;
// Whole cache lines, and no power of two.
constexpr Index kWindowLd = 104;
static_assert(kWindowLd >= kLargestWindow);

// The rows and columns from `first` on, and the product of their reflectors.
template <typename Real>
struct Window {
  Index first = 0, size = 0;
  alignas(64) Real cells[kWindowLd * kLargestWindow];

  Index end() const { return first + size; }
};

template <typename Real>
class Chain {
 public:
  Chain(Columns<Real> h, Index top, Index bottom, const ShiftPair<Real>* shifts, Index count)
      : h_(h), top_(top), bottom_(bottom), shifts_(shifts), count_(count), head_(top) {}

  bool IsDone() const { return head_ - Length() >= bottom_; }
  bool has_collapsed() const { return has_collapsed_; }

  void PlaceNext(Window<Real>& window) const {
    window.first = std::max(top_, head_ - Length() - 1);
    window.size = std::min(bottom_ + 1, head_ + Steps() + 2) - window.first;
  }

  // On a copy, which lies well in the cache whatever the order of h.
  static void Chase(Chain* chain, Window<Real>* window) {
    alignas(64) Real cells[kWindowLd * kLargestWindow];
    const Columns<Real> copy{cells, kWindowLd};
    const Columns<Real> own{&chain->h_(window->first, window->first), chain->h_.ld};
    const Index size = window->size;
    for (Index j = 0; j < size; ++j) std::copy_n(&own(0, j), std::min(size, j + 2), &copy(0, j));
    chain->MoveThrough(copy, *window);
    for (Index j = 0; j < size; ++j) std::copy_n(&copy(0, j), std::min(size, j + 2), &own(0, j));
  }

 private:
  // From the first bulge to the last.
  Index Length() const { return 2 * (count_ - 1); }
  // The first window holds no chain at its start, and so has room for more.
  Index Steps() const { return head_ == top_ ? 4 * count_ - 2 : 2 * count_; }

  void MoveThrough(Columns<Real> h, Window<Real>& window) {
    const Columns<Real> product{window.cells, kWindowLd};
    const Index size = window.size;
    // The rows in which each column of the product is not 0.
    Index firsts[kLargestWindow], lasts[kLargestWindow];
    for (Index j = 0; j < size; ++j) {
      std::fill_n(&product(0, j), size, Real{0});
      product(j, j) = 1;
      firsts[j] = lasts[j] = j;
    }
    const auto apply = [&](auto order, Bulge<Real>& bulge, Index at) {
      bulge.template Apply<order()>(h, at, 0, size - 1);
      const Index first = *std::min_element(firsts + at, firsts + at + order());
      const Index last = *std::max_element(lasts + at, lasts + at + order());
      std::fill_n(firsts + at, order(), first);
      std::fill_n(lasts + at, order(), last);
      bulge.template ApplyOnTheRight<order()>(product, at, first, last);
    };
    for (const Index end = head_ + Steps(); head_ < end; ++head_) {
      for (Index which = 0; which < count_ && head_ - 2 * which >= top_; ++which) {
        const Index row = head_ - 2 * which;
        const Index at = row - window.first;
        Bulge<Real>& bulge = bulges_[which];
        if (row + 1 < bottom_) {
          row == top_ ? bulge.Start(h, at, shifts_[which]) : bulge.template Continue<3>(h, at);
          has_collapsed_ |= bulge.HasCollapsed();
          apply(std::integral_constant<int, 3>(), bulge, at);
        } else if (row < bottom_) {
          bulge.template Continue<2>(h, at);
          apply(std::integral_constant<int, 2>(), bulge, at);
        }
      }
    }
  }

  Columns<Real> h_;
  Index top_, bottom_;
  const ShiftPair<Real>* shifts_;
  Index count_;
  // The first row of the first bulge's next reflector.
  Index head_;
  bool has_collapsed_ = false;
  Bulge<Real> bulges_[kMostBulges];
};

// Multiplies `count` rows by the window's product, or so many columns by its transpose.
template <typename Real>
struct Slab {
  static constexpr Index kMostLines = 192;

  Columns<Real> start;
  Index count;
  bool is_of_rows;

  void Transform(const Window<Real>& window) const {
    if (count <= 0) return;
    alignas(64) Real copy[kMostLines * kLargestWindow];
    const auto inner = static_cast<int>(window.size);
    const int rows = is_of_rows ? static_cast<int>(count) : inner;
    const int cols = is_of_rows ? inner : static_cast<int>(count);
    for (Index j = 0; j < cols; ++j) std::copy_n(&start(0, j), rows, copy + j * rows);
    const Real one = 1, zero = 0;
    const int ld = static_cast<int>(start.ld), window_ld = kWindowLd;
    const Real* product = window.cells;
    lapack::gemm<Real>(is_of_rows ? "N" : "T", "N", &rows, &cols, &inner, &one,
                       is_of_rows ? copy : product, is_of_rows ? &rows : &window_ld,
                       is_of_rows ? product : copy, is_of_rows ? &window_ld : &rows, &zero,
                       start.data, &ld, kLetter, kLetter);
  }
};

// Applies one window's product. The first job goes on to chase the next window.
template <typename Real>
struct Round {
  const SchurWork<Real>& work;
  Index first_row, end_col;
  Chain<Real>& chain;
  const Window<Real>& chased;
  // Of size 0 after the last.
  Window<Real>& next;
  std::atomic<Index> taken{0};

  void Contribute() {
    constexpr Index kLines = Slab<Real>::kMostLines;
    const Index near_end = next.size == 0 ? chased.end() : next.end();
    const auto columns = [&](Index left, Index end) {
      if (left < end)
        Slab<Real>{{&work.h(chased.first, left), work.h.ld}, end - left, false}.Transform(chased);
    };
    const auto rows = [&](Columns<Real> a, Index top, Index end) {
      Slab<Real>{{&a(top, chased.first), a.ld}, end - top, true}.Transform(chased);
    };
    // Every thread goes through all the jobs, and does those whose number it has drawn.
    Index job = 0, drawn = taken++;
    const auto offer = [&](auto task) {
      if (job++ != drawn) return;
      task();
      drawn = taken++;
    };
    const auto offer_slabs = [&](Index first, Index end, auto task) {
      for (; first < end; first += kLines)
        offer([&] { task(first, std::min(end, first + kLines)); });
    };
    offer([&] {
      if (next.size == 0) return;
      columns(chased.end(), near_end);
      Vectorised<Chain<Real>::Chase>(&chain, &next);
    });
    offer_slabs(work.z_first, work.z_end, [&](Index top, Index end) { rows(work.z, top, end); });
    offer_slabs(first_row, chased.first, [&](Index top, Index end) { rows(work.h, top, end); });
    offer_slabs(near_end, end_col, columns);
  }
};

// False if a bulge collapsed on the way.
template <typename Real>
bool Sweep(const SchurWork<Real>& work, Index top, Index bottom, const ShiftPair<Real>* shifts,
           Index count) {
  Computation& computation = *Computation::Current();
  Chain<Real> chain(work.h, top, bottom, shifts, count);
  Window<Real> windows[2];
  chain.PlaceNext(windows[0]);
  Vectorised<Chain<Real>::Chase>(&chain, &windows[0]);
  for (int turn = 0; windows[turn].size > 0; turn = 1 - turn) {
    Window<Real>& next = windows[1 - turn];
    next.size = 0;
    if (!chain.IsDone()) chain.PlaceNext(next);
    Round<Real> round{work,
                      work.wants_form ? 0 : top,
                      work.wants_form ? work.order : bottom + 1,
                      chain,
                      windows[turn],
                      next};
    const Status status = RunOnTeam(
        computation, [](void* self) { static_cast<Round<Real>*>(self)->Contribute(); }, &round);
    if (status != Status::kOk) computation.Stop(status);
  }
  return !chain.has_collapsed();
}

// Takes the shifts in chains of about equal length. A conjugate pair comes side by side.
template <typename Real>
bool SweepWithAll(const SchurWork<Real>& work, Index top, Index bottom, Index count,
                  const Real* real, const Real* imaginary) {
  const Index chains = (count / 2 + kMostBulges - 1) / kMostBulges;
  const Index longest = (count / 2 + chains - 1) / chains;
  ShiftPair<Real> pairs[kMostBulges];
  Index paired = 0;
  const Real* unpaired = nullptr;
  for (Index at = 0; at < count; ++at) {
    if (imaginary[at] != 0) {
      // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): it takes `real + at` for null.
      if (at + 1 < count) pairs[paired++] = {real[at], real[at], imaginary[at]};
      ++at;
    } else if (unpaired == nullptr) {
      unpaired = real + at;
    } else {
      pairs[paired++] = {*std::exchange(unpaired, nullptr), real[at], 0};
    }
    const bool is_full = paired == longest || (paired > 0 && at + 1 >= count);
    if (is_full && !Sweep(work, top, bottom, pairs, std::exchange(paired, 0))) return false;
  }
  return true;
}

template <typename Real, typename Original, typename... Rest>
void Laqr5(Original original, const int* wantt, const int* wantz, const int* kacc22, const int* n,
           const int* ktop, const int* kbot, const int* count, Real* real, Real* imaginary, Real* h,
           const int* ldh, const int* iloz, const int* ihiz, Real* z, const int* ldz,
           Rest... rest) {
  // Below it, LAPACK's other way, without products, is as fast.
  constexpr int kFewestShifts = 8;
  const Index top = *ktop - 1, bottom = *kbot - 1;
  if (Computation::TakesFastPaths() && *count >= kFewestShifts && bottom - top >= 2) {
    Probe::Note("multishift");
    const SchurWork<Real> work{{h, *ldh}, *n,        *wantt != 0,
                               {z, *ldz}, *iloz - 1, *wantz ? *ihiz : 0};
    // LAPACK's sweep can start a collapsed bulge again.
    if (SweepWithAll(work, top, bottom, *count, real, imaginary)) {
      for (Index k = top + 1; k <= bottom; ++k) {
        if (IsNegligible(work.h, k)) work.h(k, k - 1) = 0;
      }
      return;
    }
  }
  original(wantt, wantz, kacc22, n, ktop, kbot, count, real, imaginary, h, ldh, iloz, ihiz, z, ldz,
           rest...);
}

}  // namespace

INTERCEPT(slaqr5_, Laqr5<float>)
INTERCEPT(dlaqr5_, Laqr5<double>)

}  // namespace lapack_native
