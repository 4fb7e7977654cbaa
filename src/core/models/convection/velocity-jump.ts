import type { Formula } from '../../formula/formula';
import { AffineMap, segmentOf, type Segment } from '../../mesh/affine-map';
import { triangleOf, type Mesh } from '../../mesh/mesh';
import { isJump, leastStep, mayBreak, pointAlong, type Path } from '../../quadrature/breaks';
import type { ConvectionEquation } from './equation';

export function requireDivergence(equation: ConvectionEquation, mesh: Mesh): void {
  const jump = jumpOfVelocity(equation, mesh);
  jump?.flow.refuse(
    'the normal component of the velocity must be continuous, or ∇·w is infinite, but it jumps',
    jump.x,
    jump.y,
  );
}

/** A point of an edge where w·n jumps, with the formula of the later region there. */
export function jumpOfVelocity(
  { transport }: ConvectionEquation,
  mesh: Mesh,
): { flow: Formula; x: number; y: number } | null {
  const map = new AffineMap(mesh);
  const { twins, regions } = mesh;
  for (let side = 0; side < twins.length; side++) {
    if (twins[side] < side) continue;
    const [own, other] = [triangleOf(side), triangleOf(twins[side])];
    const { flow } = transport[Math.max(regions[own], regions[other])];
    if (
      regions[own] === regions[other] &&
      (flow.constants || !mayBreak(flow, widened(segmentOf(mesh, side))))
    )
      continue;
    const segment = segmentOf(mesh, side);
    for (const fraction of [0.137, 0.582, 0.911]) {
      const [x, y] = pointAlong(segment, fraction);
      const paths = [own, other].map((k): Path => ({
        x0: x,
        y0: y,
        x1: map.moveTo(k).x(0.29, 0.38),
        y1: map.y(0.29, 0.38),
      }));
      const at = (step: number): number[][] =>
        [own, other].map((k, i) => transport[regions[k]].flow.at(...pointAlong(paths[i], step)));
      const jump = (step: number): number => {
        const [a, b] = at(step);
        return (a[0] - b[0]) * segment.nx + (a[1] - b[1]) * segment.ny;
      };
      const gap = 16 * Math.max(...paths.map(leastStep));
      if (isJump(jump, gap, 1e-7 * Math.hypot(...at(gap).flat()))) return { flow, x, y };
    }
  }
  return null;
}

/** A path whose box holds a little of both sides of a segment. */
function widened({ x0, y0, x1, y1, length }: Segment): Path {
  const margin = length / 1000;
  return {
    x0: Math.min(x0, x1) - margin,
    y0: Math.min(y0, y1) - margin,
    x1: Math.max(x0, x1) + margin,
    y1: Math.max(y0, y1) + margin,
  };
}
