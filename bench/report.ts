// Figures as Markdown.

export function figure(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 4 });
}

export function table(head: string[], rows: (string | number)[][]): string {
  const line = (cells: (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`;
  return [head, head.map((_, at) => (at === 0 ? '---' : '--:')), ...rows].map(line).join('\n');
}

export function check(holds: boolean, what: string): void {
  if (!holds) throw new Error(`wrong result: ${what}`);
}

/** What a suite returns: Markdown, and perhaps a chart in SVG. */
export interface Findings {
  text: string;
  /** For other places of the page, by the name that follows the suite's in their markers. */
  sections?: Record<string, string>;
  chart?: string;
}

export interface Settings {
  verbose: boolean;
  /** Picks cases by their labels. */
  only: RegExp;
  rounds: number;
}
