import { inspect } from 'node:util';
import vm from 'node:vm';
import Complex128Array from '@stdlib/array/complex128';
import stdlibNdarray from '@stdlib/ndarray/ctor';
import * as la from 'lapack-native/linalg';
import { Matrix } from 'ml-matrix';
import scijsNdarray from 'ndarray';
import * as math from 'mathjs/lib/browser/math.js';
import { thrownBy } from '../support';

const ROWS = [
  [1, 2, 3],
  [4, 5, 6],
];
const flat = () => Float64Array.from(ROWS.flat());
const byColumns = () => Float64Array.of(1, 4, 2, 5, 3, 6);

test.each<[string, () => la.ArrayInput]>([
  ['typed rows', () => ROWS.map((row) => Int16Array.from(row))],
  ['big integers', () => ({ data: BigInt64Array.from(ROWS.flat(), BigInt), shape: [2, 3] })],
  ['a plain array with a shape', () => ({ data: ROWS.flat(), shape: [2, 3] })],
  [
    'negative strides',
    () => ({ data: flat().reverse(), shape: [2, 3], strides: [-3, -1], offset: 5 }),
  ],
  ['another realm', () => vm.runInNewContext('[Float64Array.of(1, 2, 3), [4, 5, 6]]')],
  ['a list of NDArrays', () => ROWS.map((row) => la.array(row))],
  ['ml-matrix', () => new Matrix(ROWS)],
  ['mathjs', () => math.matrix(ROWS)],
  ['a sparse mathjs matrix', () => math.sparse(ROWS)],
  ['scijs', () => scijsNdarray(byColumns(), [3, 2]).transpose(1, 0)],
  ['stdlib', () => stdlibNdarray('float64', byColumns(), [2, 3], [1, 2], 0, 'column-major')],
  [
    'generic stdlib',
    () => stdlibNdarray('generic', [0, ...flat()], [2, 3], [3, 1], 1, 'row-major'),
  ],
])('it reads %s', (_, make) => {
  expect(la.array(make())).toMatchObject({
    dtype: 'float64',
    shape: [2, 3],
    strides: [3, 1],
    offset: 0,
  });
  expect(la.matmul(make(), [1, 10, 100]).toArray()).toEqual([321, 654]);
});

test('it reads complex data in each form', () => {
  const expected = [
    [
      { re: 1, im: 0 },
      { re: 3, im: 4 },
    ],
  ];
  const pairs = () => Float64Array.of(1, 0, 3, 4);
  for (const input of [
    [[1, { re: 3, im: 4 }]],
    math.matrix([[1, math.complex(3, 4)]]),
    [new Complex128Array(pairs())],
    { data: pairs(), shape: [1, 2], dtype: 'complex128' },
    stdlibNdarray('complex128', new Complex128Array(pairs()), [1, 2], [2, 1], 0, 'row-major'),
    la.array(pairs(), { dtype: 'complex128', shape: [1, 2] }),
  ])
    expect(la.array(input).toArray()).toEqual(expected);
});

test('dtypes are promoted', () => {
  const one = (dtype: la.DType) => la.array([[1]], { dtype });
  const pairs = [
    ['float32', 'float32'],
    ['float32', 'float64'],
    ['complex64', 'float32'],
    ['complex64', 'float64'],
  ] as const;
  expect(pairs.map(([a, b]) => la.solve(one(a), one(b)).dtype)).toEqual([
    'float32',
    'float64',
    'complex64',
    'complex128',
  ]);
  expect(
    [[Float32Array.of(1)], [Float32Array.of(1), [1]]].map((rows) => la.array(rows).dtype),
  ).toEqual(['float32', 'float64']);
  expect(
    la
      .lu(one('float32'))
      .solve([{ re: 1, im: 2 }])
      .toArray(),
  ).toEqual([{ re: 1, im: 2 }]);
});

const cyclic: unknown[] = [];
cyclic.push(cyclic);
const holed = [1];
holed.length = 2;

test.each<[() => unknown, string, string]>([
  [
    () => la.inv([[1, 2], [3]]),
    'SHAPE',
    'inv: A[1] has 1 elements, but A[0] has 2 elements; give every row the same length',
  ],
  [() => la.inv([[1, 2], null] as never), 'TYPE', 'inv: A[1] is null, but A[0] has 2'],
  [
    () => la.inv([[1, 2], holed]),
    'TYPE',
    'inv: A[1][1] must be a number, got a hole or undefined; fill in',
  ],
  [
    () =>
      la.inv([
        [1, null],
        [3, 4],
      ] as never),
    'TYPE',
    'A[0][1] must be a number, got null; fill in',
  ],
  [
    () =>
      la.inv([
        [1, 2],
        ['3', 4],
      ] as never),
    'TYPE',
    "A[1][0] must be a number, got '3'; convert text with Number()",
  ],
  [
    () =>
      la.inv([
        [1, [2]],
        [3, 4],
      ]),
    'TYPE',
    'A[0][1] must be a number, got an Array; nest every row',
  ],
  [
    () =>
      la.inv([
        [1, 2],
        [NaN, 4],
      ]),
    'NOT_FINITE',
    'inv: A[1][0] must be finite, got NaN',
  ],
  [
    () =>
      la.solve(
        [
          [1, 0],
          [0, 1],
        ],
        [1, Infinity],
      ),
    'NOT_FINITE',
    'solve: b[1] must be finite, got Infinity',
  ],
  [() => la.solve(ROWS, [1, 2]), 'SHAPE', 'A must be square, got shape [2, 3]; lstsq'],
  [
    () => la.solve([[1]], [1, 2]),
    'SHAPE',
    'A has shape [1, 1] and b has shape [2], but b must have 1 elements',
  ],
  [() => la.solve([[[1]], [[2]]], [[1], [2]]), 'SHAPE', 'give b the shape [2, 1, 1]'],
  [() => la.matmul(ROWS, ROWS), 'SHAPE', 'the 3 columns of A must match the 2 rows of B'],
  [() => la.inv(flat()), 'SHAPE', 'A must be a matrix, got shape [6]'],
  [() => la.inv({ data: flat(), shape: [2, 2] }), 'BOUNDS', 'needs 4 elements, but its data has 6'],
  [
    () => la.inv({ data: flat(), shape: [2, 2], strides: [5, 1] }),
    'BOUNDS',
    'spans elements 0 to 6',
  ],
  [
    () => la.inv({ data: flat(), shape: [1e5, 1e5], strides: [0, 0] }),
    'TOO_LARGE',
    'LAPACK can count',
  ],
  [() => la.inv(cyclic as never), 'SHAPE', 'nested more than 32 deep'],
  [() => la.inv('1' as never), 'TYPE', "got '1'"],
  [
    () => la.svd(ROWS, { fullMatrices: true } as never),
    'TYPE',
    "unknown option 'fullMatrices'; it takes full",
  ],
  [() => la.eigh([[1]], { subset: [0, 1] }), 'RANGE', 'an integer from 0 to 0, got 1'],
  [
    () => la.array([{ re: 1, im: 1 }], { dtype: 'float64' }),
    'TYPE',
    'would drop the imaginary parts',
  ],
  [() => la.array(ROWS).get(2, 0), 'INDEX', 'index 0 must be an integer from 0 to 1, got 2'],
])('misuse %# is explained', (call, code, message) => {
  expect(thrownBy(call)).toMatchObject({
    code: `ERR_LAPACK_${code}`,
    message: expect.stringContaining(message),
  });
});

test('a getter that takes away an earlier argument is noticed', () => {
  const A = { data: Float64Array.of(2), shape: [1, 1] };
  const b = {
    shape: [1],
    get data() {
      structuredClone(A.data.buffer, { transfer: [A.data.buffer] });
      return [1];
    },
  };
  expect(thrownBy(() => la.solve(A, b)).code).toBe('ERR_LAPACK_DETACHED');
});

test('an NDArray has views, elements and a readable form', () => {
  const source = flat();
  const x = la.array(source, { shape: [2, 3] });
  x.T.set(2, 0, -30.5);
  expect([x.get(0, 2), source[2]]).toEqual([-30.5, 3]);
  expect(inspect(x)).toBe('NDArray float64 [2, 3]\n[[1, 2, -30.5],\n [4, 5,     6]]');
  expect(inspect(la.array(new Float32Array(1e4), { shape: [100, 100] })).split('\n')).toHaveLength(
    10,
  );
  expect(la.array([[{ re: 1, im: 2 }, 3]]).H.toArray()).toEqual([
    [{ re: 1, im: -2 }],
    [{ re: 3, im: 0 }],
  ]);
});

test('the JSON form is fixed, and reads back', () => {
  const text = '{"dtype":"complex64","shape":[2,1],"data":[1,2,3,0]}';
  expect(JSON.stringify(la.array([[{ re: 1, im: 2 }, 3]], { dtype: 'complex64' }).T)).toBe(text);
  expect(JSON.stringify(la.array(JSON.parse(text)))).toBe(text);
});
