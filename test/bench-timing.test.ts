import { race, timeLoop, type Timer } from '../bench/timing';

/** No clock: each call costs 1 µs and each turn 10 µs more, but the first turn stalls. */
function stallingAtFirst(): Timer {
  let turns = 0;
  return (count) => (turns++ === 0 ? 30 : 0.01) + count / 1000;
}

test.each([false, true])(
  'a stall does not shorten later turns (threaded: %s)',
  async (threaded) => {
    const [microseconds] = await race([stallingAtFirst()], { threaded, rounds: 3 });
    expect(microseconds).toBeCloseTo(1, 2);
  },
);

test('a time comes from one loop of half a second or more', async () => {
  const timer = jest.fn(stallingAtFirst());
  expect(await timeLoop(timer)).toBeCloseTo(1, 2);
  expect(timer.mock.results.at(-1)?.value).toBeGreaterThanOrEqual(500);
});
