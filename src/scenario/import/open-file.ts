import { InputError } from '../../core/input-error';
import { limits, MOST_MEGABYTES } from '../../core/limits';
import { readJson } from '../json';
import { readCoordinates } from './coordinates';
import { decode, type Decoded } from './decode';
import { FILE, refuse, type Geometry } from './geometry';
import { readGmsh } from './gmsh';
import { countLines } from './lines';
import { looksLikePoly, readPoly } from './poly';
import { readSvg } from './svg';

export type Opened =
  /** Parsed JSON, for `parseScenario`. */
  { kind: 'scenario'; input: unknown } | { kind: 'link'; link: string } | ({ kind: 'geometry' } & Geometry);

/** So many characters tell the format. */
const HEAD = 100_000;

const fieldOf = (name: string): string => name || 'pasted text';

/** For callers that know the size of a file before they read it. */
export function checkFileSize(name: string, size: number): void {
  if (size > limits.bytes)
    throw new InputError(fieldOf(name), `it is larger than the limit of ${MOST_MEGABYTES}`);
}

/** Reads a file, or pasted text if the name is empty. The content tells the format. */
export function openFile(name: string, bytes: Uint8Array): Opened {
  checkFileSize(name, bytes.length);
  try {
    return open(name, decode(bytes));
  } catch (error) {
    if (!(error instanceof InputError) || error.field !== FILE) throw error;
    throw new InputError(fieldOf(name), error.reason, error.place);
  }
}

function open(name: string, { text: fenced, isGuessed }: Decoded): Opened {
  // Text copied from Markdown often brings its code fence along.
  const text = fenced.replace(/^```\w*$/m, '').replace(/^```$/m, '');
  const content = text.trim();
  const head = content.slice(0, HEAD);
  if (content === '') refuse('it is empty');
  if (/^[ \t]*\$(MeshFormat|NOD)\b/m.test(head)) {
    const geometry = readGmsh(text);
    if (isGuessed)
      geometry.notes.push('The file is not in UTF-8, so its names were read as Western European text.');
    return { kind: 'geometry', ...geometry };
  }
  if (content.startsWith('PK\x03\x04') || content.startsWith('ÐÏ\x11à')) {
    refuse('it is a workbook or an archive; save the sheet as CSV, or copy its cells and paste them');
  }
  if (content.includes('\0')) refuse('it is not text in UTF-8 or UTF-16');
  if (/^(\/\/.*\n\s*)?\{/.test(head)) {
    if (isGuessed) refuse('its letters are not in UTF-8 or UTF-16; save it as UTF-8');
    return { kind: 'scenario', input: parseJson(text) };
  }
  if (isLink(content)) return { kind: 'link', link: content };
  if (content.startsWith('<')) return { kind: 'geometry', ...readSvg(content) };
  if (/\.geo$/i.test(name)) refuse('it is a Gmsh script; mesh it with “gmsh -2” and open the .msh file');
  const isPoly = /\.poly$/i.test(name) || looksLikePoly(head);
  return { kind: 'geometry', ...(isPoly ? readPoly(text) : readCoordinates(text)) };
}

const isLink = (content: string): boolean =>
  !/\s/.test(content) && /^https?:\/\/.|^[^#]*#(.*&)?s=/.test(content);

function parseJson(text: string): unknown {
  try {
    return readJson(text, FILE);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message);
    const where = position ? ` in line ${countLines(text.slice(0, Number(position[1])))}` : '';
    refuse(`it is not valid JSON${where}: ${message.replace(/\s+/g, ' ')}`);
  }
}
