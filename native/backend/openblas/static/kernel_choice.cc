// Chooses OpenBLAS's kernels. Left to itself, it gives a CPU that is newer than the library its
// slowest ones, or Cooperlake's, which are wrong before 0.3.25. It also obeys an OPENBLAS_CORETYPE
// that was set for a newer machine, and dies of an illegal instruction. It only takes a name from
// that variable, and setting it would race with other threads and reach child processes.
#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <cstring>
#include <string>
#include <string_view>

#include "backend/backend.h"
#include "backend/intercept.h"
#include "backend/openblas/internals.h"
#include "platform/cpu.h"
#include "platform/environment.h"

DIVERTS(getenv, gotoblas_dynamic_init)
REPLACES(gotoblas_corename)

// With these tables defined here, the linker leaves out their kernels, a megabyte for each. They
// are never followed, as OpenBLAS is only ever given one of kKernelSets.
extern "C" {
char gotoblas_ATOM, gotoblas_CORE2, gotoblas_PENRYN, gotoblas_DUNNINGTON, gotoblas_NANO,
    gotoblas_OPTERON, gotoblas_OPTERON_SSE3, gotoblas_BARCELONA, gotoblas_BOBCAT,
    gotoblas_BULLDOZER, gotoblas_PILEDRIVER, gotoblas_STEAMROLLER, gotoblas_EXCAVATOR, gotoblas_ZEN,
    gotoblas_COOPERLAKE, gotoblas_SAPPHIRERAPIDS;
}

namespace lapack_native {
namespace {

constexpr char kVariable[] = "OPENBLAS_CORETYPE";

struct KernelSet {
  const char* name;
  const char* table;
  bool CpuFeatures::*needs;
  // OpenBLAS's names for the CPUs to which this set is the nearest, each between spaces.
  const char* serves;
};

// For x86, best first.
constexpr KernelSet kKernelSets[] = {
    {"SkylakeX", "gotoblas_SKYLAKEX", &CpuFeatures::avx512, " skylakex cooperlake sapphirerapids "},
    {"Haswell", "gotoblas_HASWELL", &CpuFeatures::avx2_and_fma, " haswell zen excavator "},
    {"Sandybridge", "gotoblas_SANDYBRIDGE", &CpuFeatures::avx,
     " sandybridge bulldozer piledriver steamroller "},
    {"Nehalem", "gotoblas_NEHALEM", &CpuFeatures::sse42, " nehalem "},
    {"Prescott", "gotoblas_PRESCOTT", nullptr,
     " prescott core2 penryn dunnington atom nano opteron opteron_sse3 barcelona bobcat "},
};

std::string Lowered(std::string text) {
  for (char& letter : text)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return text;
}

// The best set that is linked, that the CPU can run, and that is no newer than the one asked for.
const char* NearestX86Kernels() {
  const std::string asked = " " + Lowered(EnvironmentVariable(kVariable)) + " ";
  const auto serves = [&](const KernelSet& set) {
    return std::string_view(set.serves).find(asked) != std::string_view::npos;
  };
  const KernelSet* set = std::find_if(std::begin(kKernelSets), std::end(kKernelSets), serves);
  if (set == std::end(kKernelSets)) set = kKernelSets;
  const CpuFeatures cpu = DetectCpu();
  while (set->needs != nullptr && !(cpu.*set->needs && FindSymbol(set->table) != nullptr)) ++set;
  return set->name;
}

// False where OPENBLAS_CORETYPE has had its way.
bool IsOursToChoose() {
  return Lowered(EnvironmentVariable(kVariable)) != Lowered(gotoblas_corename());
}

bool hides_variable = false;

// On arm64, a name that OpenBLAS does not know gets its slowest kernels. Then it chooses again.
bool ChooseAgainIfMisled() {
  gotoblas_dynamic_init();
  if (std::strcmp(gotoblas_corename(), "armv8") != 0 || !IsOursToChoose()) return false;
  hides_variable = true;
  gotoblas = nullptr;
  gotoblas_dynamic_init();
  return true;
}

// At load, so that it comes before any repair patches the table in use.
[[maybe_unused]] const bool kChoseAgain = ChooseAgainIfMisled();

const Repair kKernelChoice("kernel-choice", IsOursToChoose);

}  // namespace

// A build with few sets has several names for each, and would call Prescott's "Katmai".
extern "C" char* gotoblas_corename() {
  for (const KernelSet& set : kKernelSets) {
    if (kIsX86 && gotoblas == FindSymbolAs<void>(set.table)) return const_cast<char*>(set.name);
  }
  return ORIGINAL(gotoblas_corename)();
}

extern "C" char* diverted_getenv(const char* name) noexcept(noexcept(::diverted_getenv(name))) {
  if (std::strcmp(name, kVariable) != 0) return getenv(name);
  if (kIsX86) return const_cast<char*>(NearestX86Kernels());
  return hides_variable ? nullptr : getenv(name);
}

}  // namespace lapack_native
