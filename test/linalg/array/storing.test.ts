// Arrays and factorizations come back from JSON, from a clone and from another thread.
import fs from 'node:fs';
import path from 'node:path';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import * as la from 'lapack-native/linalg';
import { DTYPES, Matrices, thrownBy } from '../support';

const throughJson = (value) => JSON.parse(JSON.stringify(value));

function throughPort(value) {
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(value);
  const { message } = receiveMessageOnPort(port2)!;
  port1.close();
  return message;
}

const WAYS = [throughJson, (value) => structuredClone(value), throughPort];

describe('what version 1 stored', () => {
  const stored = JSON.parse(fs.readFileSync(path.join(__dirname, 'stored/version-1.json'), 'utf8'));

  test('its arrays open, and are written again as they were', () => {
    for (const json of Object.values(stored.arrays))
      expect(JSON.stringify(la.array(json as never))).toBe(JSON.stringify(json));
    expect(la.array(stored.arrays.float64).toArray()).toEqual([
      [0.1, 1e300],
      [-2, 5e-324],
    ]);
  });

  test('a null, which may have been NaN or either infinity, is an error with its position', () => {
    expect(() => la.array(stored.notFinite)).toThrow('input[1] must be a number, got null');
  });

  test('its factorizations restore if they are whole', () => {
    for (const json of [stored.cholesky, ...Object.values(stored.withPerm)])
      expect(
        la.allClose(la.restore(json).solve([12, 7, 17]), [1, 2, 3], { rtol: 1e-14, atol: 0 }),
      ).toBe(true);
  });

  test.each(['lu', 'ldl', 'qr'])('%s without perm is refused, and its factors open', (name) => {
    const json = stored.withoutPerm[name];
    expect(() => la.restore(json)).toThrow(/has no perm.*open each factor with array/);
    for (const factor of Object.values(json))
      expect(la.array(factor as never).shape).toEqual([3, 3]);
  });
});

test.each(DTYPES)('NaN and the infinities of %s survive JSON', (dtype) => {
  const data = [NaN, Infinity, -Infinity, 1.5];
  const x = la.array({ data, dtype, shape: [dtype.startsWith('complex') ? 2 : 4] });
  expect(JSON.stringify(x)).toContain('"data":["NaN","Infinity","-Infinity",1.5]');
  for (const json of [throughJson(x), throughJson(x.toJSON()), x.toJSON()])
    expect([la.array(json).dtype, ...la.array(json).data]).toEqual([dtype, ...data]);
  expect([...x.toJSON().data]).toEqual(data);
});

test('other text is still refused, and those words where no dtype is named', () => {
  const inputs = [
    ['NaN'],
    { data: ['NaN'], shape: [1] },
    { data: ['1'], shape: [1], dtype: 'float64' },
  ];
  for (const input of inputs) expect(() => la.array(input as never)).toThrow('convert text');
});

test.each(DTYPES)('every factorization of %s answers as before it was stored', async (dtype) => {
  const m = new Matrices(dtype, 'storing');
  const [A, S, tall] = [m.general(5), m.hermitian(5), m.general(5, 3)].map((each) => m.input(each));
  const P = m.input(m.positiveDefinite(5));
  const b = m.input(m.general(5, 2));
  const band = la.stack([P.diagonal(), P.row(0).map(() => 0.5)]);
  const made = [
    la.lu(A),
    la.lu([A, S]),
    la.ldl(la.subtract(S, la.diag(S.diagonal()))),
    la.cholesky([P, P]),
  ];
  const others = [
    la.qr(A, { pivoting: true }),
    la.qr(tall),
    la.qr(tall, { full: true }),
    la.choleskyBanded(band, { lower: true }),
  ];
  for (const factors of [...made, ...others] as la.LU[]) {
    for (const way of WAYS) {
      const back = await la.restore.async(way(factors));
      expect(back.constructor).toBe(factors.constructor);
      expect(JSON.stringify([back, back.solve(b), back.rcond()])).toBe(
        JSON.stringify([factors, factors.solve(b), factors.rcond()]),
      );
    }
  }
  for (const shape of [
    [2, 4],
    [0, 0],
    [0, 2, 2],
  ])
    expect(JSON.stringify(la.restore(throughJson(la.lu(la.ones(shape)))))).toBe(
      JSON.stringify(la.lu(la.ones(shape))),
    );
});

test('a badly scaled matrix travels with its factors, and only such a one', () => {
  // Its first row misleads the pivoting, and the factors lose the last element.
  const lu = la.lu([
    [2, 2e20],
    [1, 1],
  ]);
  const ldl = la.ldl([
    [1e-20, 0],
    [0, 1],
  ]);
  for (const way of WAYS) {
    expect(la.restore(way(lu)).solve([2e20, 2]).toArray()).toEqual([1, 1]);
    expect(
      la
        .restore(way(la.restore(way(ldl))))
        .solve([1e-20, 2])
        .toArray(),
    ).toEqual([1, 2]);
  }
  expect(
    Object.keys(
      throughJson(
        la.lu([
          [2, 20],
          [1, 1],
        ]),
      ),
    ),
  ).toEqual(['L', 'U', 'perm']);
});

test('a restored factorization shares nothing with what it was given', () => {
  const clone = structuredClone(
    la.lu([
      [1, 2],
      [2, 2],
    ]),
  );
  const back = la.restore(clone);
  for (const part of [clone.L.data, clone.U.data, clone.perm]) part.fill(0);
  expect(back.det()).toBe(-2);
});

const [I2, I3] = [la.eye(2), la.eye(3)];
const perm = [0, 1];

test.each<[string, unknown, string]>([
  ['call JSON.parse first', '{}', 'TYPE'],
  ['got null', null, 'TYPE'],
  ['stored has { U, S, Vh }', la.svd(I2), 'TYPE'],
  ['stored has { R }', la.qr(I2, { q: false }), 'TYPE'],
  ['U must be nested arrays', { L: I2, perm }, 'TYPE'],
  ['L is float64, but U is float32', { L: I2, U: la.eye(2, { dtype: 'float32' }), perm }, 'TYPE'],
  ['U must have shape [2, 3]', { L: I2, U: I3, perm }, 'SHAPE'],
  ['R must have shape [2, 2]', { Q: I2, R: [I2, I2], perm }, 'SHAPE'],
  ['L must have shape [2, 2]', { L: la.eye(2, { cols: 1 }) }, 'SHAPE'],
  ['A must have shape [2, 2]', { L: I2, U: I2, perm, A: I3 }, 'SHAPE'],
  ['perm must hold 2 integers', { L: I2, U: I2, perm: [0] }, 'SHAPE'],
  ['perm[1] is 1', { L: I2, U: I2, perm: [1, 1] }, 'INDEX'],
  ['perm[0] is 2', { L: I2, D: I2, perm: [2, 0] }, 'INDEX'],
  ['perm[0] is 0.5', { Q: I2, R: I2, perm: [0.5, 1] }, 'INDEX'],
  ['L[0][1] must be 0', { L: la.ones([2, 2]) }, 'RANGE'],
  ['L[1][1] must be positive', { L: la.diag([1, 0]) }, 'RANGE'],
  ['L[0][0] must be 1', { L: la.diag([2, 1]), U: I2, perm }, 'RANGE'],
  ['R[1][0] must be 0', { Q: I2, R: la.ones([2, 2]), perm }, 'RANGE'],
  ['D[2][1] must be 0', { L: I3, D: la.toeplitz([2, 1, 0]), perm: [0, 1, 2] }, 'RANGE'],
  [
    'D[1][0] must be the conjugate',
    {
      L: I2,
      D: [
        [1, 2],
        [3, 1],
      ],
      perm,
    },
    'RANGE',
  ],
  ['band[0][1] must be positive', { band: [[1, -1]] }, 'RANGE'],
  ['Q[1][1] must be finite', { Q: la.diag([1, NaN]), R: I2, perm }, 'NOT_FINITE'],
])('restore refuses: %s', (message, stored, code) => {
  expect(thrownBy(() => la.restore(stored))).toMatchObject({
    code: `ERR_LAPACK_${code}`,
    message: expect.stringContaining(message),
  });
});
