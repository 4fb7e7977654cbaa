// Inputs that are each just past one limit, and the words of their refusal.
import { deflateSync } from 'node:zlib';
import { limits } from '../../src/core/limits';

const outer = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
export const least = {
  version: 1,
  domain: { outer },
  mesh: { kind: 'grid', nx: 2, ny: 2 },
  model: { id: 'diffusion' },
  adapt: { maxSteps: 1 },
};
export const withSource = (f, parameters = {}) => ({ parameters, model: { id: 'diffusion', data: { f } } });
export const copies = (count, entry) => Array(count).fill(entry);

/** The fragment of a link to any bytes, which the app itself would refuse to pack. */
export const fragmentOf = (content) => `#s=${deflateSync(content, { level: 1 }).toString('base64url')}`;
export const swollenFragment = () =>
  `#s=${deflateSync(Buffer.alloc(limits.bytes + 1)).toString('base64url')}`;

/** One of each kind, as changes of `least`. The page and the command line are tried on these too. */
export const mainCases = [
  ['points', { domain: { outer, holes: copies(limits.points / 4, outer) } }, /more than 10,000 points/],
  ['formulaLength', withSource('1'.padEnd(limits.formulaLength + 1)), /at most 2,000 characters/],
  ['formulaDepth', withSource(`${'sin('.repeat(101)}x${')'.repeat(101)}`), /nested at most 100 deep/],
  ['unknowns', { mesh: { kind: 'grid', nx: 1000, ny: 999 } }, /more than 1,000,000 vertices/],
  [
    'timeSteps',
    { model: { id: 'heat' }, time: { end: limits.timeSteps + 1, step: 1 }, adapt: { marking: 'none' } },
    /limit of 20,000 steps/,
  ],
];
