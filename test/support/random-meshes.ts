import { coarsen, refine } from '../../src/core/mesh/forest';

/** Uniform in [0, 1), by Marsaglia's xorshift. */
export function randomNumbers(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** A mesh of the same forest that is coarser in some places and finer in others. */
export function shaken(mesh, random) {
  const coarser = [0, 1].reduce((each) => coarsen(each, () => random() < 0.9), mesh);
  const marked = Array.from(coarser.regions.keys()).filter(() => random() < 0.1);
  return refine(coarser, marked, random() < 0.5 ? 1 : 2);
}
