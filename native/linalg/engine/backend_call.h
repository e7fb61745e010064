// Calls the backend from C++, in any precision:
//
//   const int info = LAPACK("getri")(task, n, a, pivots, Work<T>{n});
//
// A Matrix stands for itself and its leading dimension, and a Work for an array that LAPACK is
// asked to size. Info and the hidden lengths are added. Arguments are trusted.
#pragma once

#include <cstdint>
#include <cstring>

#include "linalg/engine/task.h"
#include "routines/signature.h"
#include "runtime/probe.h"

namespace lapack_native {

// `least` is counted in double, since LAPACK's own count may overflow.
template <typename T>
struct Work {
  double least = 1;
  bool with_length = true;
};

// An argument that only the real routines, or only the complex ones, take.
template <bool kTaken, typename Argument>
struct Optional {
  Argument argument;
};

template <typename T, typename Argument>
Optional<kIsComplex<T>, Argument> IfComplex(Argument argument) {
  return {argument};
}

template <typename T, typename Argument>
Optional<!kIsComplex<T>, Argument> IfReal(Argument argument) {
  return {argument};
}

template <typename T>
constexpr Element kElementOf = std::is_same_v<T, int>         ? Element::kInt32
                               : std::is_same_v<T, float>     ? Element::kFloat32
                               : std::is_same_v<T, double>    ? Element::kFloat64
                               : std::is_same_v<T, Complex64> ? Element::kComplex64
                                                              : Element::kComplex128;

class FortranCall {
 public:
  FortranCall(Task& task, FortranFunction function) : task_(task), function_(function) {}

  void Add(char letter) { AddInteger(letter); }
  void Add(int value) { AddInteger(value); }
  void Add(Index value) { AddInteger(static_cast<int>(value)); }
  void Add(void* pointer) { words_[count_++] = pointer; }
  void Add(float value) { AddValue(value); }
  void Add(double value) { AddValue(value); }
  void Add(Complex64 value) { AddValue(value); }
  void Add(Complex128 value) { AddValue(value); }

  template <typename T>
  void Add(const Matrix<T>& matrix) {
    Add(matrix.data);
    Add(matrix.LeadingDimension());
  }

  template <typename T>
  void Add(Work<T> work) {
    works_[work_count_++] = {kElementOf<T>, sizeof(T), count_, work.with_length, work.least};
    Add(static_cast<void*>(nullptr));
    if (work.with_length) AddValue(-1);
  }

  template <bool kTaken, typename Argument>
  void Add(const Optional<kTaken, Argument>& optional) {
    if constexpr (kTaken) Add(optional.argument);
  }

  // Returns info.
  int Run();

  // For a driver that has a fallback: negative if LAPACK gave up by calling xerbla.
  int TryRun();

  static constexpr int kMaxWords = 32;
  static constexpr int kMaxWorks = 3;

 private:
  struct WorkArray {
    Element element;
    std::size_t element_size;
    int word;
    bool with_length;
    double least;
  };

  void AddInteger(int value) {
    key_ = (key_ ^ static_cast<std::uint32_t>(value)) * 0x9e3779b97f4a7c15;
    key_ ^= key_ >> 29;
    AddValue(value);
  }

  template <typename T>
  void AddValue(T value) {
    std::memcpy(values_[count_], &value, sizeof value);
    Add(static_cast<void*>(values_[count_]));
  }

  void Invoke();
  void AllocateWork();

  Task& task_;
  FortranFunction function_;
  // Of the routine, flags and sizes, on which the answer to a workspace query depends.
  std::uint64_t key_ = reinterpret_cast<std::uintptr_t>(function_);
  int count_ = 0;
  int work_count_ = 0;
  int info_ = 0;
  void* words_[kMaxWords];
  double values_[kMaxWords][2];
  WorkArray works_[kMaxWorks];
};

class BackendRoutine {
 public:
  // `names` lacks the precision's letter. Twins are written "orgqr ungqr".
  BackendRoutine(Element element, const char* names);

  template <typename... Arguments>
  int operator()(Task& task, const Arguments&... arguments) const {
    FortranCall call(task, function_);
    (call.Add(arguments), ...);
    const int info = Probed(call.Run(), arguments...);
    if (info < 0) task.computation().Stop(Status::kRejected);
    return info;
  }

  template <typename... Arguments>
  int Try(Task& task, const Arguments&... arguments) const {
    FortranCall call(task, function_);
    (call.Add(arguments), ...);
    return Probed(call.TryRun(), arguments...);
  }

 private:
  // A routine that a test makes fail leaves nothing of use in its matrices.
  template <typename... Arguments>
  int Probed(int info, const Arguments&... arguments) const {
    const int injected = Probe::Note(names_);
    if (injected == 0) return info;
    (Spoil(arguments), ...);
    return injected;
  }

  template <typename T>
  [[gnu::cold, gnu::noinline]] static void Spoil(const Matrix<T>& matrix) {
    Fill(matrix, T{std::numeric_limits<RealOf<T>>::quiet_NaN()});
  }
  template <typename Argument>
  static void Spoil(const Argument& /*other*/) {}

  const char* names_;
  FortranFunction function_;
};

// The routine for the T in scope, looked up once.
#define LAPACK(names)                                          \
  ([]() -> const BackendRoutine& {                             \
    static const BackendRoutine routine(kElementOf<T>, names); \
    return routine;                                            \
  }())

}  // namespace lapack_native
