import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../src/core/input-error';

/** Always the same inputs; `PROPERTY_RUNS` asks for more of them. */
export const fuzz = (property, runs: number) =>
  fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? runs) });

/** The result of an action, or null after a refusal that a person can read. Anything else is thrown. */
export function unlessRefused(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^[^]{5,700}$/);
    expect(error.message).not.toMatch(/undefined|\[object/);
    return null;
  }
}

/** Without the bias towards the ends, which would leave the middle of a sample alone. */
export const indexInto = (list) => fc.noBias(fc.nat(list.length - 1));

/** A sample with a few of its pieces replaced by odd ones or by others of its own, and now and then cut off. */
export function damaged(pieces: string[], odd: string[]) {
  const place = indexInto(pieces);
  const replacement = fc.oneof(
    fc.constantFrom(...odd),
    place.map((i) => pieces[i]),
  );
  return fc
    .tuple(fc.array(fc.tuple(place, replacement), { minLength: 1, maxLength: 3 }), fc.nat(9), place)
    .map(([edits, luck, end]) =>
      edits
        .reduce((all, [i, piece]) => all.with(i, piece), pieces)
        .slice(0, luck === 9 ? end : undefined)
        .join(''),
    );
}
