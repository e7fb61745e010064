#include "backend/thunks.h"

#include <algorithm>
#include <utility>

#include "backend/lapack.h"

namespace lapack_native {
namespace {

template <std::size_t, typename Word>
using Repeated = Word;

// No calling convention tells one kind of pointer from another, so routines that differ only in
// that share a thunk.
template <typename Result, typename Addresses, typename Lengths>
struct Shaped;

template <typename Result, std::size_t... kAddress, std::size_t... kLength>
struct Shaped<Result, std::index_sequence<kAddress...>, std::index_sequence<kLength...>> {
  static Complex128 Call(FortranFunction function, void* const* arguments) {
    using Exact = Result(Repeated<kAddress, void*>..., Repeated<kLength, std::size_t>...);
    const auto call = [&] {
      return reinterpret_cast<Exact*>(function)(arguments[kAddress]...,
                                                (static_cast<void>(kLength), kLetter)...);
    };
    if constexpr (std::is_void_v<Result>) {
      call();
      return 0;
    } else if constexpr (std::is_arithmetic_v<Result>) {
      return static_cast<double>(call());
    } else {
      const auto [re, im] = call();
      return {re, im};
    }
  }

  static constexpr Thunk kThunk{sizeof...(kAddress), Call};
};

template <typename Result, typename... Parameters>
constexpr const Thunk* ThunkFor(Result (* /*routine*/)(Parameters...)) {
  constexpr std::size_t kAddresses = (std::size_t{std::is_pointer_v<Parameters>} + ...);
  return &Shaped<Result, std::make_index_sequence<kAddresses>,
                 std::make_index_sequence<sizeof...(Parameters) - kAddresses>>::kThunk;
}

struct Entry {
  const char* symbol;
  const Thunk* thunk;
};

// Sorted by symbol. Only the types are used, so a backend may lack any of these.
constexpr Entry kEntries[] = {
#define THEIRS(symbol) {#symbol, ThunkFor(static_cast<decltype(&symbol)>(nullptr))},
#define OURS THEIRS
#include "generated/routines.inc"
};

}  // namespace

const Thunk* FindThunk(std::string_view symbol) {
  const auto precedes = [](const Entry& entry, std::string_view sought) {
    return entry.symbol < sought;
  };
  const Entry* found = std::lower_bound(std::begin(kEntries), std::end(kEntries), symbol, precedes);
  return found != std::end(kEntries) && found->symbol == symbol ? found->thunk : nullptr;
}

}  // namespace lapack_native
