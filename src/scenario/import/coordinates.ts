import Papa from 'papaparse';
import { InputError } from '../../core/input-error';
import { grouped, limits } from '../../core/limits';
import type { Point } from '../../core/scenario';
import { checkLength, domainOfContours, quoted, refuse, type Geometry } from './geometry';
import { countLines } from './lines';
import { isNumber, readNumbers, type Cell } from './typed-numbers';

interface Row {
  cells: string[];
  line: number;
  /** It holds two numbers or more. */
  isData: boolean;
  followsBlank: boolean;
}

/** Where several fit equally well the first is taken, since a comma may be a decimal mark. */
const DELIMITERS = ['\t', ';', '|', ' ', ','];
const X_HEADING =
  /^#?\s*((coord\w*|pos\w*|point)[ ._-]*)?(x|x[ ._-]?coord\w*|east(ing)?|lon(g|gitude)?)(?![\p{L}\d])/iu;
const Y_HEADING =
  /^#?\s*((coord\w*|pos\w*|point)[ ._-]*)?(y|y[ ._-]?coord\w*|north(ing)?|lat(itude)?)(?![\p{L}\d])/iu;

/** A table with a corner in each row. A ring ends where its first point comes again; further rings are holes. */
export function readCoordinates(text: string): Geometry {
  checkLength('a list of coordinates', text.length);
  const { rows, delimiter } = tableOf(text.trimEnd());
  const start = rows.findIndex(({ isData }) => isData);
  if (start < 0) {
    refuse(
      'it is not a scenario, a link, a Gmsh mesh, a .poly file or an SVG drawing, and has no rows with an x and a y',
    );
  }
  const notes: string[] = [];
  const body = rows.slice(start).filter(({ cells }) => !isComment(cells));
  const { columns, header } = findColumns(rows.slice(0, start), body, notes);
  const skipped = rows
    .slice(0, start)
    .filter(({ cells, line }) => line > (header?.line ?? 0) && !isComment(cells));
  const broken = skipped.find((row) => looksLikeDamagedPoint(row, columns, header !== undefined));
  const cells = (broken ? [broken] : body).flatMap((row) => coordinatesIn(row, columns));
  if (skipped.length > 0) notes.push(`Took what stands above line ${body[0].line} for a heading.`);
  if (delimiter === ',') checkWidths(body, header);
  const values = readNumbers(cells, delimiter === ';');
  const points = body.map((_, i): Point => [values[2 * i], values[2 * i + 1]]);
  const contours = closedRings(points);
  if (contours.length === 1) checkBlankRows(points, body);
  return { domain: domainOfContours(contours), notes };
}

const isComment = (cells: string[]): boolean => /^(#(?![A-Z/0]+[!?]?$)|\/\/|%)/.test(cells[0]);

function tableOf(text: string): { rows: Row[]; delimiter: string } {
  // A list as programs print it, [[0, 0], [1, 0], …] or (0, 0) (1, 0) …, gets a line for each pair.
  const isList =
    /^[\s[(]*$/.test(text.slice(0, Math.max(0, text.search(/[\d.+−-]/)))) && /^\s*[[(]/.test(text);
  const lines = isList
    ? text
        .replace(/\s+/g, ' ')
        .replace(/[[(]/g, '')
        .replace(/[\])][\])\s,;]*/g, '\n')
    : text;
  if (countLines(lines) > limits.rows)
    refuse(
      `a list of coordinates may have at most ${grouped(limits.rows)} rows, and ${grouped(limits.points)} points`,
    );
  const tables = DELIMITERS.map((delimiter) => {
    const rows = rowsOf(
      delimiter === ' ' ? lines.replace(/[ \t]+/g, ' ').replace(/^ /gm, '') : lines,
      delimiter,
    );
    return { rows, delimiter, score: rows.filter(({ isData }) => isData).length };
  });
  return tables.reduce((best, table) => (table.score > best.score ? table : best));
}

function rowsOf(text: string, delimiter: string): Row[] {
  const { data } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  const rows: Row[] = [];
  data.forEach((raw, i) => {
    const cells = raw.map((cell) => cell.trim());
    while (cells.at(-1) === '') cells.pop();
    if (cells.length === 0) return;
    const isData =
      !isComment(cells) && cells.length <= 100 && cells.filter((cell) => isNumber(cell)).length >= 2;
    rows.push({ cells, line: i + 1, isData, followsBlank: rows.length > 0 && rows.at(-1)!.line < i });
  });
  return rows;
}

/** By the headings; else the only two columns of numbers, not counting a constant z or the number of the row. */
function findColumns(above: Row[], body: Row[], notes: string[]): { columns: number[]; header?: Row } {
  for (const header of above.toReversed()) {
    const headings =
      header.cells[0] === '#' && header.cells.length > body[0].cells.length
        ? header.cells.slice(1)
        : header.cells;
    const columns = [X_HEADING, Y_HEADING].map((pattern) =>
      headings.findIndex((cell) => pattern.test(cell.slice(0, limits.nameLength))),
    );
    if (
      columns.every((column) => isNumber(body[0].cells[column])) ||
      (!columns.includes(-1) && headings.length === body[0].cells.length)
    )
      return { columns, header };
  }
  const data = body.filter(({ isData }) => isData);
  const entries = (column: number): string[] => data.map(({ cells }) => cells[column]);
  const width = data.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const columns = [...Array(width).keys()].filter((column) => entries(column).some((cell) => isNumber(cell)));
  if (columns.length === 2) return { columns };
  if (new Set(entries(columns.at(-1)!)).size === 1) columns.pop();
  const counts = entries(columns[0]).map(Number);
  const isCounting = counts.every(
    (count, i) => count === counts[0] + i || (i === counts.length - 1 && count === counts[0]),
  );
  if (columns.length > 2 && isCounting) columns.shift();
  if (columns.length > 2) {
    const { line } = data.find(({ cells }) => isNumber(cells[columns.at(-1)!]))!;
    refuse(
      `line ${line} has more than two numbers; head the columns “x” and “y”, and if the commas are decimal marks, separate the columns by semicolons`,
    );
  }
  notes.push(`Took x from column ${columns[0] + 1} and y from column ${columns[1] + 1}.`);
  return { columns };
}

/** It starts a number where x or y should be. Without headings a title may do that too, beside a plain word. */
function looksLikeDamagedPoint({ cells }: Row, columns: number[], isUnderHeadings: boolean): boolean {
  const texts = columns.map((column) => cells[column] ?? '');
  const isWord = (text: string): boolean =>
    /\p{L}{3}/u.test(text) && !/\d$|^#|^[+-]?(nan|null|none|inf\w*)$/i.test(text);
  return texts.some((text) => /^[+−-]?[.,]?\d/.test(text)) && (isUnderHeadings || !texts.some(isWord));
}

function coordinatesIn({ cells, line }: Row, columns: number[]): Cell[] {
  if (/^(totals?|summe|sum|mean|average):?$/i.test(cells[0]))
    refuse(`line ${line} is a ${quoted(cells[0])}, not a point; remove it`);
  return columns.map((column, axis) => {
    const text = cells[column] ?? '';
    if (isNumber(text)) return { text, line };
    refuse(
      `line ${line}: ${'xy'[axis]} ${text ? `is ${quoted(text)}, which is not a number` : 'is missing'}`,
    );
  });
}

/** Decimal commas between commas show as numbers to the right of the last heading. */
function checkWidths(body: Row[], header?: Row): void {
  const wide = header && body.find(({ cells }) => isNumber(cells[header.cells.length]));
  if (wide) {
    refuse(
      `line ${wide.line} has more cells than there are headings; if the commas are decimal marks, separate the columns by semicolons`,
    );
  }
}

function closedRings(points: Point[]): Point[][] {
  const rings: Point[][] = [[]];
  for (const point of points) {
    const ring = rings.at(-1)!;
    const repeats = (other?: Point): boolean => other?.[0] === point[0] && other[1] === point[1];
    if (repeats(ring.length > 0 ? ring.at(-1) : rings.at(-2)?.[0])) continue;
    if (ring.length >= 3 && repeats(ring[0])) rings.push([]);
    else ring.push(point);
  }
  return rings.filter((ring) => ring.length > 0);
}

/** Blank rows mean nothing. But if they would part the points into an outline and its holes, we must ask. */
function checkBlankRows(points: Point[], body: Row[]): void {
  const starts = [...body.keys()].filter((i) => i === 0 || body[i].followsBlank);
  if (starts.length === 1) return;
  try {
    domainOfContours(starts.map((start, i) => points.slice(start, starts[i + 1])));
  } catch (error) {
    if (error instanceof InputError) return;
    throw error;
  }
  refuse(
    `the gap before line ${body[starts[1]].line} may or may not start a hole; end each ring by repeating its first point, or remove the gap`,
  );
}
