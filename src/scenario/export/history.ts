import Papa from 'papaparse';
import type { Step } from '../../core/frame';
import { escapeFormula, escapeLatex } from './escape';

type Cell = number | string | null;

/** A step as cells, named by their paths in the report: `estimate`, `components.flux`, `probes.0`. */
function cellsOf(step: Step, index: number): Map<string, Cell> {
  const cells = new Map<string, Cell>([['step', index]]);
  const { elements, dofs, estimate, standing, lowerBound, error, caveats, seconds, ...others } = step;
  const add = (name: string, value: unknown): void => {
    if (typeof value === 'object' && value !== null) {
      for (const [key, inner] of Object.entries(value)) add(name ? `${name}.${key}` : key, inner);
    } else if (value !== undefined) {
      cells.set(name, typeof value === 'boolean' ? String(value) : (value as Cell));
    }
  };
  const effectivity = error ? estimate / error : null;
  add('', { elements, dofs, estimate, standing, lowerBound, error, effectivity, ...others, seconds });
  return cells.set('caveats', caveats.join(' '));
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

const HEADINGS: Record<string, string> = { dofs: 'unknowns', lowerBound: 'lower bound' };

function latexCell(name: string, cell: Cell): string {
  if (cell === null) return '--';
  if (typeof cell === 'string' || !Number.isFinite(cell)) return escapeLatex(String(cell));
  if (cell === 0 || ['step', 'elements', 'dofs'].includes(name)) return String(cell);
  if (name === 'effectivity') return cell.toFixed(3);
  const [digits, exponent] = cell.toExponential(3).split('e');
  return `$${digits} \\cdot 10^{${Number(exponent)}}$`;
}

/** A table for a paper, in plain LaTeX: without timings, and without the columns that are all empty or zero. */
export function historyLatex(steps: Step[], title: string): string {
  const rows = steps.map(cellsOf);
  const standings = [...new Set(steps.map((step) => step.standing))];
  const isShown = (name: string): boolean =>
    name === 'standing'
      ? standings.length > 1
      : ['step', 'estimate'].includes(name) ||
        (!/^(seconds\.|caveats$|energy$|solutionNorm$)/.test(name) && rows.some((row) => row.get(name)));
  const names = rows.length > 0 ? namesIn(rows).filter(isShown) : ['step'];
  const heading = (name: string): string =>
    HEADINGS[name] ??
    name.replace(/^components\./, '').replace(/^probes\.(\d+)$/, (_, i) => `probe ${Number(i) + 1}`);
  const line = (cells: string[]): string => `    ${cells.join(' & ')} \\\\`;
  const caption = [
    title.trim().replace(/[^.!?]$/u, '$&.'),
    standings.length === 1 ? `Standing of the estimate: ${standings[0]}.` : '',
    ...new Set(steps.flatMap((step) => step.caveats)),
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
