// The scheme and the estimators integrate Xu = w·∇u + cu by the same rules, so the patch problems balance.
import { conditionOn, type Conditions } from '../../data/boundary';
import { interpolateDirichletData } from '../../data/dirichlet';
import { normalProducts } from '../../data/products';
import type { Projection } from '../../data/projection';
import { loadMoments } from '../../data/residual';
import { sumOnSides } from '../../data/sums';
import { addBlock, addForm, assembleLoad, constrain, patternOfSpace, zeroMatrix } from '../../fem/assemble';
import { dimension } from '../../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { traceTable } from '../../fem/reference';
import { asPolynomial, continuousSpace, type Space } from '../../fem/space';
import { InputError } from '../../input-error';
import { AffineMap, segmentOf } from '../../mesh/affine-map';
import { triangleOf, type Mesh } from '../../mesh/mesh';
import type { Quadrature } from '../../quadrature/quadrature';
import { SideQuadrature } from '../../quadrature/side-quadrature';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import { lagrange } from '../../schemes/lagrange';
import type { Scheme } from '../../schemes/scheme';
import { solveGeneral } from '../../schemes/solve';
import type { DiscreteData } from '../diffusion/discrete-data';
import type { ConvectionEquation } from './equation';

export const noUniqueSolution = (): InputError =>
  new InputError(
    'model.boundary',
    'the problem has no unique solution on this mesh; fix the value on an edge, or add a reaction',
  );

/** Continuous u_h with (K∇u_h, ∇v) + (Xu_h, v) − ⟨w·n u_h, v⟩_inflow = (f, v) + ⟨g, v⟩. */
export const galerkin: Scheme = {
  countDofs: lagrange.countDofs,
  solve: (data, { degree }, equation: ConvectionEquation) => ({
    u: solveWithTransport(data, equation, degree),
    isContinuous: true,
  }),
};

function solveWithTransport(
  data: DiscreteData,
  equation: ConvectionEquation,
  degree: number,
): PiecewisePolynomial {
  const { mesh, conductivity } = data;
  const space = continuousSpace(mesh, degree);
  const { size, functions } = space.basis;
  const matrix = zeroMatrix(patternOfSpace(space));
  const addTransport = transportForm(space, equation);
  addForm(matrix, space, (triangle, block) => {
    conductivity.stiffness(triangle, space.basis, block);
    addTransport(triangle, block);
  });
  forEachInlet(mesh, equation, degree, (side, rule, normal) => {
    const { length } = segmentOf(mesh, side);
    const traces = functions.map((shape) => traceTable(degree, side % 3).times(shape));
    const block = new Float64Array(size * size);
    for (let q = 0; q < rule.n; q++) {
      const values = traces.map((own) => rule.combine(own, 0, own.length, q));
      for (let k = 0; k < block.length; k++)
        block[k] -= length * rule.weights[q] * normal[q] * values[Math.floor(k / size)] * values[k % size];
    }
    addBlock(matrix, space, triangleOf(side) * size, size, block);
  });
  const load = assembleLoad(space, loadMoments(mesh, data, degree));
  constrain(matrix, load, interpolateDirichletData(space, data.conditions));
  return asPolynomial(space, solveGeneral(matrix, load, space.points, noUniqueSolution));
}

/** Adds (Xv_j, v_i) to the block of a triangle. */
function transportForm(
  { mesh, basis: { degree, size, functions, gradients } }: Space,
  { transport }: ConvectionEquation,
): (triangle: number, block: Float64Array) => void {
  const rule = new TriangleQuadrature(mesh, degree + 1);
  const map = new AffineMap(mesh);
  const m = dimension(degree - 1);
  const [values, images] = [new Float64Array(size), new Float64Array(size)];
  return (triangle, block) => {
    const [wx, wy, c] = rule.on(triangle, transport[mesh.regions[triangle]].operator).values;
    map.moveTo(triangle);
    for (let q = 0; q < rule.n; q++) {
      const weight = (rule.weights[q] * map.det) / 2;
      for (let j = 0; j < size; j++) {
        const dXi = rule.combine(gradients[j], 0, m, q);
        const dEta = rule.combine(gradients[j], m, m, q);
        values[j] = rule.combine(functions[j], 0, size, q);
        images[j] = weight * (wx[q] * map.dx(dXi, dEta) + wy[q] * map.dy(dXi, dEta) + c[q] * values[j]);
      }
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++) block[i * size + j] += values[i] * images[j];
    }
  };
}

export const sidesOfKind = (mesh: Mesh, conditions: Conditions, kind: string): number[] =>
  Array.from(mesh.boundarySides).filter((side) => conditionOn(mesh, conditions, side).kind === kind);

/** Visits the sides of the kind `inflow`, with w·n at the points of a rule. */
function forEachInlet(
  mesh: Mesh,
  { conditions, transport }: ConvectionEquation,
  degree: number,
  visit: (side: number, rule: Quadrature, normal: Float64Array) => void,
): void {
  const rule = new SideQuadrature(degree + 1);
  for (const side of sidesOfKind(mesh, conditions, 'inflow')) {
    const segment = segmentOf(mesh, side);
    const [wx, wy] = rule.on(segment, transport[mesh.regions[triangleOf(side)]].flow).values;
    visit(
      side,
      rule,
      wx.subarray(0, rule.n).map((w, q) => w * segment.nx + wy[q] * segment.ny),
    );
  }
}

/**
 * The data of the diffusion problem that u_h solves: the source f − Xu_h, and K∇u·n = g + w·n u_h on the inlets.
 * Its residual is that of the whole equation, so every estimator for diffusion applies to it.
 */
export function frozenData(
  data: DiscreteData,
  equation: ConvectionEquation,
  u: PiecewisePolynomial,
  gradient: PiecewisePolynomial,
): Pick<DiscreteData, 'source' | 'inflows'> {
  const { mesh, conditions } = data;
  const flows = equation.transport.map(({ flow }) => flow);
  const carried = normalProducts(mesh, sidesOfKind(mesh, conditions, 'inflow'), flows, u, u.degree + 1);
  return { inflows: sumOnSides(data.inflows, 1, carried), source: frozenSource(data, equation, u, gradient) };
}

function frozenSource(
  { mesh, source }: DiscreteData,
  { transport }: ConvectionEquation,
  u: PiecewisePolynomial,
  gradient: PiecewisePolynomial,
): Projection {
  const rule = new TriangleQuadrature(mesh, u.degree + 1);
  const field = zeroField(mesh.nTriangles, u.degree + 1);
  const { coefficients } = field;
  const remainders2 = source.remainders2?.slice() ?? new Float64Array(mesh.nTriangles);
  const [n, m, nSource] = [u, gradient, source].map(({ degree }) => dimension(degree));
  /** Xu_h at a point of the rule. */
  const image = (triangle: number, q: number): number =>
    rule.values[0][q] * rule.combine(gradient.coefficients, 2 * m * triangle, m, q) +
    rule.values[1][q] * rule.combine(gradient.coefficients, 2 * m * triangle + m, m, q) +
    rule.values[2][q] * rule.combine(u.coefficients, n * triangle, n, q);

  for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += rule.stride) {
    const { operator, withSource } = transport[mesh.regions[triangle]];
    for (let j = 0; j < nSource; j++) coefficients[at + j] = source.coefficients[triangle * nSource + j];
    rule.on(triangle, operator);
    for (let q = 0; q < rule.n; q++) {
      const weighted = rule.weights[q] * image(triangle, q);
      for (let j = 0; j < rule.stride; j++)
        coefficients[at + j] -= weighted * rule.basis[q * rule.stride + j];
    }
    // With constant coefficients Xu_h is its own projection.
    if (operator.constants) continue;
    const f = rule.on(triangle, withSource).values[3];
    remainders2[triangle] = 0;
    for (let q = 0; q < rule.n; q++) {
      const rest = f[q] - image(triangle, q) - rule.combine(coefficients, at, rule.stride, q);
      remainders2[triangle] += rule.weights[q] * rest * rest;
    }
  }
  return { ...field, remainders2, doubts: source.doubts };
}
