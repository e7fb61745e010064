#include "binding/node/probe_methods.h"

#include <utility>

#include "runtime/probe.h"

namespace lapack_native {
namespace {

// startProbe(failing, spared, info)
void StartProbe(const Napi::CallbackInfo& info) {
  const auto names = info[0].As<Napi::Array>();
  std::vector<std::string> failing(names.Length());
  for (std::uint32_t at = 0; at < failing.size(); ++at)
    failing[at] = names.Get(at).As<Napi::String>();
  Probe::Start(std::move(failing), info[1].As<Napi::Number>(), info[2].As<Napi::Number>());
}

Napi::Value StopProbe(const Napi::CallbackInfo& info) {
  auto names = Napi::Array::New(info.Env());
  for (const std::string& name : Probe::Stop()) names[names.Length()] = name;
  return names;
}

}  // namespace

void AddProbeMethods(Napi::Object exports) {
  exports["startProbe"] = Napi::Function::New<StartProbe>(exports.Env(), "startProbe");
  exports["stopProbe"] = Napi::Function::New<StopProbe>(exports.Env(), "stopProbe");
}

}  // namespace lapack_native
