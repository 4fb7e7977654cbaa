import type { Conductivity } from '../data/conductivity';
import { legendre } from '../fem/legendre';
import { range, Table } from '../fem/table';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import type { SubFace } from '../mesh/hanging';
import { NONE, triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { defaultPenalty } from '../models/diffusion/methods/element-schemes';
import { gauss } from '../quadrature/gauss';
import type { SchemeSettings } from '../scenario';
import { dirichletTraces } from '../schemes/dirichlet-traces';
import type { VaryingSpace } from './space';

/** What the scheme and its flux must agree on, on an inner or a Dirichlet face. */
export interface Coupling extends SubFace {
  length: number;
  /** Of the own triangle in an average. The neighbour has the rest. */
  weight: number;
  penalty: number;
  /** From Legendre's coefficients on the neighbour's side to those on the face. */
  transfer: Table;
  /** The Dirichlet data, on the boundary. */
  prescribed?: Float64Array;
}

function transferTable(degree: number, { from, to }: SubFace): Table {
  const { points, weights } = gauss(degree + 1);
  const rows = range(degree + 1).map(() => new Float64Array(degree + 1));
  points.forEach((s, q) => {
    const beyond = legendre(degree, from + s * (to - from));
    legendre(degree, s).forEach((own, j) =>
      beyond.forEach((value, k) => (rows[j][k] += weights[q] * own * value)),
    );
  });
  return new Table(rows);
}

/**
 * What a trace inequality asks of the penalty on behalf of one triangle, with the margin of `schemes/dg-penalty.ts`.
 * The faces on a side share that side's inequality.
 */
function leastPenalty(space: VaryingSpace, conductivity: Conductivity, side: number, weight: number): number {
  if (side === NONE) return 0;
  const triangle = triangleOf(side);
  const m = conductivity.varies(triangle) ? space.degree : space.degrees[triangle] - 1;
  const { det } = new AffineMap(space.mesh).moveTo(triangle);
  const trace = ((m + 1) * (m + 2) * segmentOf(space.mesh, side).length) / det;
  return 1.2 * 3 * weight ** 2 * conductivity.greatest(triangle) * trace;
}

/** On a matching mesh of one degree these are the weights of `dg`. The penalty grows like the square of the degree. */
export function couplingsOf(space: VaryingSpace, data: DiscreteData, scheme: SchemeSettings): Coupling[] {
  const { mesh, conductivity, inflows } = data;
  const traces = dirichletTraces(data, space.degree);
  const transfers = new Map<number, Table>();
  const strength = Number(scheme.penalty) / defaultPenalty(scheme.degree);
  return space.faces
    .filter(({ side }) => !inflows.has(side))
    .map((face) => {
      const { side, other, from, to } = face;
      const pair = [side, other === NONE ? side : other].map(triangleOf);
      const [own, beyond] = pair.map((triangle) => conductivity.greatest(triangle));
      const weight = other === NONE ? 1 : beyond / (own + beyond);
      const { length } = segmentOf(mesh, side);
      const usual = defaultPenalty(Math.max(...pair.map((triangle) => space.degrees[triangle])));
      const least =
        leastPenalty(space, conductivity, side, weight) +
        leastPenalty(space, conductivity, other, 1 - weight);
      const penalty = strength * Math.max((usual * Math.min(own, beyond)) / length, least);
      // A dyadic interval is known by its middle.
      if (!transfers.has(from + to)) transfers.set(from + to, transferTable(space.degree, face));
      const transfer = transfers.get(from + to)!;
      return { side, other, from, to, length, weight, penalty, transfer, prescribed: traces.get(side) };
    });
}
