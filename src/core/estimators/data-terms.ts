// The terms of the bound for data that the mesh does not resolve (Dolejší, Ern and Vohralík 2015), on each triangle.
import { conditionOn, type Conditions } from '../data/boundary';
import type { Conductivity } from '../data/conductivity';
import { dirichletSides } from '../data/dirichlet';
import type { Load } from '../data/residual';
import { Doubts, type Projection } from '../data/projection';
import { trace } from '../fem/calculus';
import { dimension } from '../fem/dubiner';
import { legendreDerivative } from '../fem/legendre';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import {
  divergenceFunctions,
  fluxDimension,
  normalTrace,
  type RaviartThomasField,
} from '../fem/raviart-thomas';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { triangleOf, type Mesh } from '../mesh/mesh';
import { SideQuadrature } from '../quadrature/side-quadrature';

/** ‖f − div σ‖ on each triangle. */
export function sourceMisfits(mesh: Mesh, source: Projection, flux: RaviartThomasField): Float64Array {
  const misfits = new Float64Array(mesh.nTriangles);
  const map = new AffineMap(mesh);
  const functions = divergenceFunctions(flux.degree);
  const n = dimension(source.degree);
  const [f, sigma] = [source.coefficients, flux.coefficients];
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const area = map.moveTo(triangle).det / 2;
    const at = triangle * fluxDimension(flux.degree);
    let mean2 =
      (source.remainders2?.[triangle] ?? 0) +
      (f[triangle * n] - (sigma[at] + sigma[at + 1] + sigma[at + 2]) / area) ** 2;
    for (let j = 1; j < Math.max(n, functions.length); j++) {
      mean2 +=
        ((j < n ? f[triangle * n + j] : 0) - (j < functions.length ? sigma[at + functions[j]] / area : 0)) **
        2;
    }
    misfits[triangle] = Math.sqrt(area * mean2);
  }
  return misfits;
}

/** (h/π) ‖f − div σ‖ / √K. The constant is Poincaré's for a convex set, so the misfit must have zero mean. */
export function oscillationTerm(
  mesh: Mesh,
  conductivity: Conductivity,
  source: Projection,
  flux: RaviartThomasField,
): Float64Array {
  const terms = sourceMisfits(mesh, source, flux);
  const map = new AffineMap(mesh);
  for (let triangle = 0; triangle < terms.length; triangle++) {
    terms[triangle] *= map.moveTo(triangle).diameter() / (Math.PI * Math.sqrt(conductivity.least(triangle)));
  }
  return terms;
}

/** ‖v − mean‖²_e ≤ C (h² |e| / |T|) ‖∇v‖²_T. */
export const TRACE_CONSTANT = 0.77708;

/** Σ_e (C h² |e| / |T|)^½ ‖g + σ·n‖_e / √K. */
export function neumannTerm(
  mesh: Mesh,
  conductivity: Conductivity,
  { inflows }: Load,
  flux: RaviartThomasField,
): Float64Array {
  const terms = new Float64Array(mesh.nTriangles);
  const map = new AffineMap(mesh);
  for (const [side, { coefficients, remainder2 }] of inflows) {
    const triangle = triangleOf(side);
    const { length } = segmentOf(mesh, side);
    const outflow = normalTrace(flux, side, length);
    let mean2 = remainder2;
    for (let k = 0; k < Math.max(outflow.length, coefficients.length); k++)
      mean2 += ((coefficients[k] ?? 0) + (outflow[k] ?? 0)) ** 2;
    const area = map.moveTo(triangle).det / 2;
    terms[triangle] +=
      map.diameter() * length * Math.sqrt((TRACE_CONSTANT * mean2) / (area * conductivity.least(triangle)));
  }
  return terms;
}

/**
 * Σ_e √K ‖∇z_e‖, where z_e extends the misfit m = g − s_h of a Dirichlet side linearly to zero at the barycentre:
 * ‖∇z_e‖² = (d/2) ∫_e m′² + ((m − ξ m′)/d)², with d the barycentre's distance from e and ξ measured from its foot.
 */
export function dirichletTerm(
  mesh: Mesh,
  conductivity: Conductivity,
  conditions: Conditions,
  potential: PiecewisePolynomial,
): { terms: Float64Array; doubts: Doubts } {
  const terms = new Float64Array(mesh.nTriangles);
  const doubts = new Doubts();
  const map = new AffineMap(mesh);
  const rule = new SideQuadrature(potential.degree + 1);
  for (const side of dirichletSides(mesh, conditions)) {
    const { formula } = conditionOn(mesh, conditions, side);
    // A potential takes constant data exactly.
    if (formula.constants) continue;
    const triangle = triangleOf(side);
    const segment = segmentOf(mesh, side);
    const { length, nx, ny } = segment;
    const { det, x0, y0, xXi, xEta, yXi, yEta } = map.moveTo(triangle);
    const distance = det / (3 * length);
    const foot = -ny * (x0 - segment.x0 + (xXi + xEta) / 3) + nx * (y0 - segment.y0 + (yXi + yEta) / 3);
    const values = trace(potential, side);
    const slopes = legendreDerivative(values);
    const [g, gx, gy] = rule.on(segment, formula).values;
    const along = gx.subarray(0, rule.n).map((dx, i) => -ny * dx + nx * gy[i]);
    doubts.observe(rule, along, [gx, gy]);
    let mean = 0;
    for (let i = 0; i < rule.n; i++) {
      const misfit = g[i] - rule.combine(values, 0, values.length, i);
      const slope = along[i] - rule.combine(slopes, 0, slopes.length, i) / length;
      mean +=
        rule.weights[i] *
        (slope ** 2 + ((misfit - (rule.fraction(i) * length - foot) * slope) / distance) ** 2);
    }
    terms[triangle] += Math.sqrt((conductivity.greatest(triangle) * distance * length * mean) / 2);
  }
  return { terms, doubts };
}
