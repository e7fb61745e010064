// Calls the backend from C++, in any precision:
//
//   const int info = LAPACK(getri)(task, n, a, pivots, Work<T>{n});
//
// A Matrix stands for itself and its leading dimension, and a Work for an array that LAPACK is
// asked to size. Info and the hidden lengths are added, and the whole list must then fit the
// routine's prototype. The values of the arguments are trusted.
#pragma once

#include <cstdint>
#include <cstring>
#include <tuple>
#include <utility>

#include "backend/lapack.h"
#include "backend/thunks.h"
#include "linalg/engine/task.h"
#include "runtime/probe.h"

namespace lapack_native {

// `least` is counted in double, since LAPACK's own count may overflow.
template <typename T>
struct Work {
  double least = 1;
};

// One that another array's query sizes, and whose length the routine does not take.
template <typename T>
struct WorkWithoutLength {
  double least = 1;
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

// What Fortran gets for an argument of this type, as a tuple of types.
template <typename Argument>
struct Passed {
  using Types = std::tuple<const Argument*>;
};
template <typename T>
struct Passed<T*> {
  using Types = std::tuple<T*>;
};
template <>
struct Passed<std::nullptr_t> {
  using Types = std::tuple<std::nullptr_t>;
};
template <>
struct Passed<Index> : Passed<int> {};
template <typename T>
struct Passed<Matrix<T>> {
  using Types = std::tuple<T*, const int*>;
};
template <typename T>
struct Passed<Work<T>> : Passed<Matrix<T>> {};
template <typename T>
struct Passed<WorkWithoutLength<T>> : Passed<T*> {};
template <bool kTaken, typename Argument>
struct Passed<Optional<kTaken, Argument>> {
  using Types = std::conditional_t<kTaken, typename Passed<Argument>::Types, std::tuple<>>;
};

// The arguments of one call, and its workspace. Only `Invoker` knows their types.
class FortranCall {
 public:
  using Invoker = void(FortranFunction function, void* const* words, int* info);

  FortranCall(Task& task, FortranFunction function, Invoker* invoker)
      : task_(task), function_(function), invoker_(invoker) {}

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
    AddWork<T>(work.least, true);
  }

  template <typename T>
  void Add(WorkWithoutLength<T> work) {
    AddWork<T>(work.least, false);
  }

  template <bool kTaken, typename Argument>
  void Add(const Optional<kTaken, Argument>& optional) {
    if constexpr (kTaken) Add(optional.argument);
  }

  // Returns info.
  int Run();

  // For a driver that has a fallback: negative if LAPACK gave up by calling xerbla.
  int TryRun();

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

  template <typename T>
  void AddWork(double least, bool with_length) {
    works_[work_count_++] = {kElementOf<T>, sizeof(T), count_, with_length, least};
    Add(static_cast<void*>(nullptr));
    if (with_length) AddValue(-1);
  }

  void Invoke() { invoker_(function_, words_, &info_); }
  void AllocateWork();

  Task& task_;
  FortranFunction function_;
  Invoker* invoker_;
  // Of the routine, flags and sizes, on which the answer to a workspace query depends.
  std::uint64_t key_ = reinterpret_cast<std::uintptr_t>(function_);
  int count_ = 0;
  int work_count_ = 0;
  int info_ = 0;
  void* words_[kMostFortranArguments];
  double values_[kMostFortranArguments][2];
  WorkArray works_[kMaxWorks];
};

template <typename Function, bool kEndsWithInfo>
class BackendRoutine {
 public:
  BackendRoutine(TypedRoutine<Function, kEndsWithInfo> routine, const char* name)
      : function_(routine.function), name_(name) {}

  // Returns info, or 0 if the routine has none.
  template <typename... Arguments>
  int operator()(Task& task, const Arguments&... arguments) const {
    const int info = Call(&FortranCall::Run, task, arguments...);
    if (info < 0) task.computation().Stop(Status::kRejected);
    return info;
  }

  template <typename... Arguments>
  int Try(Task& task, const Arguments&... arguments) const {
    return Call(&FortranCall::TryRun, task, arguments...);
  }

 private:
  template <typename... Arguments>
  int Call(int (FortranCall::*run)(), Task& task, const Arguments&... arguments) const {
    using Types = decltype(std::tuple_cat(typename Passed<Arguments>::Types()...));
    using Letters = std::make_index_sequence<(std::size_t{std::is_same_v<Arguments, char>} + ...)>;
    const auto invoke = [](FortranFunction function, void* const* words, int* info) {
      Invoke<Types>(reinterpret_cast<Function*>(function), words, info,
                    std::make_index_sequence<std::tuple_size_v<Types>>(), Letters());
    };
    FortranCall call(task, reinterpret_cast<FortranFunction>(function_), invoke);
    (call.Add(arguments), ...);
    return Probed((call.*run)(), arguments...);
  }

  template <typename Type>
  static Type As([[maybe_unused]] void* word) {
    if constexpr (std::is_null_pointer_v<Type>) {
      return nullptr;
    } else {
      return static_cast<Type>(word);
    }
  }

  // Here the compiler checks the arguments against the prototype.
  template <typename Types, std::size_t... kWord, std::size_t... kLength>
  static void Invoke(Function* function, void* const* words, [[maybe_unused]] int* info,
                     std::index_sequence<kWord...> /*words*/,
                     std::index_sequence<kLength...> /*lengths*/) {
    if constexpr (kEndsWithInfo) {
      function(As<std::tuple_element_t<kWord, Types>>(words[kWord])..., info,
               (static_cast<void>(kLength), kLetter)...);
    } else {
      function(As<std::tuple_element_t<kWord, Types>>(words[kWord])...,
               (static_cast<void>(kLength), kLetter)...);
    }
  }

  // A routine that a test makes fail leaves nothing of use in its matrices.
  template <typename... Arguments>
  int Probed(int info, const Arguments&... arguments) const {
    const int injected = Probe::Note(name_);
    if (injected == 0) return info;
    (Spoil(arguments), ...);
    return injected;
  }

  template <typename T>
  COLD static void Spoil(const Matrix<T>& matrix) {
    Fill(matrix, T{std::numeric_limits<RealOf<T>>::quiet_NaN()});
  }
  template <typename Argument>
  static void Spoil(const Argument& /*other*/) {}

  Function* function_;
  const char* name_;
};

// The routine of that name, as backend/lapack.h has it, for the T in scope.
#define LAPACK(name) (BackendRoutine(lapack::name<T>, #name))

}  // namespace lapack_native
