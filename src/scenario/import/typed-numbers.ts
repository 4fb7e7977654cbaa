import { quoted, refuse } from './geometry';
import { NUMBER } from './lines';

export interface Cell {
  text: string;
  line: number;
}

/** With a plain minus sign, and without the spaces and apostrophes that group digits. */
const plain = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, '');

/** The value if `mark` is the decimal mark and the other one groups thousands; NaN if that makes no sense. */
function valueWith(mark: '.' | ',', text: string): number {
  const grouped =
    mark === '.' ? /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/ : /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
  const other = mark === '.' ? ',' : '.';
  const digits = grouped.test(text) ? text.replaceAll(other, '') : text;
  const number = digits.replace(mark, '.');
  return !digits.includes(other) && !text.endsWith(',') && NUMBER.test(number) ? Number(number) : NaN;
}

export const isNumber = (text = ''): boolean =>
  Number.isFinite(valueWith('.', plain(text))) || Number.isFinite(valueWith(',', plain(text)));

/**
 * Reads numbers that all have one decimal mark. A number like 1,250 is read only if the others show which it is;
 * 1.250 is taken as a decimal, unless `commaIsLikely`.
 */
export function readNumbers(cells: Cell[], commaIsLikely: boolean): number[] {
  const texts = cells.map(({ text }) => plain(text));
  const [withPoint, withComma] = (['.', ','] as const).map((mark) =>
    texts.map((text) => valueWith(mark, text)),
  );
  const [needsComma, needsPoint] = [withPoint, withComma].map(
    (values) => cells[values.findIndex(Number.isNaN)],
  );
  const name = ({ text, line }: Cell): string => `${quoted(text)} in line ${line}`;
  if (needsComma && needsPoint) {
    refuse(
      `${name(needsPoint)} has a decimal point, but ${name(needsComma)} a decimal comma; use one of them throughout`,
    );
  }

  const other = needsComma ? '.' : ',';
  const groupsDigits = texts.some(
    (text, i) => text.includes(other) && Number.isNaN(withPoint[i] + withComma[i]),
  );
  const isSettled = needsComma || needsPoint;
  const doubtful = texts.findIndex(
    (text, i) =>
      Number.isFinite(withPoint[i] + withComma[i]) &&
      (text.includes(other) ? !groupsDigits : !isSettled && commaIsLikely && text.includes('.')),
  );
  if (doubtful >= 0) {
    const [small, large] = [withPoint[doubtful], withComma[doubtful]].sort(
      (a, b) => Math.abs(a) - Math.abs(b),
    );
    refuse(
      `${name(cells[doubtful])} may mean ${small} or ${large}; write it without grouping, or with one more decimal`,
    );
  }
  return needsComma ? withComma : withPoint;
}
