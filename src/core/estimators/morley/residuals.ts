// The terms of Erath and Praetorius (2007), equation (5.1), for an interpolant I. The weights with K and μ are ours.
import { conditionOn } from '../../data/boundary';
import { gradient, trace } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { AffineMap, segmentOf } from '../../mesh/affine-map';
import { NONE, triangleOf } from '../../mesh/mesh';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { SideQuadrature } from '../../quadrature/side-quadrature';
import { isFace, type Cells } from '../../schemes/diamond/cells';
import { cutOffs, jumpWeight, type ElementScales } from '../element-scales';

/** β‖f − ∇·τ‖ for τ = −K∇I. For K = 1 it is h‖f − f_T‖, since −ΔI is the cell's mean of f. */
export function cellResiduals(
  { mesh, source }: DiscreteData,
  flux: PiecewisePolynomial,
  scales: ElementScales,
): Float64Array {
  const [n, m, nSource] = [flux.degree, flux.degree - 1, source.degree].map(dimension);
  const [ofX, ofY] = [0, 1].map((d) => {
    const coefficients = flux.coefficients.filter((_, at) => Math.floor(at / n) % 2 === d);
    return gradient(mesh, { degree: flux.degree, components: 1, coefficients }).coefficients;
  });
  const map = new AffineMap(mesh);
  return cutOffs(scales).map((beta, k) => {
    let mean2 = source.remainders2?.[k] ?? 0;
    for (let j = 0; j < Math.max(m, nSource); j++) {
      const divergence = j < m ? ofX[2 * m * k + j] + ofY[2 * m * k + m + j] : 0;
      mean2 += ((j < nSource ? source.coefficients[k * nSource + j] : 0) - divergence) ** 2;
    }
    return beta * Math.sqrt((mean2 * map.moveTo(k).det) / 2);
  });
}

/**
 * The jumps of K∇I·n and of ∂I/∂t on the faces, and their misfits on the boundary. Both cells take the whole of a jump.
 * Its weight is the longer of the `spans` of its two sides: the length of the cell's side that the face is part of.
 */
export function faceResiduals(
  { mesh, inflows, conditions }: DiscreteData,
  cells: Cells,
  slope: PiecewisePolynomial,
  flux: PiecewisePolynomial,
  spans: Float64Array,
  { conductivities, reactions }: ElementScales,
): Record<'jump' | 'tangential', Float64Array> {
  const [normal2, tangential2] = [0, 1].map(() => new Float64Array(mesh.nTriangles));
  const rule = new SideQuadrature(slope.degree);
  mesh.twins.forEach((twin, side) => {
    if (twin > side || !isFace(mesh, cells, side)) return;
    const segment = segmentOf(mesh, side);
    const { length, nx, ny } = segment;
    const [outflow, rise] = [component(flux, side, nx, ny), component(slope, side, -ny, nx)];
    const inflow = inflows.get(side);
    let [across, along] = [0, 0];
    if (twin !== NONE) {
      across = distance2(outflow, reversed(component(flux, twin, nx, ny)));
      along = distance2(rise, reversed(component(slope, twin, -ny, nx)));
    } else if (inflow) {
      across =
        distance2(
          outflow.map((c) => -c),
          inflow.coefficients,
        ) + inflow.remainder2;
    } else {
      const [, gx, gy] = rule.on(segment, conditionOn(mesh, conditions, side).formula).values;
      for (let q = 0; q < rule.n; q++)
        along += rule.weights[q] * (gy[q] * nx - gx[q] * ny - rule.combine(rise, 0, rise.length, q)) ** 2;
    }
    const beside = twin === NONE ? [side] : [side, twin];
    const h = Math.max(...beside.map((each) => spans[each]));
    const K = beside.map((each) => conductivities[triangleOf(each)]);
    for (const k of beside.map(triangleOf)) {
      normal2[k] += jumpWeight(h, Math.max(...K), reactions[k]) * length * across;
      tangential2[k] += h * Math.min(...K) * length * along;
    }
  });
  return { jump: normal2.map(Math.sqrt), tangential: tangential2.map(Math.sqrt) };
}

/** Of a vector field on a side, in Legendre's basis. */
function component(field: PiecewisePolynomial, side: number, x: number, y: number): Float64Array {
  const second = trace(field, side, 1);
  return trace(field, side, 0).map((first, k) => first * x + second[k] * y);
}

const reversed = (series: Float64Array): Float64Array => series.map((c, k) => (k % 2 === 0 ? c : -c));

function distance2(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < Math.max(a.length, b.length); k++) sum += ((a[k] ?? 0) - (b[k] ?? 0)) ** 2;
  return sum;
}
