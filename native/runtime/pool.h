// The threads that run async calls, shared by every Worker. They start on demand, and leave
// libuv's pool to fs and dns.
#pragma once

#include <memory>

#include "runtime/job.h"

namespace lapack_native {

// False if the pool has no thread and can start none.
bool EnqueueJob(std::shared_ptr<Job> job);

// Drops the job if it is still waiting.
void DequeueJob(const Job* job);

// For a job that its caller blocks on, which must not wait behind the queue.
bool RunJobOnOwnThread(std::shared_ptr<Job> job);

}  // namespace lapack_native
