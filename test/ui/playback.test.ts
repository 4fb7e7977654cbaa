import { expect, test } from 'vitest';
import { clamp, move, type Position } from '../../src/ui/playback/position';

function walk(from: Position, by: 1 | -1, unit: 'phase' | 'step') {
  const places = [];
  for (let at: Position | null = from; at; at = move(at, by, unit, 2)) places.push(`${at.index} ${at.phase}`);
  return places;
}

test('playback visits each phase, and ends with the last estimate', () => {
  const all = ['0 solve', '0 estimate', '0 mark', '0 refine', '1 solve', '1 estimate'];
  expect(walk({ index: 0, phase: 'solve' }, 1, 'phase')).toEqual(all);
  expect(walk({ index: 1, phase: 'estimate' }, -1, 'phase')).toEqual(all.toReversed());
});

test('a place beyond the run becomes the nearest that it has', () => {
  expect(walk({ index: 0, phase: 'mark' }, 1, 'step')).toEqual(['0 mark', '1 estimate']);
  expect(clamp({ index: 9, phase: 'refine' }, 3)).toEqual({ index: 2, phase: 'estimate' });
});
