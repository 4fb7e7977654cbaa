// A well or a spill acts on a disc, with the weight (1 − d²/r²)². So heads stay finite however fine the mesh becomes.
import { formatPoint, InputError } from '../../input-error';
import { AffineMap } from '../../mesh/affine-map';
import { locate } from '../../mesh/locate';
import type { Mesh } from '../../mesh/mesh';
import { gaussOnTriangle } from '../../quadrature/gauss';
import type { Spot } from './equation';

/** One triangle's part of a weight whose integral over the domain is 1. */
export interface Patch {
  triangle: number;
  /** Its integrals against the three hat functions, and that of its square. */
  shares: number[];
  square: number;
}

/** Pieces are cut until they are this small beside the radius. */
const PIECE = 0.5;
/** Round-off in the coordinates would hide a disc that is smaller beside its triangle. */
const LEAST_RADIUS = 1e-6;

export function footprintOf(mesh: Mesh, { at, radius: given, name, index }: Spot): Patch[] {
  const place = locate(mesh, ...at);
  if (!place)
    throw new InputError(
      `model.sites[${index}].at`,
      `${name} at ${formatPoint(...at)} lies outside the domain`,
      {
        point: at,
      },
    );
  const map = new AffineMap(mesh);
  const radius = Math.max(given, LEAST_RADIUS * map.moveTo(place.triangle).diameter());
  const { xi, eta, weights } = gaussOnTriangle(3);
  const distance2 = (a: number, b: number): number =>
    (map.x0 - at[0] + map.xXi * a + map.xEta * b) ** 2 + (map.y0 - at[1] + map.yXi * a + map.yEta * b) ** 2;
  const misses = (a: number, b: number, side: number): boolean =>
    distance2(a + side / 3, b + side / 3) > (radius + (2 / 3) * Math.abs(side) * map.diameter()) ** 2;

  /** The piece with the corners (a, b), (a + side, b) and (a, b + side) of the reference triangle. */
  function integrate(patch: Patch, a: number, b: number, side: number): void {
    if (misses(a, b, side)) return;
    if (Math.abs(side) * map.diameter() > PIECE * radius) {
      const half = side / 2;
      integrate(patch, a, b, half);
      integrate(patch, a + half, b, half);
      integrate(patch, a, b + half, half);
      integrate(patch, a + half, b + half, -half);
      return;
    }
    for (let q = 0; q < weights.length; q++) {
      const u = a + side * xi[q];
      const v = b + side * eta[q];
      const value = Math.max(1 - distance2(u, v) / radius ** 2, 0) ** 2;
      const mass = (value * weights[q] * side * side * map.det) / 2;
      patch.shares[0] += mass * (1 - u - v);
      patch.shares[1] += mass * u;
      patch.shares[2] += mass * v;
      patch.square += mass * value;
    }
  }

  const patches: Patch[] = [];
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    map.moveTo(triangle);
    if (misses(0, 0, 1)) continue;
    const patch = { triangle, shares: [0, 0, 0], square: 0 };
    integrate(patch, 0, 0, 1);
    if (patch.square > 0) patches.push(patch);
  }
  const total = patches.reduce((sum, { shares }) => sum + shares[0] + shares[1] + shares[2], 0);
  return patches.map(({ triangle, shares, square }) => ({
    triangle,
    shares: shares.map((share) => share / total),
    square: square / total ** 2,
  }));
}

/** The weighted mean of a piecewise linear function over the disc. */
export function meanOver(
  { triangles }: Mesh,
  footprint: Patch[],
  atVertex: (vertex: number) => number,
): number {
  let mean = 0;
  for (const { triangle, shares } of footprint)
    for (let i = 0; i < 3; i++) mean += shares[i] * atVertex(triangles[3 * triangle + i]);
  return mean;
}
