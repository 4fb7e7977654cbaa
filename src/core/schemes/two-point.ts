import { dimension, dubiner } from '../fem/dubiner';
import { referenceResistivity, type FluxMass } from '../fem/flux-mass';
import { combine, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { formatPoint, InputError } from '../input-error';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { next, NONE, previous, triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { solveHybridized } from './hybridization';
import { postprocess } from './postprocess';
import type { Approximation } from './scheme';
import type { Centres } from './upwinding';

/**
 * For each side, r = d/(K |e|), with d the signed distance of the circumcentre from it. For a tensor, lengths and
 * angles are those of the metric K⁻¹: r = cot α/(2 √det K), with α the opposite angle. K is its mean on the triangle.
 */
export function sideResistances({ mesh, conductivity }: DiscreteData): Float64Array {
  const resistances = new Float64Array(3 * mesh.nTriangles);
  const map = new AffineMap(mesh);
  const h = new Float64Array(3);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    referenceResistivity(map.moveTo(triangle), conductivity.table, conductivity.at(triangle), h);
    resistances[3 * triangle] = h[1];
    resistances[3 * triangle + 1] = h[0] - h[1];
    resistances[3 * triangle + 2] = h[2] - h[1];
  }
  return resistances;
}

/** An angle this close to a right one, as rounded coordinates may leave it, counts as right. */
const SLACK = 1e-6;

/** Refuses a negative resistance between two cells or to a Dirichlet side and, if `isStrict`, one that is zero. */
function requireOrderedCentres({ mesh, inflows }: DiscreteData, r: Float64Array, isStrict: boolean): void {
  const slack = (side: number): number => SLACK * Math.abs(r[next(side)] + r[previous(side)]);
  mesh.twins.forEach((twin, side) => {
    const resistance = r[side] + (twin === NONE ? 0 : r[twin]);
    const margin = slack(side) + (twin === NONE ? 0 : slack(twin));
    if (resistance >= (isStrict ? margin : -margin) || inflows.has(side)) return;
    const { x0, y0, x1, y1 } = segmentOf(mesh, side);
    const point: [number, number] = [(x0 + x1) / 2, (y0 + y1) / 2];
    const place = formatPoint(...point);
    const [wrong, level] =
      twin === NONE
        ? [
            'a circumcentre lies beyond the Dirichlet boundary',
            'a circumcentre lies on the Dirichlet boundary',
          ]
        : [
            'the circumcentres of two neighbours lie in the wrong order',
            'two neighbours share their circumcentre',
          ];
    const fault =
      resistance < -margin
        ? `would run from low values to high ones at ${place}, where ${wrong}: an angle, as K measures it, is too obtuse`
        : `have no distance to divide by at ${place}, where ${level}`;
    const remedy = isStrict ? 'a Delaunay mesh with Delaunay refinement and' : 'a grid of squares with';
    throw new InputError(
      'scheme.flux',
      `two-point fluxes ${fault}; choose the mixed flux, or ${remedy} a scalar K`,
      { point },
    );
  });
}

/** Shifts u on each triangle, so that what was its mean becomes its value at the circumcentre. */
export function anchorAtCircumcentres(u: PiecewisePolynomial, r: Float64Array): PiecewisePolynomial {
  const basis = new Float64Array(dimension(u.degree));
  // The circumcentre's barycentric coordinates, up to a factor.
  const weight = (side: number): number => r[side] * (r[next(side)] + r[previous(side)]);
  for (let triangle = 0, side = 0; side < r.length; triangle++, side += 3) {
    const total = weight(side) + weight(side + 1) + weight(side + 2);
    dubiner(u.degree, weight(side + 1) / total, weight(side + 2) / total, basis);
    basis[0] = 0;
    u.coefficients[triangle * basis.length] -= combine(u, triangle, 0, basis);
  }
  return u;
}

export const lumpedMass =
  (resistances: Float64Array): FluxMass =>
  (triangle, block) => {
    for (let k = 0; k < 9; k++) block[k] = k % 4 === 0 ? resistances[3 * triangle + k / 4] : 0;
  };

/**
 * The centres of Vohralík's (2006) experiments. A circumcentre that lies in the neighbour takes the neighbour's K,
 * and the centred side value interpolates between the two circumcentres, or is that of the nearer one.
 * Centres that coincide are refused: diffusion would take over the flow between them, and u_h grow like 1/K.
 */
export function circumcentres(data: DiscreteData): Centres {
  const { twins } = data.mesh;
  const { table } = data.conductivity;
  const rootOfDeterminant = (side: number): number => {
    const k = data.conductivity.at(triangleOf(side));
    return Math.sqrt(table[k] * table[k + 2] - table[k + 1] ** 2);
  };
  const distances = sideResistances(data).map((r, side) => r * rootOfDeterminant(side));
  const resistances = distances.map(
    (d, side) => d / rootOfDeterminant(d < 0 && twins[side] !== NONE ? twins[side] : side),
  );
  requireOrderedCentres(data, resistances, true);
  const shares = distances.map((d, side) => {
    if (twins[side] === NONE) return 1;
    const [near, far] = [Math.max(d, 0), Math.max(distances[twins[side]], 0)];
    return near / (near + far);
  });
  return { resistances, shares };
}

/**
 * (r_K + r_L) F = ū_K − ū_L on each edge. This is the lowest mixed method with the diagonal mass matrix of the
 * resistances (Baranger, Maitre and Oudin 1996), and it is solved as such, so nothing is divided by a resistance.
 * Triangles that share their circumcentre get one value: they are one cell.
 */
export function solveTwoPoint(data: DiscreteData): Approximation {
  const resistances = sideResistances(data);
  requireOrderedCentres(data, resistances, false);
  const solution = solveHybridized(data, 0, lumpedMass(resistances));
  const u = anchorAtCircumcentres(postprocess(data, solution), resistances);
  return { ...solution, u, isContinuous: false };
}
