import { dimension } from '../fem/dubiner';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { triangleOf, type Mesh } from '../mesh/mesh';
import { subdivide, type Split } from '../mesh/submesh';
import type { DiscreteData, TransportBounds } from '../models/diffusion/discrete-data';
import type { Equation } from '../models/diffusion/equation';
import { Conductivity } from './conductivity';
import { projectNeumannData } from './neumann';
import { sourceOnSubmesh } from './submesh-source';

const subdivided = new WeakMap<DiscreteData, Map<Split, DiscreteData>>();

/** The data on a submesh, integrated once: scheme and estimator must agree on the source of each child. */
export function dataOnSubmesh(data: DiscreteData, equation: Equation, split: Split): DiscreteData {
  const known = subdivided.get(data) ?? new Map<Split, DiscreteData>();
  if (!known.has(split)) known.set(split, integrateOnChildren(data, equation, split));
  subdivided.set(data, known);
  return known.get(split)!;
}

/**
 * What quadrature leaves between the load of a triangle and those of its children goes into their source. So data
 * that balance on the mesh do so on the submesh, and a scheme that knows only the mesh sees the same totals.
 */
function integrateOnChildren(data: DiscreteData, equation: Equation, split: Split): DiscreteData {
  const mesh = subdivide(data.mesh, split);
  const source = sourceOnSubmesh(data.source, equation.source, mesh, split);
  const { conditions, isPureNeumann, caveats } = data;
  const { inflows } = projectNeumannData(mesh, conditions, 1);
  const conductivity = new Conductivity(mesh, equation.conductivity, 0);
  const transport = data.transport && inherited(data.transport, split);
  const fine = { mesh, conductivity, source, inflows, conditions, isPureNeumann, caveats, transport };

  const [wanted, found] = [loadsOf(data, 1), loadsOf(fine, split.length)];
  const map = new AffineMap(data.mesh);
  const n = dimension(source.degree);
  for (let parent = 0, child = 0; parent < wanted.length; parent++) {
    const shift = (wanted[parent] - found[parent]) / (map.moveTo(parent).det / 2);
    for (const end = child + split.length; child < end; child++) source.coefficients[child * n] += shift;
  }
  return fine;
}

/** What holds on a triangle holds on its children. */
function inherited(bounds: TransportBounds, split: Split): TransportBounds {
  const [leastReaction, greatestReaction, drift] = [
    bounds.leastReaction,
    bounds.greatestReaction,
    bounds.drift,
  ].map((values) =>
    new Float64Array(split.length * values.length).map(
      (_, child) => values[Math.floor(child / split.length)],
    ),
  );
  return { leastReaction, greatestReaction, drift };
}

/** ∫f on each triangle. */
export function productions({ mesh, source }: { mesh: Mesh; source: PiecewisePolynomial }): Float64Array {
  const totals = new Float64Array(mesh.nTriangles);
  const map = new AffineMap(mesh);
  const n = dimension(source.degree);
  for (let triangle = 0; triangle < totals.length; triangle++)
    totals[triangle] = (map.moveTo(triangle).det / 2) * source.coefficients[triangle * n];
  return totals;
}

/** What each run of `count` triangles receives: ∫f over it, and ∫g over its Neumann sides. */
function loadsOf(data: DiscreteData, count: number): Float64Array {
  const totals = productions(data);
  for (const [side, { coefficients }] of data.inflows)
    totals[triangleOf(side)] += segmentOf(data.mesh, side).length * coefficients[0];
  const loads = new Float64Array(totals.length / count);
  for (let triangle = 0; triangle < totals.length; triangle++)
    loads[Math.floor(triangle / count)] += totals[triangle];
  return loads;
}

/** The loads of the three parts of each parent, one in each control volume that meets it. */
export const partLoads = (fine: DiscreteData, split: Split): Float64Array => loadsOf(fine, split.length / 3);
