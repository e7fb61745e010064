// A factorization learns of a bad pivot only after it has overwritten its matrix.
#pragma once

#include <algorithm>
#include <cstring>

#include "backend/repairs/common/extremes.h"
#include "backend/repairs/common/guard.h"

namespace lapack_native {

// The part of a column that a matrix stores.
template <typename T>
struct Stretch {
  T* data;
  Index count;
};

// Runs `fast`. If `first_bad_pivot` then names one, counted from 1, puts the matrix back and runs
// `careful`. A large matrix is copied only if it has an extreme element. Without one, a subnormal
// pivot means that it is singular to any working precision, and an overflow is reported as that.
template <typename T, typename Column, typename Fast, typename Search, typename Careful>
void FactorWithSecondAttempt(Index columns, Column column, int* info, Fast fast,
                             Search first_bad_pivot, Careful careful) {
  if (is_guarded) return fast();
  const auto any_column = [&](auto test) {
    for (Index j = 0; j < columns; ++j) {
      if (test(column(j))) return true;
    }
    return false;
  };
  std::size_t bytes = 0;
  for (Index j = 0; j < columns; ++j) bytes += column(j).count * sizeof(T);
  char on_stack[16384];
  char* copy = bytes <= sizeof on_stack ? on_stack : nullptr;
  if (copy == nullptr &&
      any_column([](Stretch<T> part) { return HasExtremeElement(part.count, part.data); })) {
    copy = TakeForCall<char>(bytes);
  }
  const auto transfer = [&](bool back) {
    char* kept = copy;
    for (Index j = 0; j < columns; ++j) {
      const Stretch<T> part = column(j);
      void* places[] = {kept, part.data};
      std::memcpy(places[back], places[!back], part.count * sizeof(T));
      kept += part.count * sizeof(T);
    }
  };
  if (copy != nullptr) transfer(false);
  CallGuarded(fast);
  const int bad = first_bad_pivot();
  if (bad == 0) return;
  if (copy != nullptr) {
    transfer(true);
    *info = careful();
  } else if (*info == 0 && any_column([](Stretch<T> part) {
               return !std::isfinite(LargestPart(part.count, part.data));
             })) {
    *info = bad;
  }
}

}  // namespace lapack_native
