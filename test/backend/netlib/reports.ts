// Reads what Netlib's programs print.

export interface Tally {
  run: number;
  failed: number;
  ended: boolean;
}

/** Each gives the tests run and failed, from the numbers that its pattern captures. */
const COUNTS: [RegExp, (first: number, second: number) => [number, number]][] = [
  [/(\d+) +tests run\)/, (run) => [run, 0]],
  [/(\d+) out of +(\d+) tests failed/, (failed, run) => [run, failed]],
  [/total number of examples tested *= *(\d+)/i, (run) => [run, 0]],
  [/PASSED THE COMPUTATIONAL TESTS \( *(\d+) CALLS/, (run) => [run, 0]],
  [/----- PASS -----/, () => [1, 0]],
  [/^ +FAIL|FAILED ON CALL|SUSPECT/, () => [1, 1]],
  [/^ \*\*\* |returned INFO=|^ Error in [SDCZ]/, () => [0, 1]],
  [/(?:where info is not 0|where ILO or IHI wrong) *= *[1-9]/, () => [0, 1]],
];
const END = /end of tests|total number of examples tested|----- PASS -----/i;

export function tally(printed: string): Tally {
  const total = { run: 0, failed: 0, ended: END.test(printed) };
  for (const line of printed.split('\n')) {
    for (const [pattern, count] of COUNTS) {
      const found = pattern.exec(line);
      const [run, failed] = found ? count(Number(found[1]), Number(found[2])) : [0, 0];
      total.run += run;
      total.failed += failed;
    }
  }
  return total;
}

/** What a line says, less the figures that rounding or the clock can change. */
const gist = (line: string): string =>
  line
    .replace(/-?\d*\.\d+([ED]?[-+]\d+)?|\d+(?= out of| tests failed)/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/**
 * Test 5 of the ?ggev and ?geev drivers wants eigenvalues with and without vectors to be equal bit for bit.
 * OpenBLAS's products round by their width, so a matrix that takes the blocked path passes only by
 * chance. Where the bare backend fails that test, it counts as one failure, whatever the matrix.
 */
const UNEQUAL_BITS = RegExp(
  [
    /^ Matrix order=.*result +5 is.*\n(?=(?: Matrix order=.*\n)* \wGV drivers:)/.source,
    /^ .*N= +60,.*test\( 5\)=.*\n(?=(?: .*N=.*test\(.*\n)* [SD](?:EV|VX):)/.source,
  ].join('|'),
  'gm',
);

/**
 * The lines that tell of a failure which the bare backend does not have. A failure is described in
 * many formats, so every line counts that does not tell of a pass.
 */
export function newFailures(ours: string, bare: string): string[] {
  const unequalBits = (printed: string): number => printed.match(UNEQUAL_BITS)?.length ?? 0;
  const isByChance = unequalBits(bare) > 0;
  const failed = (printed: string): number =>
    tally(printed).failed - (isByChance ? unequalBits(printed) : 0);
  const known = new Set(bare.split('\n').map(gist));
  const fresh = (isByChance ? ours.replace(UNEQUAL_BITS, '') : ours)
    .split('\n')
    .filter((line) => !known.has(gist(line)) && !/passed/i.test(line));
  const surplus = failed(ours) - failed(bare);
  return fresh.length === 0 && surplus > 0 ? [`${surplus} more failures of known kinds`] : fresh;
}
