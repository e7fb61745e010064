// The module's exports. src/addon/wasm/instance.ts declares them for TypeScript.
#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "backend/backend.h"
#include "binding/wasm/parcel.h"
#include "generated/version.h"
#include "platform/host.h"
#include "runtime/probe.h"

namespace lapack_native {

FROM_HOST("ask") Verdict AskHost(double alpha_re, double alpha_im, double beta_re, double beta_im);

namespace {

class HostOracle final : public Oracle {
 public:
  Answer Ask(const Question& question) override {
    const Verdict verdict = AskHost(question[0], question[1], question[2], question[3]);
    if (verdict == Verdict::kNone) return Answer::kNone;
    return verdict == Verdict::kYes ? Answer::kYes : Answer::kNo;
  }
};

struct State {
  Arena parcel_arena, call_arena;
  std::optional<Scratch> parcel;
  GuardPage guard_page = GuardPage::kNone;
  HostOracle oracle;
  std::string text;
};

// Never destroyed: an instance is thrown away whole.
State* const state = new State();

// The text lasts until the next one is made.
const char* AsLines(const std::vector<std::string>& lines) {
  state->text.clear();
  for (const std::string& line : lines) state->text += line + '\n';
  return state->text.c_str();
}

std::vector<std::string> LinesOf(const char* text) {
  std::vector<std::string> lines(1);
  for (; *text != '\0'; ++text) {
    if (*text == '\n') {
      lines.emplace_back();
    } else {
      lines.back() += *text;
    }
  }
  return lines;
}

}  // namespace

FOR_HOST("open") void Open() { InstallRepairs(); }

// Room for a parcel in place of the last one, or null. The limit is for all that its call takes.
FOR_HOST("reserve") void* Reserve(double bytes, double memory_limit, GuardPage guard_page) {
  // Beside the stack and the data, and so that no size overflows when it is rounded up.
  constexpr double kAddressable = 0x1p32 - 0x1p25;
  Account::SetLimit(static_cast<std::size_t>(std::clamp(memory_limit, 0.0, kAddressable)));
  if (guard_page != state->guard_page) Scratch::SetGuardPage(state->guard_page = guard_page);
  return state->parcel.emplace(&state->parcel_arena).Take(static_cast<std::uint64_t>(bytes));
}

FOR_HOST("run") void Run(double* frame) {
  const OpenParcel parcel{frame, state->call_arena, state->oracle,
                          state->guard_page != GuardPage::kNone};
  switch (static_cast<Errand>(static_cast<int>(*parcel.At(Parcel::kErrand)))) {
    case Errand::kRoutine:
      return RunRoutine(parcel);
    case Errand::kPlan:
      return RunPlan(parcel);
  }
}

FOR_HOST("version") const char* Version() { return LAPACK_NATIVE_VERSION "\n"; }

// LAPACK's version, and then the repairs.
FOR_HOST("describe") const char* Describe() {
  BackendInfo backend = DescribeBackend();
  backend.repairs.insert(backend.repairs.begin(), backend.lapack_version);
  return AsLines(backend.repairs);
}

FOR_HOST("startProbe") void StartProbe(const char* failing, int spared, int info) {
  Probe::Start(LinesOf(failing), spared, info);
}

FOR_HOST("stopProbe") const char* StopProbe() { return AsLines(Probe::Stop()); }

}  // namespace lapack_native
