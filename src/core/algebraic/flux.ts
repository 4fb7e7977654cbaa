// The flux that the scheme conserves, triangle by triangle (Dolejší, Šebestová and Vohralík 2015).
import { TRACE_CONSTANT } from '../estimators/data-terms';
import { dimension } from '../fem/dubiner';
import { addFluxOfMoments, zeroMoments } from '../fem/flux-from-moments';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { fluxDimension, sideMoment, zeroFlux, type RaviartThomasField } from '../fem/raviart-thomas';
import { traceTable } from '../fem/reference';
import { dot } from '../fem/table';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { hangs } from '../mesh/hanging';
import { NONE, triangleOf, type Mesh } from '../mesh/mesh';
import { liftedJumps } from '../schemes/dg-lifting';
import type { Discretization } from './system';

/** The values of a scalar field, or the normal components of a vector field, with m coefficients on each side. */
function tracesOf(mesh: Mesh, field: PiecewisePolynomial, m: number): Float64Array {
  const { degree, components, coefficients } = field;
  const n = dimension(degree);
  const traces = new Float64Array(mesh.triangles.length * m);
  const tables = [0, 1, 2].map((side) => traceTable(degree, side));
  for (let side = 0; side < mesh.triangles.length; side++) {
    const at = components * n * triangleOf(side);
    if (components === 1) tables[side % 3].addTo(traces, side * m, coefficients, at);
    else {
      const { nx, ny } = segmentOf(mesh, side);
      tables[side % 3].addTo(traces, side * m, coefficients, at, nx);
      tables[side % 3].addTo(traces, side * m, coefficients, at + n, ny);
    }
  }
  return traces;
}

/**
 * d in RT_l on each triangle, with l its degree less `drop`. On each whole side it has the moments of
 * Φ = −{K∇u·n} + penalty ⟦u⟧, and inside those of −K∇u and the lifted jumps. So div d = Π_l(f − r) for any u with
 * the residual r. Its normal component jumps where nodes hang or degrees differ, but with zero mean on the longer side.
 */
export function schemeFlux(
  { space, data, couplings, theta }: Discretization,
  u: PiecewisePolynomial,
  gradient: PiecewisePolynomial,
  drop: number,
): RaviartThomasField {
  const { mesh, degree, degrees } = space;
  const m = degree + 1;
  const raw = data.conductivity.fluxOf(gradient);
  const [values, outflows] = [tracesOf(mesh, u, m), tracesOf(mesh, raw, m)];
  const [moments, jumps] = [new Float64Array(values.length), new Float64Array(values.length)];
  const [jump, phi] = [new Float64Array(m), new Float64Array(m)];
  for (const { side, other, from, to, length, weight, penalty, transfer, prescribed } of couplings) {
    for (let k = 0; k < m; k++) jump[k] = values[side * m + k] - (prescribed ? prescribed[k] : 0);
    if (other !== NONE) transfer.addTo(jump, 0, values, other * m, -1);
    for (let k = 0; k < m; k++) phi[k] = weight * outflows[side * m + k] + penalty * jump[k];
    if (other !== NONE) {
      transfer.addTo(phi, 0, outflows, other * m, weight - 1);
      transfer.addTransposedTo(moments, other * m, phi, 0, -length);
      transfer.addTransposedTo(jumps, other * m, jump, 0, (weight - 1) * (from - to));
    }
    for (let k = 0; k < m; k++) {
      moments[side * m + k] = length * phi[k];
      jumps[side * m + k] = weight * jump[k];
    }
  }
  for (const [side, { coefficients }] of data.inflows) {
    const { length } = segmentOf(mesh, side);
    for (let k = 0; k < m; k++) moments[side * m + k] = -length * coefficients[k];
  }
  // The mesh has no twins, so the jumps bring their own weights.
  const lifted = theta === 0 ? null : liftedJumps(data, jumps, degree, theta);

  const flux = zeroFlux(mesh.nTriangles, degree - drop);
  for (const own of new Set(degrees)) {
    const l = own - drop;
    const sides = zeroMoments(mesh, l);
    const part = zeroFlux(mesh.nTriangles, l);
    if (lifted) addFluxOfMoments(mesh, part, sides, lifted);
    for (let side = 0; side < mesh.triangles.length; side++)
      for (let k = 0; k <= l; k++) sides.values[side * (l + 1) + k] = moments[side * m + k];
    addFluxOfMoments(mesh, part, sides, raw);
    const [size, stride] = [fluxDimension(l), fluxDimension(flux.degree)];
    for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
      if (degrees[triangle] !== own) continue;
      for (let j = 0; j < size; j++)
        flux.coefficients[triangle * stride + j] = part.coefficients[triangle * size + j];
    }
  }
  return flux;
}

/**
 * Σ_e w (C h² |e| / |T|)^½ ‖⟦σ·n⟧‖_e / √K. A side with hanging nodes pays for all of its jump, and two sides that
 * match pay half each.
 */
export function fluxJumpTerm(
  { space, data, couplings }: Discretization,
  flux: RaviartThomasField,
): Float64Array {
  const { mesh, degrees } = space;
  const [jump, beyond] = [new Float64Array(space.degree + 1), new Float64Array(space.degree + 1)];
  function read(side: number, length: number, trace: Float64Array): void {
    const at = triangleOf(side) * fluxDimension(flux.degree);
    trace.fill(0);
    for (let k = 0; k <= flux.degree; k++)
      trace[k] = flux.coefficients[at + sideMoment(k, side % 3)] / length;
  }
  const norms2 = new Float64Array(mesh.triangles.length);
  for (const face of couplings) {
    const { side, other, from, to, length } = face;
    if (other === NONE || (!hangs(face) && degrees[triangleOf(side)] === degrees[triangleOf(other)]))
      continue;
    read(side, length, jump);
    read(other, length / (from - to), beyond);
    face.transfer.addTo(jump, 0, beyond, 0);
    const norm2 = length * dot(jump, jump);
    if (hangs(face)) norms2[other] += norm2;
    else norms2[side] = norms2[other] = norm2 / 4;
  }
  const terms = new Float64Array(mesh.nTriangles);
  const map = new AffineMap(mesh);
  norms2.forEach((norm2, side) => {
    if (norm2 === 0) return;
    const triangle = triangleOf(side);
    const scale = (map.moveTo(triangle).det / 2) * data.conductivity.least(triangle);
    terms[triangle] +=
      map.diameter() * Math.sqrt((TRACE_CONSTANT * segmentOf(mesh, side).length * norm2) / scale);
  });
  return terms;
}
