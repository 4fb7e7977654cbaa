import type { Pictures } from '../../adapt/assessment';
import { greatestOf, leastOf } from '../../arrays';
import { levelLines } from '../../fem/level-lines';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { asPolynomial } from '../../fem/space';
import { triangleOf } from '../../mesh/mesh';
import { linearThrough } from './cells';
import type { Groundwater } from './equation';
import type { Solved } from './simulation';

const CONTOURS = 7;
/** Heads that differ by less than this share of their size are level. */
const LEVEL = 1e-9;

/** At round heads. None where the water is at rest. */
function contourLevels(heads: Float64Array): number[] {
  const [low, high] = [leastOf(heads), greatestOf(heads)];
  if (high - low <= LEVEL * Math.max(high, -low)) return [];
  const decade = 10 ** Math.floor(Math.log10((high - low) / CONTOURS));
  const gap = decade * [1, 2, 5, 10].find((factor) => high - low <= 1.5 * CONTOURS * factor * decade)!;
  const first = Math.floor(low / gap) + 1;
  return Array.from({ length: Math.ceil(high / gap) - first }, (_, k) => (first + k) * gap);
}

export function picturesOf(
  { isSection, grounds }: Groundwater,
  { cells, flow, transport }: Solved,
  trace: (velocity: PiecewisePolynomial) => Float64Array,
): Pictures {
  const { mesh, space } = cells;
  const heads = flow.values.subarray(0, mesh.nVertices);
  const pressures = heads.map((head, vertex) => head - mesh.vertices[2 * vertex + 1]);
  const velocity = cells.vectorsOf(flow.flows[0]);
  const levels = contourLevels(heads);
  const content = flow.layers[0].water.map(
    (water, corner) => water / grounds[mesh.regions[triangleOf(corner)]].layers[0].thickness,
  );
  return {
    fields: {
      head: asPolynomial(space, heads),
      velocity,
      ...(transport && { concentration: asPolynomial(space, transport.balanced.values) }),
      ...(isSection && { content: linearThrough(content), pressure: asPolynomial(space, pressures) }),
      ...(flow.leakage && { 'lower-head': asPolynomial(space, flow.values.subarray(mesh.nVertices)) }),
    },
    lines: {
      ...(levels.length > 0 && { streamlines: trace(velocity) }),
      ...(isSection
        ? { table: levelLines(mesh, pressures, 0) }
        : {
            contours: Float64Array.from(
              levels.flatMap((level) => Array.from(levelLines(mesh, heads, level))),
            ),
          }),
    },
  };
}
