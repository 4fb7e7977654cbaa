import { energyNorms } from '../data/energy-norm';
import { dimension } from '../fem/dubiner';
import { referenceResistivity } from '../fem/flux-mass';
import { minimizeFlux, outflowIndices, splitBasis, type FluxForm } from '../fem/hybrid-flux';
import { fluxDimension, toReferenceFlux, type RaviartThomasField } from '../fem/raviart-thomas';
import { range, Table } from '../fem/table';
import { once } from '../memo';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import type { Solution } from './estimator';
import type { Misfits } from './recovery-variants';

export interface RecoveredFlux extends Misfits {
  flux: RaviartThomasField;
}

/** From a reference vector of degree `from` to its means against the basis. */
const momentTable = once(
  (degree: number, from: number): Table =>
    new Table(
      splitBasis(degree).map((vector) =>
        vector.flatMap((component) => range(dimension(from)).map((j) => component[j] ?? 0)),
      ),
    ),
);

/**
 * The σ in RT_(p−1) that takes the Neumann data and minimizes ‖K^−½(σ + K∇u_h)‖² + Σ γ_T ‖div σ − f‖²_T
 * (Cai and Zhang 2010). With γ = 0 it is the L² recovery. Where K varies, its mean weights the first norm.
 */
export function recoverFlux(
  { data, gradient, u }: Solution,
  weights: Float64Array,
  minimize = minimizeFlux,
): RecoveredFlux {
  const { mesh, conductivity, source, inflows } = data;
  const degree = u.degree - 1;
  const raw = conductivity.fluxOf(gradient);
  const [n, nRaw, nSource] = [fluxDimension(degree), dimension(raw.degree), dimension(source.degree)];
  const outflows = outflowIndices(degree);
  const form: FluxForm = {
    mesh,
    degree,
    tensors: new Float64Array(3 * mesh.nTriangles),
    penalties: new Float64Array(mesh.nTriangles),
  };
  const map = new AffineMap(mesh);
  const load = new Float64Array(n * mesh.nTriangles);
  const tensor = new Float64Array(3);
  const target = new Float64Array(2 * nRaw);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    referenceResistivity(map.moveTo(triangle), conductivity.table, conductivity.at(triangle), tensor);
    form.tensors.set(tensor, 3 * triangle);
    form.penalties[triangle] = (2 * weights[triangle]) / map.det;
    toReferenceFlux(map, raw.coefficients, 2 * nRaw * triangle, nRaw, target);
    for (let j = 0; j < nRaw; j++) {
      const alongXi = target[j];
      target[j] = tensor[0] * alongXi + tensor[1] * target[nRaw + j];
      target[nRaw + j] = tensor[1] * alongXi + tensor[2] * target[nRaw + j];
    }
    momentTable(degree, raw.degree).addTo(load, n * triangle, target, 0);
    for (let j = 0; j < Math.min(nSource, outflows.length); j++)
      load[n * triangle + outflows[j]] += weights[triangle] * source.coefficients[nSource * triangle + j];
  }
  const prescribed = new Map<number, Float64Array>();
  for (const [side, { coefficients }] of inflows) {
    const { length } = segmentOf(mesh, side);
    prescribed.set(
      side,
      coefficients.map((c) => -length * c),
    );
  }
  const coefficients = minimize(form, load, prescribed);

  // On a tiny triangle the sum of the three side fluxes would be all round-off, so the residual comes first.
  const residuals = new Float64Array(mesh.nTriangles);
  for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += n) {
    const area = map.moveTo(triangle).det / 2;
    let mean2 = source.remainders2?.[triangle] ?? 0;
    for (let j = 0; j < Math.max(nSource, outflows.length); j++) {
      const f = j < nSource ? source.coefficients[nSource * triangle + j] : 0;
      mean2 += (f - (j < outflows.length ? coefficients[at + outflows[j]] / area : 0)) ** 2;
    }
    residuals[triangle] = Math.sqrt(area * mean2);
    coefficients[at] -= coefficients[at + 1] + coefficients[at + 2];
  }
  const flux = { degree, coefficients };
  return { flux, residuals, distances: energyNorms(mesh, conductivity, gradient, flux) };
}
