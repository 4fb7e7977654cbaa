import { trace } from '../../../fem/calculus';
import { dimension } from '../../../fem/dubiner';
import { AffineMap, segmentOf } from '../../../mesh/affine-map';
import { NONE, triangleOf } from '../../../mesh/mesh';
import type { Solution } from '../../../estimators/estimator';

/** A residual R on each triangle or side: its size h, and the squares ‖R‖² and ‖R − R̄‖², with R̄ its mean. */
export interface Residuals {
  sizes: Float64Array;
  whole2: Float64Array;
  varying2: Float64Array;
}

const zeroResiduals = (n: number): Residuals => ({
  sizes: new Float64Array(n),
  whole2: new Float64Array(n),
  varying2: new Float64Array(n),
});

/**
 * f − ∇·σ_h − ru_h in the triangles, for σ_h = wu_h − K∇u_h. On the sides, the jump of σ_h·n or what the boundary
 * condition leaves, and 0 on Dirichlet sides. The frozen data hold all that w and r add, so −K∇u_h is what remains.
 */
export function residualsOf({ data, gradient }: Solution): { inside: Residuals; onSides: Residuals } {
  const { mesh, conductivity, source, inflows } = data;
  const flux = conductivity.fluxOf(gradient);
  const [inside, onSides] = [zeroResiduals(mesh.nTriangles), zeroResiduals(mesh.twins.length)];

  // −K∇u_h·n is at most linear on a side.
  const [means, slopes] = [new Float64Array(mesh.twins.length), new Float64Array(mesh.twins.length)];
  const outflows = new Float64Array(mesh.nTriangles);
  for (let side = 0; side < means.length; side++) {
    const { length, nx, ny } = segmentOf(mesh, side);
    const [x, y] = [trace(flux, side, 0), trace(flux, side, 1)];
    means[side] = x[0] * nx + y[0] * ny;
    if (flux.degree > 0) slopes[side] = x[1] * nx + y[1] * ny;
    outflows[triangleOf(side)] += length * means[side];
    onSides.sizes[side] = length;
  }

  const record = (of: Residuals, at: number, measure: number, mean: number, variance: number): void => {
    of.varying2[at] = measure * variance;
    of.whole2[at] = measure * (variance + mean * mean);
  };
  mesh.twins.forEach((twin, side) => {
    if (twin === NONE) return;
    record(onSides, side, onSides.sizes[side], means[side] + means[twin], (slopes[side] - slopes[twin]) ** 2);
  });
  for (const [side, { coefficients, remainder2 }] of inflows) {
    const [mean, slope, ...higher] = coefficients;
    const variance = higher.reduce((sum, c) => sum + c * c, remainder2 + (slope + slopes[side]) ** 2);
    record(onSides, side, onSides.sizes[side], mean + means[side], variance);
  }

  const map = new AffineMap(mesh);
  const n = dimension(source.degree);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const area = map.moveTo(triangle).det / 2;
    let variance = source.remainders2?.[triangle] ?? 0;
    for (let j = 1; j < n; j++) variance += source.coefficients[n * triangle + j] ** 2;
    record(inside, triangle, area, source.coefficients[n * triangle] - outflows[triangle] / area, variance);
    inside.sizes[triangle] = map.diameter();
  }
  return { inside, onSides };
}
