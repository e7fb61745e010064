// Runs each routine inside a Computation, as the addon does: many repairs work only there.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <set>
#include <string>
#include <string_view>
#include <tuple>

#include "backend/backend.h"
#include "call.h"
#include "runtime/computation.h"
#include "runtime/probe.h"
#include "runtime/thread_budget.h"

#define ROUTINE(index, name, Result) extern "C" void name();
#include "routines.inc"
#undef ROUTINE

namespace lapack_native {
namespace {

template <typename Result>
void Apply(FortranFunction function, const Words& words, void* result) {
  *static_cast<Result*>(result) = std::apply(
      [function](auto... word) {
        return reinterpret_cast<Result (*)(decltype(word)...)>(function)(word...);
      },
      words);
}

struct Routine {
  std::string_view name;
  FortranFunction function;
  void (*apply)(FortranFunction, const Words&, void*);
};

const Routine kRoutines[] = {
#define ROUTINE(index, name, Result) {#name, name, Apply<Result>},
#include "routines.inc"
};

struct Pending {
  const Routine& routine;
  const Words& words;
  void* result;
};

void Finish(void* argument) {
  const auto& [routine, words, result] = *static_cast<Pending*>(argument);
  routine.apply(routine.function, words, result);
}

bool SortsEigenvalues(const Pending& call) {
  const std::string_view stem = call.routine.name.substr(1, 4);
  if (stem != "gees" && stem != "gges") return false;
  return *static_cast<const char*>(call.words[stem == "gees" ? 1 : 2]) == 'S';
}

// Lists each kernel of ours that has run, once, in a file for main.mjs.
void RecordKernels() {
  static std::set<std::string> listed;
  for (const std::string& name : Probe::Stop()) {
    if (listed.insert(name).second) std::ofstream("kernels", std::ios::app) << name << '\n';
  }
}

}  // namespace

extern "C" void RunRoutine(int routine, const Words& words, void* result, Xerbla* xerbla) {
  static Arena* const arena = [] {
    InstallRepairs();
    SetThreadBudget(1);
    return new Arena();
  }();
  Pending call{kRoutines[routine], words, result};
  // A selector of the program's may call LAPACK itself.
  if (Computation::Current() != nullptr) return Finish(&call);

  Scratch scratch(arena);
  Computation computation(scratch);
  static const bool with_fast_paths = std::getenv("WITH_FAST_PATHS") != nullptr;
  computation.fast_paths = with_fast_paths;
  if (SortsEigenvalues(call)) computation.selection = Selection::kPredicate;
  Probe::Start({}, 0, 0);
  const Status status = computation.Run(Computation::Share::kMoment, Finish, &call);
  RecordKernels();
  const int argument = computation.stopped_at();
  if (status == Status::kRejected && xerbla != nullptr) {
    xerbla(computation.stopped_in(), &argument, std::strlen(computation.stopped_in()));
  } else if (status != Status::kOk) {
    std::fprintf(stderr, " *** %s was stopped in %s\n", call.routine.name.data(),
                 computation.stopped_in());
  }
}

}  // namespace lapack_native
