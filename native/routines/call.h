// One call to one routine, from the frame that JavaScript wrote to the results.
#pragma once

#include <cstddef>
#include <optional>

#include "numerics/finite.h"
#include "numerics/region.h"
#include "routines/signature.h"
#include "runtime/computation.h"
#include "runtime/scratch.h"

namespace lapack_native {

// A scalar in the form that Fortran reads.
union Value {
  std::int32_t integer;
  char letter;
  float float32[2];
  double float64[2];
};

// The typed array given for one array parameter.
struct Buffer {
  void* data;
  Index length;  // in elements of the parameter
  bool shared;   // another thread can write to it meanwhile
};

struct Operand {
  Value value;  // a scalar; an array's leading dimension or increment; a work array's length

  // Arrays only, from here on.
  int mode;  // a set of Mode bits
  Shape shape;
  bool empty;
  Shape read_shape;  // the cells that must be finite
  Index first_read_row;
  RealDiagonal real_diagonal;
  Index work_start;
  View view;        // in the caller's memory
  const char* low;  // the bytes that it spans there
  const char* high;
  void* data;    // what Fortran gets
  bool packed;   // `data` is scratch
  bool flipped;  // `data` lies by rows, and is transposed only while Fortran runs

  bool Has(Mode bit) const { return (mode & static_cast<int>(bit)) != 0; }
  View PackedView() const {
    const View by_columns{data, 0, 1, std::max<Index>(1, shape.rows)};
    return flipped ? by_columns.Transposed() : by_columns;
  }
};

// The steps run in the order declared. Each returns false once `outcome` says what went wrong,
// and only Run and Unpack write to the caller's memory.
class Call {
 public:
  // The frame is not used afterwards. Without an arena the call may outlive its caller's turn.
  Call(const Signature& signature, const double* frame, Arena* arena);

  // Points an array at its buffer, if its region lies inside.
  bool Attach(int parameter, const Buffer& buffer);
  bool TryFastPath();
  // Copies to scratch what Fortran cannot use in place; with `isolate`, every array.
  bool Pack(bool isolate);
  bool Run(Computation::Share share);
  // Gives back all that Unpack does not need.
  void ReleaseWork() { scratch_.ReleaseWork(); }
  void Unpack();

  // Writes the result or the failure to the frame.
  void Report(double* frame) const;

  const Signature& signature() const { return signature_; }
  int size() const { return static_cast<int>(signature_.parameters.size()); }
  const Parameter& parameter(int index) const { return signature_.parameters[index]; }
  Operand& operand(int index) { return operands_[index]; }
  bool IsUsedArray(int index) const {
    return parameter(index).kind == Kind::kArray && !operands_[index].Has(Mode::kUnused);
  }
  Computation& computation() { return computation_; }
  bool AsksPredicate() const;
  bool Succeeded() const { return status_ == Status::kOk; }
  void SetResult(double value) { result_[0] = value; }
  bool Fail(Status status, int parameter, double first = 0, double second = 0, double third = 0);

  // Threads only pay on large problems.
  Computation::Share PreferredShare() const;

 private:
  bool MarkOverlaps();
  bool PackArray(int index, bool isolate);
  std::optional<Cell> FindNotFiniteIn(int index) const;
  bool CheckFinite(int index);
  bool AreFactorsFinite() const;
  bool AllocateWork(bool queried);
  bool SizeWork();
  void ExchangeWithWork(bool into_work);
  void Flip();
  bool Invoke();
  bool Compute();

  const Signature& signature_;
  Scratch scratch_;
  Computation computation_;
  bool fast_paths_;
  bool any_to_flip_ = false;
  bool flipped_ = false;
  Index elements_ = 0;
  Status status_ = Status::kOk;
  int failed_parameter_ = 0;
  double result_[3] = {0, 0, 0};
  Operand operands_[kMaxParameters];
};

}  // namespace lapack_native
