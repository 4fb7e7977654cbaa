// Discrete duality finite volumes: one balance on each triangle, and one on the polygon of barycentres round each vertex.
//
//          B          The gradient is constant on the diamond K A L B of an edge, and fits both differences. F is the
//        / | \        diffusive flux from K to L, and G that from A to B. On the boundary, L is the edge's midpoint.
//       K  |  L
//        \ | /
//          A
import { conditionOn } from '../data/boundary';
import { interpolateDirichletData } from '../data/dirichlet';
import { addBlock, constrain, patternOf, zeroMatrix } from '../fem/assemble';
import { piecewiseConstant } from '../fem/piecewise-polynomial';
import { zeroFlux } from '../fem/raviart-thomas';
import { continuousSpace } from '../fem/space';
import { barycentres, segmentOf } from '../mesh/affine-map';
import { next, NONE, previous, triangleOf } from '../mesh/mesh';
import type { Transport } from '../models/convection/equation';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { OptionValue } from '../scenario';
import type { CellSolution } from './cell-system';
import { dirichletTraces } from './dirichlet-traces';
import { Diamond } from './duality-diamond';
import { solveGeneral } from './solve';
import { centring, type ConvectiveLaw } from './upwinding';

/** A flux is an affine function of the values at K, L, A and B: it has these five entries. */
const [K, L, A, B, CONSTANT, FORM] = [0, 1, 2, 3, 4, 5];

/** The equation of a cell is Σ fluxes + |cell| (absorption + rate) u = |cell| (source + rate · old value). */
export interface DualityStep {
  /** The means of r and of f on each triangle. */
  absorptions: Float64Array;
  sources: Float64Array;
  oldCells: Float64Array;
  oldVertices: Float64Array;
  law: ConvectiveLaw;
  transport: Transport[];
  /** `weighted`, `upwind` or `centred`. */
  convection: OptionValue;
}

export function solveDiscreteDuality(
  data: DiscreteData,
  step: DualityStep,
): CellSolution & { vertexValues: Float64Array } {
  const { mesh, inflows, conditions } = data;
  const { nTriangles, nVertices, nEdges, twins, triangles, triangleEdges } = mesh;
  const { rate, memory } = data.storage!;
  const { law, absorptions, sources } = step;
  const sides = twins.map((_, side) => side).filter((side) => twins[side] < side);
  const dofs = new Int32Array(4 * nEdges);
  for (const side of sides) {
    const at = 4 * triangleEdges[side];
    dofs[at + K] = triangleOf(side);
    dofs[at + L] = twins[side] === NONE ? NONE : triangleOf(twins[side]);
    dofs[at + A] = nTriangles + triangles[next(side)];
    dofs[at + B] = nTriangles + triangles[previous(side)];
  }
  const space = { dofs, signs: new Int8Array(dofs.length).fill(1) };
  const matrix = zeroMatrix(patternOf(nTriangles + nVertices, dofs, 4));
  const load = new Float64Array(matrix.size);
  const held = dirichletTraces(data, 0);
  const diamond = new Diamond(data, step.transport);
  const [allF, allW] = [new Float64Array(FORM * nEdges), new Float64Array(FORM * nEdges)];
  const [G, block] = [new Float64Array(FORM), new Float64Array(16)];

  for (const side of sides) {
    const edge = triangleEdges[side];
    const [F, W] = [
      allF.subarray(FORM * edge, FORM * edge + FORM),
      allW.subarray(FORM * edge, FORM * edge + FORM),
    ];
    const [own, other] = [dofs[4 * edge + K], dofs[4 * edge + L]];
    diamond.moveTo(side);
    const { across, skew, along, flow, shareOfK } = diamond;
    const total = inflows.has(side) ? -segmentOf(mesh, side).length * inflows.get(side)!.coefficients[0] : 0;
    const isInlet = inflows.has(side) && conditionOn(mesh, conditions, side).kind === 'inflow';
    [W[K], W[L], W[CONSTANT]] = [law.own[side], law.beyond[side], law.given[side]];
    if (inflows.has(side)) {
      [F[K], F[CONSTANT]] = isInlet ? [-W[K], total - W[CONSTANT]] : [0, total];
    } else {
      [F[K], F[A], F[B]] = [across, skew, -skew];
      if (other === NONE) F[CONSTANT] = -across * held.get(side)![0];
      else F[L] = -across;
    }
    // With u_L − u_K taken from F, one formula for G serves every edge.
    const conductance = along - (skew * skew) / across;
    for (let k = 0; k < FORM; k++) G[k] = (skew / across) * F[k];
    const downwind = (flow / 2) * centring(step.convection, Math.abs(flow) / (2 * along));
    G[A] += conductance + (flow > 0 ? flow - downwind : downwind);
    G[B] += -conductance + (flow > 0 ? downwind : flow - downwind);

    block.fill(0);
    const addFlux = (row: number, form: Float64Array, factor: number): void => {
      if (dofs[4 * edge + row] === NONE) return;
      for (let k = 0; k < 4; k++) block[4 * row + k] += factor * form[k];
      load[dofs[4 * edge + row]] -= factor * form[CONSTANT];
    };
    const addStorage = (row: number, area: number, absorption: number, source: number, old: number): void => {
      block[5 * row] += area * (absorption + rate);
      load[dofs[4 * edge + row]] += area * (source + rate * old);
    };
    for (const form of [F, W]) {
      addFlux(K, form, 1);
      addFlux(L, form, -1);
    }
    addFlux(A, G, 1);
    addFlux(B, G, -1);
    // The diamond has a third of each of its triangles.
    const area = diamond.areaAtA + diamond.areaAtB;
    addStorage(K, shareOfK * area, absorptions[own], sources[own], step.oldCells[own]);
    if (other !== NONE)
      addStorage(L, (1 - shareOfK) * area, absorptions[other], sources[other], step.oldCells[other]);
    const mean = (values: Float64Array): number =>
      shareOfK * values[own] + (other === NONE ? 0 : (1 - shareOfK) * values[other]);
    for (let row = A; row <= B; row++) {
      const dof = dofs[4 * edge + row];
      addStorage(
        row,
        row === A ? diamond.areaAtA : diamond.areaAtB,
        mean(absorptions),
        mean(sources),
        step.oldVertices[dof - nTriangles],
      );
      // Each end's cell has half of a boundary side.
      load[dof] -= total / 2;
      if (inflows.has(side) && !isInlet) block[5 * row] += W[K] / 2;
    }
    addBlock(matrix, space, 4 * edge, 4, block);
  }

  const atVertices = interpolateDirichletData(continuousSpace(mesh, 1), conditions);
  constrain(matrix, load, new Map([...atVertices].map(([vertex, value]) => [nTriangles + vertex, value])));
  const unknowns = solveGeneral(matrix, load, placesOf(data), undefined, memory);
  const [flux, convectiveFlux] = [allF, allW].map((forms) => {
    const field = zeroFlux(nTriangles, 0);
    for (const side of sides) {
      const edge = triangleEdges[side];
      let sum = forms[FORM * edge + CONSTANT];
      for (let k = 0; k < 4; k++)
        if (dofs[4 * edge + k] !== NONE) sum += forms[FORM * edge + k] * unknowns[dofs[4 * edge + k]];
      field.coefficients[side] = sum;
      if (twins[side] !== NONE) field.coefficients[twins[side]] = -sum;
    }
    return field;
  });
  return {
    flux,
    convectiveFlux,
    cellValues: piecewiseConstant(unknowns.slice(0, nTriangles)),
    vertexValues: unknowns.slice(nTriangles),
  };
}

function placesOf({ mesh }: DiscreteData): Float64Array {
  const points = barycentres(mesh, mesh.nVertices);
  points.set(mesh.vertices, 2 * mesh.nTriangles);
  return points;
}
