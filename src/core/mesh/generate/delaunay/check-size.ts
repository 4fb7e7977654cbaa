import { formatPoint } from '../../../input-error';
import { limits } from '../../../limits';
import type { Point } from '../../../scenario';
import { next, NONE, previous } from '../../mesh';
import { between, distance, fractionAlong, turn } from '../plane';
import { tooManyVertices } from '../vertex-limit';
import type { Arrangement, Segment } from './arrangement';
import type { EditableMesh } from './editable-mesh';
import { SPACING, type SegmentPoints } from './segment-points';

/** Refuses, from the coarsest mesh alone, a size or a thin gap that is sure to need too many vertices. */
export function checkSize(
  mesh: EditableMesh,
  { points: corners, segments }: Arrangement,
  points: SegmentPoints,
  size: number,
): void {
  let area = 0;
  for (let side = 0; side < 3 * mesh.nTriangles; side += 3) {
    const apex = mesh.triangles[side];
    area += mesh.turn(mesh.from(side), mesh.to(side), mesh.x[apex], mesh.y[apex]) / 2;
  }
  const inside = area / ((Math.sqrt(3) / 2) * (SPACING * size) ** 2);
  const onSegments = segments.reduce((sum, { a, b }) => sum + distance(a, b) / size, 0);
  if (Math.max(0.98 * inside, onSegments) > limits.unknowns)
    throw tooManyVertices('mesh.size', 'use a larger size');

  const gaps = segments.map(({ a }) => ({ pieces: 0, point: a }));
  for (let side = 0; side < 3 * mesh.nTriangles; side++) {
    const segment = mesh.segments[side];
    if (segment === NONE) continue;
    for (const other of segmentsFacing(mesh, side)) {
      if (points.formWedge(segment, other)) continue;
      const gap = gapBetween(corners[mesh.from(side)], corners[mesh.to(side)], segments[other]);
      if (gap.pieces > gaps[segment].pieces) gaps[segment] = gap;
    }
  }
  if (gaps.reduce((sum, { pieces }) => sum + pieces, 0) > limits.unknowns) {
    const { point } = gaps.reduce((worst, gap) => (gap.pieces > worst.pieces ? gap : worst));
    throw tooManyVertices('mesh.size', `the gap near ${formatPoint(...point)} is too thin to mesh`, {
      point,
    });
  }
}

/** The segments on the triangle of a side and on its two neighbours. */
function segmentsFacing({ segments, twins }: EditableMesh, side: number): number[] {
  return [next(side), previous(side)]
    .flatMap((near) => (segments[near] === NONE ? [next(twins[near]), previous(twins[near])] : [near]))
    .map((far) => segments[far])
    .filter((segment) => segment !== NONE && segment !== segments[side]);
}

/** A triangle with angles of 25° or more that fits in the gap has a base of at most 2 cot 25° times its width. */
function gapBetween(a: Point, b: Point, other: Segment): { pieces: number; point: Point } {
  const length = distance(a, b);
  const [from, to] = [other.a, other.b].map((end) => Math.min(1, Math.max(0, fractionAlong(a, b, end))));
  const widest = Math.max(turn(a, b, other.a), turn(a, b, other.b)) / length;
  const longest = (2 * widest) / Math.tan((25 * Math.PI) / 180);
  return {
    pieces: widest > 0 ? (Math.abs(to - from) * length) / longest : 0,
    point: between(a, b, (from + to) / 2),
  };
}
