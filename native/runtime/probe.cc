#include "runtime/probe.h"

#include <algorithm>
#include <mutex>
#include <utility>

namespace lapack_native {
namespace {

struct State {
  std::mutex mutex;
  std::vector<std::string> noted, failing;
  int spared = 0;
  int info = 0;
};

// Never destroyed, since a call may still be running at exit.
State& TheState() {
  static auto* state = new State();
  return *state;
}

}  // namespace

void Probe::Start(std::vector<std::string> failing, int spared, int info) {
  State& state = TheState();
  const std::lock_guard lock(state.mutex);
  state.noted.clear();
  state.failing = std::move(failing);
  state.spared = spared;
  state.info = info;
  on_ = true;
}

std::vector<std::string> Probe::Stop() {
  State& state = TheState();
  const std::lock_guard lock(state.mutex);
  on_ = false;
  return std::exchange(state.noted, {});
}

int Probe::Record(const char* name) {
  State& state = TheState();
  const std::lock_guard lock(state.mutex);
  state.noted.emplace_back(name);
  const bool named = std::count(state.failing.begin(), state.failing.end(), name) > 0;
  return named && state.spared-- <= 0 ? state.info : 0;
}

}  // namespace lapack_native
