import Papa from 'papaparse';
import type { Step } from '../../core/frame';
import { escapeFormula, escapeLatex } from './escape';

type Cell = number | string | null;

/** A step as cells, named by their paths in the report: `estimate`, `components.flux`, `probes.0`. */
function cellsOf(step: Step, index: number): Map<string, Cell> {
  const cells = new Map<string, Cell>([['step', index]]);
  const {
    time,
    length,
    attempts,
    elements,
    dofs,
    estimate,
    standing,
    lowerBound,
    error,
    caveats,
    seconds,
    ...rest
  } = step;
  // A row is a step, and has no room for its iterates. Its attempts are counted.
  delete rest.iterates;
  const add = (name: string, value: unknown): void => {
    if (/(^|\.)caveats$/.test(name)) {
      cells.set(name, (value as string[]).join(' '));
    } else if (typeof value === 'object' && value !== null) {
      for (const [key, inner] of Object.entries(value)) add(name ? `${name}.${key}` : key, inner);
    } else if (value !== undefined) {
      cells.set(name, typeof value === 'boolean' ? String(value) : (value as Cell));
    }
  };
  const effectivity = error ? estimate / error : null;
  add('', {
    time,
    length,
    attempts: attempts?.length,
    elements,
    dofs,
    estimate,
    standing,
    lowerBound,
    error,
    effectivity,
    ...rest,
    seconds,
    caveats,
  });
  return cells;
}

const namesIn = (rows: Map<string, Cell>[]): string[] => [...new Set(rows.flatMap((row) => [...row.keys()]))];

/** One row for each step, with every number in full. */
export function historyCsv(steps: Step[]): string {
  if (steps.length === 0) return '';
  const rows = steps.map(cellsOf);
  const names = namesIn(rows);
  const table = [names, ...rows.map((row) => names.map((name) => row.get(name) ?? null))];
  const safe = table.map((row) => row.map((cell) => (typeof cell === 'string' ? escapeFormula(cell) : cell)));
  return `${Papa.unparse(safe, { newline: '\n' })}\n`;
}

const HEADINGS: Record<string, string> = { time: 't', dofs: 'unknowns', lowerBound: 'lower bound' };

function latexCell(name: string, cell: Cell): string {
  if (cell === null) return '--';
  if (typeof cell === 'string' || !Number.isFinite(cell)) return escapeLatex(String(cell));
  if (cell === 0 || ['step', 'attempts', 'elements', 'dofs', 'iterations'].includes(name))
    return String(cell);
  if (name === 'time' && cell >= 1e-3) return String(Number(cell.toPrecision(6)));
  if (name === 'effectivity') return cell.toFixed(3);
  const [digits, exponent] = cell.toExponential(3).split('e');
  return `$${digits} \\cdot 10^{${Number(exponent)}}$`;
}

/** A table for a paper, in plain LaTeX: without timings, and without the columns that are all empty or zero. */
export function historyLatex(steps: Step[], title: string): string {
  const rows = steps.map(cellsOf);
  const standingsIn = (name: string): Cell[] => [...new Set(rows.map((row) => row.get(name) ?? null))];
  const isShown = (name: string): boolean =>
    name.endsWith('standing')
      ? standingsIn(name).length > 1
      : ['step', 'estimate'].includes(name) ||
        (!/^(seconds\.|parts\.|energy$|solutionNorm$)|caveats$/.test(name) &&
          rows.some((row) => row.get(name)));
  const names = rows.length > 0 ? namesIn(rows).filter(isShown) : ['step'];
  const heading = (name: string): string =>
    HEADINGS[name] ??
    name
      .replace(/^(components|others|readings)\.|\.estimate$/g, '')
      .replace('.standing', ' standing')
      .replace(/^probes\.(\d+)$/, (_, i) => `probe ${Number(i) + 1}`);
  const line = (cells: string[]): string => `    ${cells.join(' & ')} \\\\`;
  const caption = [
    title.trim().replace(/[^.!?]$/u, '$&.'),
    steps[0]?.time === undefined ? '' : 'Estimates and errors cover the time from 0 to t.',
    ...namesIn(rows)
      .filter((name) => name.endsWith('standing') && !isShown(name))
      .map((name) => `Standing of ${name.split('.')[1] ?? 'the estimate'}: ${standingsIn(name)[0]}.`),
    ...new Set(
      steps.flatMap(({ caveats, others = {} }) => [
        ...caveats,
        ...Object.entries(others).flatMap(([id, other]) =>
          other.caveats.map((caveat) => `For ${id}: ${caveat}`),
        ),
      ]),
    ),
  ];
  return [
    '\\begin{table}',
    '  \\centering',
    `  \\caption{${escapeLatex(caption.filter(Boolean).join(' '))}}`,
    `  \\begin{tabular}{${'r'.repeat(names.length)}}`,
    '    \\hline',
    line(names.map((name) => escapeLatex(heading(name)))),
    '    \\hline',
    ...rows.map((row) => line(names.map((name) => latexCell(name, row.get(name) ?? null)))),
    '    \\hline',
    '  \\end{tabular}',
    '\\end{table}',
    '',
  ].join('\n');
}
