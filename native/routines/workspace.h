// LAPACK's answers to workspace queries.
#pragma once

#include <cstddef>

#include "generated/protocol.h"

namespace lapack_native {

// A query may write a few elements beyond the one that holds its answer.
constexpr std::size_t kQueryBytes = 128;

// The length to allocate, from the start of the work array that was passed.
double AnswerToQuery(Element element, const void* data);

}  // namespace lapack_native
