// An HTTP service on loopback that solves on the pool, and so keeps answering meanwhile.
//   POST /solve with { "A": [[...]], "b": [...] }      GET /health
// It calls itself once and stops; `--stay` leaves it running.
import { once } from 'node:events';
import http from 'node:http';
import { LinAlgError, solve } from 'lapack-native/linalg';

// This also bounds the time that one request can take.
const MOST_BYTES = 8 << 20;

/** @param {unknown} list @param {number} length */
const isNumbers = (list, length) =>
  Array.isArray(list) && list.length === length && typeof list[0] === 'number';

/** @param {http.IncomingMessage} request @param {AbortSignal} signal */
async function answer(request, signal) {
  if (request.url === '/health') return { status: 200, body: { ok: true } };
  if (request.url !== '/solve') return { status: 404, body: { error: 'not found' } };
  if (!(Number(request.headers['content-length']) <= MOST_BYTES))
    return { status: 413, body: { error: `send a Content-Length of at most ${MOST_BYTES}` } };
  try {
    const { A, b } = JSON.parse(Buffer.concat(await request.toArray()).toString());
    // With strides of 0, a tiny { data, shape } could describe a huge matrix.
    if (!Array.isArray(A) || ![b, ...A].every((row) => isNumbers(row, A.length)))
      throw new TypeError('A must be a square list of rows, and b a list of as many numbers');
    return { status: 200, body: { x: (await solve.async(A, b, { signal })).toArray() } };
  } catch (error) {
    return { status: error instanceof LinAlgError ? 422 : 400, body: { error: `${error}` } };
  }
}

const server = http.createServer(async (request, response) => {
  const hungUp = new AbortController();
  response.on('close', () => hungUp.abort());
  const { status, body } = await answer(request, hungUp.signal);
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const origin = `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}`;
console.log(`Listening on ${origin}`);

if (!process.argv.includes('--stay')) {
  /** @param {unknown} problem */
  const post = async (problem) =>
    (await fetch(`${origin}/solve`, { method: 'POST', body: JSON.stringify(problem) })).text();
  const n = 1500;
  const A = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => (i === j ? n + 1 : 1)),
  );
  let [solved, checks] = [false, 0];
  const large = post({ A, b: Array(n).fill(2 * n) }).finally(() => (solved = true));
  for (; !solved; checks++) await (await fetch(`${origin}/health`)).text();
  console.log(
    `Solved ${n} equations, x[0] = ${JSON.parse(await large).x[0].toFixed(6)}; health checks answered meanwhile: ${checks}`,
  );
  console.log(
    await post({
      A: [
        [1, 2],
        [2, 4],
      ],
      b: [1, 1],
    }),
  );
  server.close();
  server.closeAllConnections();
}
