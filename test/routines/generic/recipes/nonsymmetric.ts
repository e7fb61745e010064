import { samplePredicate, type Outcome } from '../call';
import { assertSameOutcome } from '../compare';
import { Dense } from '../dense';
import {
  assertEigenvalues,
  assertEquivalent,
  assertSchurForm,
  ratiosOf,
  verifyEigenvectors,
} from '../eigenproblems';
import { callOracle } from '../oracle/call-oracle';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';
import { PROFILES } from '../sizes';

/** For routines that have no blocked code, and cost more than a matrix product. */
function atMost(limit: number, name = 'N') {
  return ({ profile, random }: Problem) =>
    Math.min(limit, PROFILES[profile](name, Infinity, random));
}

const sign = ({ random }: Problem) => random.pick([1, -1]);

/** Zeros below the given subdiagonal, and below the diagonal outside ilo..ihi. */
function clearBelow(problem: Problem, name: string, subdiagonals: number): void {
  const [A, ilo, ihi] = [problem.array(name), problem.get('ilo'), problem.get('ihi')];
  A.fill((i, j) => (i - j > (j < ilo || i > ihi ? 0 : subdiagonals) ? 0 : A.pair(i, j)));
}

/** Badly scaled, with rows and columns that a permutation can split off. */
function unbalance(problem: Problem, names: string[]): void {
  const { random } = problem;
  const order = problem.get('N');
  const [row, column] = [0, 1].map(() => random.integer(0, order));
  const weights = Array.from({ length: order }, () => 2 ** random.integer(-4, 4));
  for (const A of names.map((name) => problem.array(name)))
    A.fill((i, j) =>
      i !== j && (i === row || j === column)
        ? 0
        : A.pair(i, j).map((part) => (part * weights[i]) / weights[j]),
    );
}

function swapsOutsideBlock(...names: string[]): Recipe {
  return {
    prepare(problem) {
      const [order, ilo, ihi] = ['N', 'ilo', 'ihi'].map((name) => problem.get(name));
      const { random } = problem;
      for (const name of names)
        problem
          .array(name)
          .fill((i) =>
            i < ilo || i > ihi ? random.integer(1, order) : 2 ** random.integer(-2, 2),
          );
    },
  };
}

/** A Schur form with well separated eigenvalues right of `from`, and its triangular partner. */
function makeSchur(problem: Problem, name: string, partner?: string, from = 0): void {
  const { random, routine } = problem;
  const T = problem.array(name);
  const P = partner === undefined ? new Dense(T.rows, T.rows) : problem.array(partner);
  for (const A of [T, P]) A.fill((i, j) => (i < j ? A.pair(i, j).map((part) => part / A.rows) : 0));
  const places = random.shuffled(Array.from({ length: T.rows }, (_, at) => from + at + 1));
  for (let at = 0; at < T.rows; at++) {
    const beta = partner === undefined ? 1 : 1 + random.next();
    T.set(at, at, [beta * places[at], random.signed()]);
    P.set(at, at, beta);
    if (routine.complex || at + 1 === T.rows || random.chance(0.5)) continue;
    T.set(at + 1, at + 1, T.at(at, at));
    T.set(at, at + 1, 1 + random.next());
    T.set(at + 1, at, -1 - random.next());
    P.set(at, at + 1, 0);
    P.set(++at, at, beta);
  }
}

function leaveRoom(problem: Problem): void {
  problem.scalars.MM = problem.get('selected') + problem.random.pick([0, 0, 1]);
}

function onSchurForm(names: [string, string?], then?: (problem: Problem) => void): Recipe {
  return {
    scalars: { N: atMost(20), MM: 'N' },
    prepare(problem) {
      makeSchur(problem, ...names);
      then?.(problem);
    },
  };
}

function chooseRows(problem: Problem): void {
  // LAPACK's tgexc refuses an empty problem.
  if (problem.holds('N == 0')) problem.discard();
  if (problem.routine.complex) return;
  for (const name of ['ifst', 'ilst'])
    problem.array(name).set(0, 0, problem.random.integer(0, problem.get('N - 1')));
}

function reflectorsOfOrder(order: string): Recipe {
  return {
    prepare: (problem) =>
      problem.from('gehrd', { scalars: { N: order }, take: { A: 'A', TAU: 'TAU' } }),
  };
}

function verifySortedSchur(problem: Problem, { result, arrays }: Outcome): void {
  if (result !== 0) throw new Error(`it returned ${result}`);
  const { A, B, sdim } = arrays;
  const [Q, Z] = (B ? ['VSL', 'VSR'] : ['VS', 'VS']).map((name) =>
    problem.holds(`job${name.toLowerCase()} == 'V'`) ? arrays[name] : undefined,
  );
  const forms = (B ? ['A', 'B'] : ['A']).map((name) => [problem.array(name), arrays[name]]);
  assertSchurForm(problem, arrays, A, B);
  assertEquivalent(problem, forms, Q, Z);
  const choice = problem.get<string>(`sort == 'S' ? ${B ? 'selctg' : 'select'} : 'none'`);
  const { alpha, beta } = ratiosOf(arrays);
  alpha.re.forEach((re, at) => {
    const inside = Math.hypot(...alpha.pair(at)) <= beta.at(at);
    const rules = { lhp: re < 0, rhp: re > 0, iuc: inside, ouc: !inside, none: false };
    if ((rules[choice] ?? samplePredicate(re)) !== at < sdim.at(0))
      throw new Error(`eigenvalue ${at} is on the wrong side of sdim = ${sdim.at(0)}`);
  });
}

/** An earlier transformation that is its own inverse, and touches nothing outside ilo..ihi. */
function startFromSigns(problem: Problem, ...names: string[]): void {
  const [ilo, ihi] = [problem.get('ilo'), problem.get('ihi')];
  for (const name of names)
    problem.array(name).fill((i, j) => (i !== j ? 0 : i >= ilo && i <= ihi ? sign(problem) : 1));
}

/** hseqr and hgeqz. */
function iteration(forms: string[], transformations: string[]): Recipe {
  return {
    oracle: false,
    unspecified: (problem, _, name) => problem.holds("job == 'E'") && /^[HTQZ]$/.test(name),
    verify(problem, { result, arrays }) {
      if (result !== 0) throw new Error(`it returned ${result}`);
      if (problem.holds("job == 'E'"))
        return assertEigenvalues(
          problem,
          arrays,
          problem.array('H'),
          arrays.T && problem.array('T'),
        );
      const [Q, Z] = transformations.map((name) => {
        const job = problem.get<string>(`comp${name.toLowerCase()}`);
        if (job === 'N') return undefined;
        return job === 'I' ? arrays[name] : problem.array(name).times(arrays[name]);
      });
      assertSchurForm(problem, arrays, arrays.H, arrays.T);
      const pairs = forms.map((name) => [problem.array(name), arrays[name]]);
      assertEquivalent(problem, pairs, Q, Z);
    },
  };
}

/** LAPACKE gives most of these routines too little workspace unless everything is asked for. */
function askOracle(problem: Problem, flags: Record<string, unknown>): Outcome {
  const original = { ...problem.scalars };
  Object.assign(problem.scalars, flags);
  const outcome = callOracle(problem, false);
  Object.assign(problem.scalars, original);
  return outcome;
}

function assertPartOf(problem: Problem, outcome: Outcome, flags: Record<string, unknown>): void {
  assertSameOutcome(problem, outcome, askOracle(problem, flags), 'the oracle');
}

/** Before 3.12, LAPACK makes the separation of a complex pair too small, by up to sqrt(2). */
function assertSeparations(
  problem: Problem,
  outcome: Outcome,
  oracle: Outcome,
  name: string,
): void {
  const [ours, theirs] = [outcome, oracle].map(({ arrays }) => arrays[name]?.re ?? []);
  ours.forEach((value, i) => {
    const isOfPair = value === ours[i - 1] || value === ours[i + 1];
    if (isOfPair && value > theirs[i] && value < 1.415 * theirs[i]) theirs[i] = value;
  });
  assertSameOutcome(problem, outcome, oracle, 'the oracle');
}

/** Whether the oracle, asked with ijob = 5, gives another DIF: by another norm, or by its fault. */
function hasOtherSeparations(problem: Problem): boolean {
  return problem.holds(problem.routine.complex ? 'ijob >= 2' : 'ijob == 2 || ijob == 4');
}

/** An estimate depends on signs that reordering changes, so those problems are in order already. */
function selectLeading(problem: Problem): void {
  const count = problem.random.integer(0, problem.get('N'));
  if (hasOtherSeparations(problem)) problem.array('SELECT').fill((i) => Number(i < count));
}

/** Difu of the pair that has rows `first` of (A, B) at the top, and rows `second` below them. */
function separation(problem: Problem, first: number[], second: number[]): number {
  const cut = (name: string, rows: number[]): Dense =>
    Dense.of(rows.length, rows.length, (i, j) => problem.array(name).pair(rows[i], rows[j]));
  if (problem.holds('ijob == 2 || ijob == 4')) {
    return problem
      .from('tgsyl', {
        scalars: { trans: "'N'", ijob: 3, M: first.length, N: second.length },
        give: { A: cut('A', first), D: cut('B', first), B: cut('A', second), E: cut('B', second) },
      })
      .arrays.dif.at(0);
  }
  const rows = [...first, ...second];
  const [A, B] = ['A', 'B'].map((name) => cut(name, rows));
  for (const form of [A, B]) form.fill((i, j) => (i > j ? 0 : form.pair(i, j)));
  const SELECT = Dense.of(rows.length, 1, (i) => Number(i < first.length));
  return problem.from('tgsen', { give: { A, B, SELECT } }).arrays.DIF.at(0);
}

function verifyReorderedPair(problem: Problem, outcome: Outcome): void {
  const expected = askOracle(problem, { ijob: 5 });
  const { m, DIF } = expected.arrays;
  const rest = Array.from({ length: problem.get('N') }, (_, row) => row);
  const chosen = rest.splice(0, m.at(0));
  if (hasOtherSeparations(problem) && chosen.length > 0 && rest.length > 0) {
    if (problem.holds('ijob == 2 || ijob == 4')) DIF.set(0, 0, separation(problem, chosen, rest));
    DIF.set(1, 0, separation(problem, rest, chosen));
  }
  assertSameOutcome(problem, outcome, expected, 'the oracle');
}

const sylvester: Recipe = {
  prepare(problem) {
    makeSchur(problem, 'A', undefined, problem.get('N'));
    makeSchur(problem, 'B');
  },
};

export default {
  '[sdcz]geev [sdcz]ggev [sdcz]ggev3': { oracle: false, verify: verifyEigenvectors },
  '[sdcz]gees [sdcz]gges [sdcz]gges3': { oracle: false, verify: verifySortedSchur },
  '[sdcz]geev [sdcz]geevx [sdcz]ggev [sdcz]ggev3 [sdcz]ggevx': { unspecified: ['A', 'B'] },
  '[sdcz]geevx [sdcz]geesx [sdcz]ggevx [sdcz]ggesx': { scalars: { N: atMost(9) } },
  '[sdcz]geesx': {
    oracle: false,
    verify(problem, outcome) {
      verifySortedSchur(problem, outcome);
      if (problem.holds("sort == 'S' && N > 1")) assertPartOf(problem, outcome, { sense: 'B' });
    },
  },
  '[sd]gges [sd]gges3 [sd]ggesx [sd]ggevx': { signsFollowRounding: true },
  '[sd]ggesx [sd]ggevx': { estimates: ['RCONDV'] },
  '[sdcz]ggesx': { verify: verifySortedSchur },
  '[cz]ggevx': { verify: verifyEigenvectors },
  '[sd]ggevx': {
    oracle: false,
    verify(problem, outcome) {
      verifyEigenvectors(problem, outcome);
      assertSeparations(problem, outcome, askOracle(problem, {}), 'RCONDV');
    },
  },
  // Past the 75 at which the multishift iterations start.
  '[sdcz]ggev3 [sdcz]gges3 [sdcz]gees': { scalars: { N: atMost(85) } },
  '[sdcz]ggev [sdcz]gges [sdcz]hgeqz': { scalars: { N: atMost(40) } },
  '[sdcz]gebal': { prepare: (problem) => unbalance(problem, ['A']) },
  '[sdcz]ggbal': { prepare: (problem) => unbalance(problem, ['A', 'B']) },
  '[sdcz]gebak': swapsOutsideBlock('SCALE'),
  '[sdcz]ggbak': swapsOutsideBlock('LSCALE', 'RSCALE'),
  '[sdcz]gehrd [sdcz]gghrd [sdcz]gghd3': {
    prepare: (problem) => clearBelow(problem, 'A', Infinity),
  },
  // With nothing to reduce, LAPACK 3.12.1 answers a query with less workspace than it then demands.
  '[sdcz]gehrd': { oracleWhen: 'ihi > ilo' },
  '[sd]orghr [cz]unghr': reflectorsOfOrder('N'),
  '[sd]ormhr [cz]unmhr': reflectorsOfOrder("side == 'L' ? M : N"),
  '[sdcz]hseqr': {
    scalars: { N: atMost(85) },
    prepare(problem) {
      clearBelow(problem, 'H', 1);
      startFromSigns(problem, 'Z');
    },
    ...iteration(['H'], ['Z', 'Z']),
  },
  '[sdcz]hgeqz': {
    prepare(problem) {
      clearBelow(problem, 'H', 1);
      clearBelow(problem, 'T', 0);
      startFromSigns(problem, 'Q', 'Z');
    },
    ...iteration(['H', 'T'], ['Q', 'Z']),
  },
  '[sdcz]hsein': {
    scalars: { N: atMost(20), MM: 'N' },
    prepare(problem) {
      problem.from('hseqr', {
        scalars: { job: "'E'", compz: "'N'", ilo: 0, ihi: 'N - 1' },
        give: { H: problem.array('H') },
        take: problem.routine.complex ? { W: 'W' } : { WR: 'WR', WI: 'WI' },
      });
      leaveRoom(problem);
    },
  },
  '[sdcz]trevc': onSchurForm(['T'], leaveRoom),
  '[sdcz]tgevc': onSchurForm(['S', 'P'], leaveRoom),
  '[sdcz]trexc': onSchurForm(['T'], chooseRows),
  '[sdcz]tgexc': onSchurForm(['A', 'B'], chooseRows),
  '[sdcz]trsen': {
    ...onSchurForm(['T']),
    oracle: false,
    verify: (problem, outcome) => assertPartOf(problem, outcome, { job: 'B' }),
  },
  '[sdcz]tgsen': {
    ...onSchurForm(['A', 'B'], selectLeading),
    oracle: false,
    verify: verifyReorderedPair,
  },
  '[sdcz]trsna': onSchurForm(['T'], leaveRoom),
  '[sdcz]tgsna': {
    ...onSchurForm(['A', 'B'], leaveRoom),
    oracle: false,
    verify: (problem, outcome) =>
      assertSeparations(problem, outcome, askOracle(problem, { job: 'B' }), 'DIF'),
  },
  '[sdcz]trsyl': { ...sylvester, scalars: { isgn: sign, M: atMost(20, 'M'), N: atMost(20) } },
  '[sdz]trsyl3': { ...sylvester, scalars: { isgn: sign } },
  '[sdcz]tgsyl': {
    scalars: {
      M: (problem) => atMost(20, 'M')(problem) || 1,
      N: (problem) => atMost(20)(problem) || 1,
    },
    prepare(problem) {
      makeSchur(problem, 'A', 'D', problem.get('N'));
      makeSchur(problem, 'B', 'E');
    },
  },
} satisfies Recipes;
