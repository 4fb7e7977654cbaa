// The computed transport problem of one step, on the overlay of its two meshes:
// ∂(Rc)/∂t + ∇·(vc − S∇c) + (λR + ℓ) c = f, with R = W + ρ affine in time, and v, S and the loss ℓ constant in time.
import { gradient } from '../../../fem/calculus';
import { nodalValuesTable } from '../../../fem/nodal-basis';
import type { PiecewisePolynomial } from '../../../fem/piecewise-polynomial';
import { divergence, fluxAsPolynomial } from '../../../fem/raviart-thomas';
import { transfer } from '../../../fem/transfer';
import { formatPoint, InputError } from '../../../input-error';
import { AffineMap } from '../../../mesh/affine-map';
import { counterparts, type ForestMesh } from '../../../mesh/forest';
import { triangleOf } from '../../../mesh/mesh';
import { MeshPoints } from '../../../quadrature/mesh-points';
import type { Interval } from '../../../time/problem';
import { linearThrough } from '../cells';
import type { Groundwater } from '../equation';
import type { SolvedStep } from '../problem';
import { remap } from '../remap';
import { fluxesOf } from './fluxes';

/** Pairs are at the step's start and at its end. */
export interface Slab {
  mesh: ForestMesh;
  interval: Interval;
  /** Exact for the square of v s. */
  points: MeshPoints;
  /** c̃, and its gradient. */
  s: PiecewisePolynomial[];
  slopes: Float64Array[];
  /** By corner: R and ℓ. */
  holding: Float64Array[];
  losses: Float64Array;
  /** v, σ, and f_h − ∇·σ. */
  velocity: PiecewisePolynomial;
  flux: PiecewisePolynomial;
  unspent: PiecewisePolynomial;
  /** By triangle: Sxx, Sxy, Syy; the extreme eigenvalues of S; the least R; λ; and h. */
  dispersion: Float64Array;
  leastDispersion: Float64Array;
  greatestDispersion: Float64Array;
  leastHolding: Float64Array;
  decays: Float64Array;
  diameters: Float64Array;
  /** By how much ‖R^½e‖ may grow: as R jumps with the mesh, and by the water that Newton's method leaves unbalanced. */
  growth: number;
}

export function slabOf(equation: Groundwater, step: SolvedStep): Slab {
  const { before, after, past, interval } = step;
  const { carrier } = step.transport!;
  const mesh = step.common;
  const onOverlay = (field: PiecewisePolynomial): PiecewisePolynomial => transfer(field, after.mesh, mesh);
  const { water, solute } = fluxesOf(equation, step);
  const s = [transfer(before.solution, before.mesh, mesh), onOverlay(after.solution)];
  const [losses, ...waters] = remap([carrier.losses, past.water[0], carrier.water], after.mesh, mesh, mesh);
  const [oldHolding, ...holding] = [...remap([before.water[0]], before.mesh, mesh, mesh), ...waters].map(
    (densities) =>
      densities.map(
        (density, corner) => density + equation.grounds[mesh.regions[triangleOf(corner)]].sorbent,
      ),
  );

  const holders = counterparts(mesh, after.mesh);
  const dispersion = losses.map((_, k) => carrier.dispersion[3 * holders[triangleOf(k)] + (k % 3)]);
  const byTriangle = (of: (triangle: number, at: number) => number): Float64Array =>
    new Float64Array(mesh.nTriangles).map((_, triangle) => of(triangle, 3 * triangle));
  const map = new AffineMap(mesh);
  const greatestDispersion = byTriangle((_, at) => {
    const half = (dispersion[at] - dispersion[at + 2]) / 2;
    return dispersion[at + 2] + half + Math.sqrt(half * half + dispersion[at + 1] ** 2);
  });
  const leastDispersion = byTriangle((triangle, at) => {
    const least = dispersion[at] + dispersion[at + 2] - greatestDispersion[triangle];
    if (least > 1e-12 * greatestDispersion[triangle]) return least;
    const point = map.moveTo(triangle).barycentre();
    const reason = `the bound needs the solute to spread in every direction, but at ${formatPoint(...point)} it does not; give some diffusion`;
    throw new InputError('model.data.diffusion', reason, { point });
  });
  const [r0, r1] = holding;
  const leastHolding = byTriangle((_, at) =>
    Math.min(r0[at], r0[at + 1], r0[at + 2], r1[at], r1[at + 1], r1[at + 2]),
  );

  // The energy has the weight μ = ½(∂R/∂t + ∇·v) + ℓ + λR, which is not negative if the water balances.
  const spreading = new Float64Array(losses.length);
  nodalValuesTable(1, 1).applyToEach(
    spreading,
    onOverlay(divergence(after.mesh, water)).coefficients,
    mesh.nTriangles,
  );
  let [jump, rate] = [1, 0];
  losses.forEach((loss, k) => {
    jump = Math.max(jump, r0[k] / oldHolding[k]);
    rate = Math.max(
      rate,
      -(((r1[k] - r0[k]) / interval.length + spreading[k]) / 2 + loss) / leastHolding[triangleOf(k)],
    );
  });

  const unspent = linearThrough(carrier.solute);
  divergence(after.mesh, solute).coefficients.forEach((spent, k) => (unspent.coefficients[k] -= spent));
  return {
    mesh,
    interval,
    points: new MeshPoints(mesh, 4),
    s,
    slopes: s.map((each) => gradient(mesh, each).coefficients),
    holding,
    losses,
    velocity: onOverlay(fluxAsPolynomial(after.mesh, water)),
    flux: onOverlay(fluxAsPolynomial(after.mesh, solute)),
    unspent: onOverlay(unspent),
    dispersion,
    leastDispersion,
    greatestDispersion,
    leastHolding,
    decays: byTriangle((triangle) => equation.grounds[mesh.regions[triangle]].decay),
    diameters: byTriangle((triangle) => map.moveTo(triangle).diameter()),
    growth: Math.sqrt(jump) * Math.exp(rate * interval.length),
  };
}

/** g·S g on a triangle. */
export const dissipation = ({ dispersion }: Slab, triangle: number, x: number, y: number): number =>
  dispersion[3 * triangle] * x * x +
  2 * dispersion[3 * triangle + 1] * x * y +
  dispersion[3 * triangle + 2] * y * y;
