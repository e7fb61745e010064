// What is fixed about a routine. The numbers here come from src/addon/protocol.ts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "backend/thunks.h"
#include "generated/protocol.h"

namespace lapack_native {

class Call;

struct Parameter {
  Kind kind;
  Element element;
  Conversion conversion;
  int traits;  // a set of Trait bits
  int work;    // for an array with Trait::kInWork, the parameter that holds it

  bool Has(Trait trait) const { return (traits & static_cast<int>(trait)) != 0; }
  bool HasStep() const {
    return Has(Trait::kLeadingDimension) || Has(Trait::kIncrement) || Has(Trait::kLength);
  }
  int FortranArguments() const { return Has(Trait::kInWork) ? 0 : HasStep() ? 2 : 1; }
  bool IsComplex() const {
    return element == Element::kComplex64 || element == Element::kComplex128;
  }
  bool IsSingle() const { return element == Element::kFloat32 || element == Element::kComplex64; }
  std::size_t ElementSize() const {
    if (element == Element::kComplex128) return 16;
    return element == Element::kFloat64 || element == Element::kComplex64 ? 8 : 4;
  }
};

// Does a call's work on the caller's strided arrays, or returns false to leave it to the backend.
using FastPath = bool (*)(Call&);

struct Signature {
  // `fields` has the five numbers of each Parameter.
  Signature(std::string name, Returns result, const std::int32_t* fields, std::size_t field_count);

  std::string symbol;
  FortranFunction function;  // null if the backend lacks it
  const Thunk* thunk;
  FastPath fast_path;
  Returns returns;
  bool has_work = false;
  bool has_factors = false;
  std::vector<Parameter> parameters;
  // The positions of the arrays among them.
  std::vector<int> arrays;
};

}  // namespace lapack_native
