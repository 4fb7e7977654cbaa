// Cell-centred volumes with convection: Σ (F + W) + c p_K = b on each triangle. The diffusive fluxes F stay among
// the unknowns, so one system serves every law for them, and nothing is divided by a resistance.
import { conditionOn } from '../data/boundary';
import { patternOf, zeroMatrix } from '../fem/assemble';
import type { FluxMass } from '../fem/flux-mass';
import { piecewiseConstant } from '../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../fem/raviart-thomas';
import { traceSpace } from '../fem/trace-space';
import { barycentres, segmentOf } from '../mesh/affine-map';
import { NONE, runsForward, triangleOf, type Mesh } from '../mesh/mesh';
import { noUniqueSolution } from '../models/convection/galerkin';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { AffineRows } from './diamond/affine-rows';
import { dirichletTraces } from './dirichlet-traces';
import type { MixedSolution } from './hybridization';
import { solveGeneral } from './solve';
import type { ConvectiveLaw } from './upwinding';

export interface CellSolution extends MixedSolution {
  convectiveFlux: RaviartThomasField;
}

/** The unknowns are the cell values, then one flux for each edge. Each has an equation of the same number. */
class CellSystem {
  readonly load: Float64Array;
  private readonly mesh: Mesh;
  /** Row and column of each entry. */
  private readonly places: number[] = [];
  private readonly entries: number[] = [];

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.load = new Float64Array(mesh.nTriangles + mesh.nEdges);
  }

  /** The number of the unknown and of the equation of a side's edge. */
  edgeOf(side: number): number {
    return this.mesh.nTriangles + this.mesh.triangleEdges[side];
  }

  /** The flux out of a side is this times the unknown of its edge. */
  signOf(side: number): number {
    return runsForward(this.mesh, side) ? 1 : -1;
  }

  addValue(row: number, triangle: number, weight: number): void {
    this.add(row, triangle, weight);
  }

  addFlux(row: number, side: number, weight: number): void {
    this.add(row, this.edgeOf(side), this.signOf(side) * weight);
  }

  solve(): Float64Array {
    const { mesh, places, entries, load } = this;
    const matrix = zeroMatrix(patternOf(load.length, Int32Array.from(places), 2));
    entries.forEach((entry, i) => {
      let k = matrix.rowStarts[places[2 * i]];
      while (matrix.columns[k] < places[2 * i + 1]) k++;
      matrix.values[k] += entry;
    });
    const points = barycentres(mesh, load.length - mesh.nTriangles);
    points.set(traceSpace(mesh, 0).points, 2 * mesh.nTriangles);
    return solveGeneral(matrix, load, points, noUniqueSolution);
  }

  private add(row: number, column: number, entry: number): void {
    if (entry === 0) return;
    this.places.push(row, column);
    this.entries.push(entry);
  }
}

/** Writes the equations of the inner and the Dirichlet edges. */
export type DiffusiveLaw = (system: CellSystem) => void;

/** M F = p_K − p_e on each triangle, with p_e eliminated: the mixed flux, or for a diagonal M the two-point one. */
export const lawOfMass =
  (data: DiscreteData, mass: FluxMass): DiffusiveLaw =>
  (system) => {
    const held = dirichletTraces(data, 0);
    const block = new Float64Array(9);
    for (let triangle = 0; triangle < data.mesh.nTriangles; triangle++) {
      mass(triangle, block);
      for (let i = 0, side = 3 * triangle; i < 3; i++, side++) {
        if (data.inflows.has(side)) continue;
        const row = system.edgeOf(side);
        const sign = system.signOf(side);
        for (let j = 0; j < 3; j++) system.addFlux(row, 3 * triangle + j, sign * block[3 * i + j]);
        system.addValue(row, triangle, -sign);
        system.load[row] -= sign * (held.get(side)?.[0] ?? 0);
      }
    }
  };

/** F is given for each side as a map of the cell values. */
export const lawOfRows =
  ({ mesh, inflows }: DiscreteData, { rowStarts, columns, weights, constants }: AffineRows): DiffusiveLaw =>
  (system) =>
    mesh.twins.forEach((twin, side) => {
      if (twin > side || inflows.has(side)) return;
      const row = system.edgeOf(side);
      system.addFlux(row, side, 1);
      for (let k = rowStarts[side]; k < rowStarts[side + 1]; k++)
        system.addValue(row, columns[k], -weights[k]);
      system.load[row] = constants[side];
    });

/** `absorption` is c = ∫r and `production` is b = ∫f. A time step adds |K|/τ to c, and |K|/τ times the old value to b. */
export function solveCells(
  { mesh, conditions, inflows }: DiscreteData,
  diffusive: DiffusiveLaw,
  { own, beyond, given }: ConvectiveLaw,
  absorption: Float64Array,
  production: Float64Array,
): CellSolution {
  const { twins, nTriangles } = mesh;
  const system = new CellSystem(mesh);
  const addConvection = (row: number, side: number): void => {
    system.addValue(row, triangleOf(side), own[side]);
    if (twins[side] !== NONE) system.addValue(row, triangleOf(twins[side]), beyond[side]);
    system.load[row] -= given[side];
  };
  system.load.set(production);
  absorption.forEach((c, triangle) => system.addValue(triangle, triangle, c));
  for (let side = 0; side < twins.length; side++) {
    system.addFlux(triangleOf(side), side, 1);
    addConvection(triangleOf(side), side);
  }
  diffusive(system);
  for (const [side, { coefficients }] of inflows) {
    const row = system.edgeOf(side);
    system.addFlux(row, side, 1);
    system.load[row] = -segmentOf(mesh, side).length * coefficients[0];
    if (conditionOn(mesh, conditions, side).kind === 'inflow') addConvection(row, side);
  }

  const unknowns = system.solve();
  const onSides = (flux: (side: number) => number): RaviartThomasField => ({
    degree: 0,
    coefficients: own.map((_, side) => flux(side)),
  });
  return {
    cellValues: piecewiseConstant(unknowns.slice(0, nTriangles)),
    flux: onSides((side) => system.signOf(side) * unknowns[system.edgeOf(side)]),
    convectiveFlux: onSides(
      (side) =>
        own[side] * unknowns[triangleOf(side)] +
        (twins[side] === NONE ? given[side] : beyond[side] * unknowns[triangleOf(twins[side])]),
    ),
  };
}
