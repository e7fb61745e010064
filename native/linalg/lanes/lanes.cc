#include "linalg/lanes/lanes.h"
namespace lapack_native {
LaneKernel FindLaneKernel(const Plan&) { return nullptr; }
}  // namespace lapack_native
