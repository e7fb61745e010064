import { race, type Timer } from '../bench/timing';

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
