// How src/linalg/engine describes a call to native/linalg/engine. The plan is a Float64Array of
//   a PlanHeader;
//   room for the options of any operation;
//   the shape of the batch;
//   for each input that is given, an OperandRecord, a StrideRecord and a stride per batch axis;
//   for each output that is given, an OperandRecord;
//   the numbers of the staged operands. The arrays of the others are passed, in the same order.

/** Each field takes one slot. */
export const records = {
  PlanHeader: [
    'operation',
    'element',
    'fastPaths',
    // 1 if passed outputs are written only at the end of a call that succeeds. They may be inputs too.
    'sparesOutputs',
    // How many axes the batch has.
    'rank',
    // A bit for each that is given, in the order of the declaration.
    'inputs',
    'outputs',
    // Of the whole plan.
    'length',
  ],
  OperandRecord: [
    'rows',
    'cols',
    // The slot of the plan at which its numbers start, or 0 if its array is passed.
    'stage',
    // The part of a passed array that is used, in numbers, and the size of one.
    'start',
    'length',
    'numberBytes',
  ],
  /** In elements, from the start of that part. */
  StrideRecord: ['rowStride', 'colStride', 'offset'],
  /** Comes back in the frame. `item` counts along the batch, and `failures` explains the rest. */
  FailureRecord: ['failure', 'item', 'input', 'row', 'col', 'value', 'info', 'rcond'],
} as const;

/** With the fields that each fills in. */
export const failures = [
  'none',
  'notFinite', // input, row, col, value
  'notSymmetric', // input, row, col
  'singular', // info, rcond
  'notPositiveDefinite', // input, info
  'noConvergence', // info
  'spoiltFactors', // The factors of a factorization no longer fit each other.
  'overflow',
  'inaccurate', // Rounding errors could be as large as the result.
  'noSolution', // What was asked for does not exist, to working precision.
] as const;
