// A bar for each size of each operation: how many times faster than NumPy, on a logarithmic axis.

const COLOURS = ['#b7d4ea', '#83b5d9', '#4f94c4', '#2569a8', '#0b3d75'];
const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [760, 300, 44, 48, 272];
const TICKS = [0.5, 1, 2, 4, 8, 16];

export function drawChart(title: string, sizes: number[], ratios: Map<string, number[]>): string {
  const y = (ratio: number): number =>
    BOTTOM - ((Math.log2(Math.min(ratio, 24)) + 1) / 5.6) * (BOTTOM - TOP);
  const slot = (WIDTH - LEFT - 8) / ratios.size;
  const bar = slot / (sizes.length + 1.5);
  const text = (x: number, top: number, words: string | number, anchor = 'middle'): string =>
    `<text x="${x.toFixed(0)}" y="${top.toFixed(0)}" text-anchor="${anchor}">${words}</text>`;
  const box = (x: number, top: number, width: number, height: number, fill: string): string =>
    `<rect x="${x.toFixed(1)}" y="${top.toFixed(1)}" width="${width.toFixed(1)}" height="${height.toFixed(1)}" fill="${fill}"/>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12">`,
    box(0, 0, WIDTH, HEIGHT, '#fff'),
    text(LEFT, 20, title, 'start'),
    ...sizes.flatMap((n, at) => [
      box(390 + 72 * at, 10, 11, 11, COLOURS[at]),
      text(405 + 72 * at, 20, `n = ${n}`, 'start'),
    ]),
    ...TICKS.flatMap((tick) => [
      box(LEFT, y(tick), WIDTH - LEFT - 8, 1, tick === 1 ? '#333' : '#e3e3e3'),
      text(LEFT - 6, y(tick) + 4, `${tick}×`, 'end'),
    ]),
    ...[...ratios].flatMap(([operation, row], group) => [
      text(LEFT + slot * (group + 0.5), BOTTOM + 18, operation),
      ...row.map((ratio, at) =>
        box(
          LEFT + slot * group + bar * (at + 0.75),
          Math.min(y(ratio), y(1)),
          bar - 1,
          Math.abs(y(ratio) - y(1)),
          COLOURS[at],
        ),
      ),
    ]),
    '</svg>\n',
  ].join('\n');
}
