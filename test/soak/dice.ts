import fc from 'fast-check';

/** Draws that depend on the seed alone. Numbers have three digits, so that a printed scenario can be read. */
export function diceOf(seed) {
  // The generator's first outputs are alike for neighbouring seeds.
  const mixed = Math.imul(seed + 1, 0x9e3779b1);
  const [generate] = fc.sample(fc.gen(), { seed: mixed ^ (mixed >>> 15), numRuns: 1, unbiased: true });
  const draw = (arbitrary) => generate(() => arbitrary);
  const share = () => draw(fc.nat(9999)) / 10000;
  const rounded = (value) => Number(value.toPrecision(3));
  return {
    draw,
    chance: (probability) => share() < probability,
    oneOf: (...choices) => choices[Math.floor(share() * choices.length)],
    between: (low, high) => rounded(low + (high - low) * share()),
    decades: (low, high) => rounded(10 ** (low + (high - low) * share())),
  };
}
