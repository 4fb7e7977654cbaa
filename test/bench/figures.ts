import { rectangle } from '../../src/lessons/shapes';
import { openingScenario } from '../../src/scenario/opening';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Takes each measurement in turn, round after round, so that a slow spell of the machine hits all alike. */
export async function interleaved(rounds, measurements) {
  const samples = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measurements)) samples[name].push(await measure());
  }
  const medians = (all) =>
    all[0] && Object.fromEntries(Object.keys(all[0]).map((key) => [key, median(all.map((one) => one[key]))]));
  return Object.fromEntries(Object.entries(samples).map(([name, all]) => [name, medians(all)]));
}

const rounded = (value) => String(Number(value.toPrecision(3)));

/** Prints a figure against its limit; with `other`, it is their ratio that is limited. */
export function print(name, { ours, other, unit = 's', limit }) {
  const isRatio = other !== undefined;
  const value = isRatio ? ours / other : ours;
  const cells = [
    name.padEnd(58),
    `${rounded(ours)} ${unit}`.padStart(10),
    (other ? `${rounded(other)} ${unit}` : '').padStart(10),
    (other ? rounded(value) : '').padStart(7),
    other === null || limit === undefined ? '' : `  ≤ ${limit}  ${value <= limit ? 'met' : 'MISSED'}`,
  ];
  console.log(cells.join(''));
}

export function requireAgreement(name, ours, theirs) {
  if (!(Math.abs(ours / theirs - 1) < 1e-8))
    throw new Error(`${name}: the results differ, ${ours} against ${theirs}`);
}

/** −Δu = 1 on the unit square, in one step. */
export const square = (cells, degree) => ({
  version: 1,
  domain: {
    outer: rectangle(0, 0, 1, 1),
  },
  mesh: { kind: 'grid', nx: cells, ny: cells },
  model: { id: 'diffusion', data: { f: 1 } },
  scheme: { degree },
  adapt: { maxSteps: 1 },
});

/** −Δu = 1 on the L-shape. */
export const lShape = (size, adapt) => ({ ...openingScenario, mesh: { kind: 'delaunay', size }, adapt });
