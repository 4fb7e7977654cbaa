import { readFileSync } from 'node:fs';
import type { Point } from '../../../src/core/scenario';
import { openFile } from '../../../src/scenario/import/open-file';
import { refusalOf } from '../../support/refusal';

export const samples = [
  'plate-22.msh',
  'plate-41.msh',
  'disc-41.msh',
  'plate.poly',
  'bracket.svg',
  'corners.csv',
];

export const fixture = (name: string) =>
  readFileSync(new URL(`../../fixtures/import/${name}`, import.meta.url));

/** As pasted text, so that only the content can tell the format. */
export function geometryOf(content: string | Uint8Array) {
  const opened = openFile('', Buffer.from(content));
  if (opened.kind !== 'geometry') throw new Error(`Opened as a ${opened.kind}.`);
  return opened;
}

export const reasonFor = (content: string | Uint8Array, name = '') =>
  refusalOf(() => openFile(name, Buffer.from(content))).reason;

export const areaOf = (ring: Point[]) =>
  Math.abs(ring.reduce((sum, [x, y], i) => sum + x * ring.at(i - 1)![1] - y * ring.at(i - 1)![0], 0)) / 2;
