import { assertClose } from '../compare';
import { Dense } from '../dense';
import type { Problem } from '../problem';
import type { Recipes } from '../recipe';

const column = (...cells: (number | number[])[]): Dense =>
  Dense.of(cells.length, 1, (i) => cells[i]);

function shuffle(problem: Problem): void {
  const K = problem.array('K');
  K.re.set(problem.random.shuffled([...K.re]));
}

export default {
  '[cz]lacrm [cz]larcm [s]lag2d [d]lag2s [c]lag2z [z]lag2c': { oracle: 'both orders' },
  '[sdcz]lapmr [sdcz]lapmt': { prepare: shuffle, oracle: 'both orders' },

  '[sdcz]lascl': {
    scalars: {
      cfrom: (problem) => problem.random.pick([-1, 1]) * (0.5 + problem.random.next()),
      M: (problem) =>
        problem.holds("is(type, 'BQ')") ? problem.get('N') : problem.random.integer(0, 9),
      KU: (problem) =>
        problem.holds("is(type, 'BQ')")
          ? problem.get('KL')
          : problem.random.integer(0, problem.get('max(N - 1, 0)')),
    },
    oracle: 'both orders',
  },

  '[sdcz]larnv': {
    prepare: (problem) =>
      problem.array('ISEED').fill((i) => problem.random.integer(0, 4095) | Number(i === 3)),
  },

  '[sdcz]lartg': {
    oracle: false,
    verify(problem, { arrays: { c, s, r } }) {
      const [re, im] = s.pair(0);
      const rotation = Dense.of(2, 2, (i, j) => (i === j ? c.at(0) : [i < j ? re : -re, im]));
      const given = ['f', 'g'].map((name) => {
        const value = problem.get<number | { re: number; im: number }>(name);
        return typeof value === 'number' ? value : [value.re, value.im];
      });
      assertClose(problem, 'the pair', rotation.times(column(...given)), column(r.pair(0), 0));
      assertClose(problem, 'c', c, column(Math.abs(c.at(0))));
      assertClose(problem, 'the length of (c, s)', column(Math.hypot(c.at(0), re, im)), column(1));
    },
  },
} satisfies Recipes;
