// The residual of the potential s on one step. All norms are roots of mean squares over the step, on the new triangles.
//
// The old potential is p + r, with p its projection on the new mesh. So r vanishes except where the mesh was
// coarsened, and has zero means. The terms in p live on the new mesh, and those in r on the overlay.
import { Conductivity } from '../../data/conductivity';
import { energyNorms } from '../../data/energy-norm';
import { neumannTerm, sourceMisfits } from '../../estimators/data-terms';
import { cutOffs, scalesOf } from '../../estimators/element-scales';
import { onParents } from '../../estimators/submesh-bound';
import { gradient, normsOf } from '../../fem/calculus';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { dimension } from '../../fem/dubiner';
import { fluxDimension, type RaviartThomasField } from '../../fem/raviart-thomas';
import { restrict } from '../../fem/restrict';
import { gatherNorms, transfer } from '../../fem/transfer';
import type { Formula } from '../../formula/formula';
import { AffineMap } from '../../mesh/affine-map';
import { overlay } from '../../mesh/forest';
import type { Mesh } from '../../mesh/mesh';
import type { StepData } from '../../time/step-data';
import type { Level } from './level';
import type { BalancedFlux } from './schemes';

export interface ResidualTerms {
  /** η_R + η_DF(t), with the Neumann term and the source's detail. */
  whole: Float64Array;
  /** The same with η_DF of the step's end. */
  space: Float64Array;
  /** ‖K^½∇(s(t) − sⁿ)‖, which makes up the difference. */
  time: Float64Array;
  /** (h/π) ‖r‖/τ + ‖K^½∇r(t)‖. */
  coarsening: Float64Array;
  /** The norm of the residual's means on the pieces: what round-off in the solver leaves. */
  imbalance: number;
}

export function residualTerms(
  { data, sourceDetail }: StepData,
  { flux, cells, split }: BalancedFlux,
  before: Level,
  { mesh, u, s }: Level,
  length: number,
  conductivity: Formula[],
): ResidualTerms {
  const projected = transfer(before.s, before.mesh, mesh);
  const onCells = (field: PiecewisePolynomial): PiecewisePolynomial =>
    split ? restrict(field, split) : field;
  // Bubbles keep the means of whole triangles only, so with them Poincaré's inequality is taken on those.
  const isByChild = split !== undefined && s === u;
  const toPieces = (norms: Float64Array): Float64Array =>
    split && !isByChild ? onParents(norms, split) : norms;
  const weights = cutOffs(scalesOf(data), 1 / Math.PI);
  const pieceWeights = isByChild ? cutOffs(scalesOf(cells), 1 / Math.PI) : weights;

  const source = {
    ...data.source,
    ...onCells(blend([1, data.source], [-1 / length, s], [1 / length, projected])),
  };
  const misfits = toPieces(sourceMisfits(cells.mesh, source, flux));
  const inflows = toPieces(neumannTerm(cells.mesh, cells.conductivity, cells, flux));
  const [start, end] = [projected, s].map((field) => gradient(cells.mesh, onCells(field)));
  const [atStart, atEnd] = [start, end].map((slope) =>
    toPieces(energyNorms(cells.mesh, cells.conductivity, slope, flux)),
  );
  const change = toPieces(energyNorms(cells.mesh, cells.conductivity, blend([1, end], [-1, start])));

  const [whole, space] = [new Float64Array(misfits.length), new Float64Array(misfits.length)];
  for (let k = 0; k < misfits.length; k++) {
    const steady = pieceWeights[k] * misfits[k] + inflows[k];
    whole[k] = alongSegment(steady, atStart[k], atEnd[k], change[k]);
    space[k] = steady + atEnd[k];
  }
  const toTriangles = (norms: Float64Array): Float64Array => (isByChild ? onParents(norms, split) : norms);
  const withDetail = (norms: Float64Array): Float64Array =>
    toTriangles(norms).map((norm, k) => norm + weights[k] * sourceDetail[k]);

  const coarsening = new Float64Array(mesh.nTriangles);
  const common = overlay(mesh, before.mesh);
  if (common !== mesh) {
    const lost = blend([1, transfer(before.s, before.mesh, common)], [-1, transfer(projected, mesh, common)]);
    const sizes = gatherNorms(normsOf(common, lost), common, mesh);
    const slopes = energyNorms(
      common,
      new Conductivity(common, conductivity, s.degree),
      gradient(common, lost),
    );
    gatherNorms(slopes, common, mesh).forEach(
      (slope, k) => (coarsening[k] = (weights[k] * sizes[k]) / length + slope / Math.sqrt(3)),
    );
  }
  return {
    whole: withDetail(whole),
    space: withDetail(space),
    time: toTriangles(change).map((norm) => norm / Math.sqrt(3)),
    coarsening,
    imbalance: imbalanceOf(cells.mesh, source, flux, isByChild ? 1 : (split?.length ?? 1)),
  };
}

/** A piece is a run of `count` cells of equal area. */
function imbalanceOf(
  mesh: Mesh,
  source: PiecewisePolynomial,
  flux: RaviartThomasField,
  count: number,
): number {
  const map = new AffineMap(mesh);
  const [n, size, sigma] = [dimension(source.degree), fluxDimension(flux.degree), flux.coefficients];
  let norm2 = 0;
  for (let cell = 0; cell < mesh.nTriangles;) {
    const area = map.moveTo(cell).det / 2;
    let defect = 0;
    for (const end = cell + count; cell < end; cell++)
      defect +=
        area * source.coefficients[cell * n] -
        sigma[cell * size] -
        sigma[cell * size + 1] -
        sigma[cell * size + 2];
    norm2 += (defect * defect) / (count * area);
  }
  return Math.sqrt(norm2);
}

/** The root of the mean of (c + ‖v‖)² as v runs along a segment, from the norms of its ends and its length. */
export function alongSegment(c: number, start: number, end: number, length: number): number {
  const mean2 = Math.max((start * start + end * end) / 2 - (length * length) / 6, 0);
  // On a short segment the closed form cancels, and the root of the mean square is as good, and no less.
  if (c === 0 || length * length <= 1e-4 * mean2) return c + Math.sqrt(mean2);
  // ‖v‖² = x² + d², with x measured from the foot of the perpendicular.
  const from = (end * end - start * start - length * length) / (2 * length);
  const d2 = Math.max(start * start - from * from, 0);
  const to = from + length;
  const d = Math.sqrt(d2);
  const logarithm = d > 1e-9 * length ? d2 * (Math.asinh(to / d) - Math.asinh(from / d)) : 0;
  const mean = (to * end - from * start + logarithm) / (2 * length);
  return Math.sqrt(c * c + 2 * c * mean + mean2);
}
