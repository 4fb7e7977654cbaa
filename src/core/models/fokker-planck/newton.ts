// m_a (u_a − u_a^before)/τ + (Φ, ∇ψ_a) = m_a f_a + ⟨g, ψ_a⟩, where Φ = m_h K∇(p_h + Ψ_h) interpolates m, p and Ψ.
import { greatestMagnitude, sumOf } from '../../arrays';
import { loadMoments } from '../../data/residual';
import { addForm, assembleLoad, constrain, zeroMatrix } from '../../fem/assemble';
import { zeroField } from '../../fem/piecewise-polynomial';
import type { SolverMemory } from '../../linalg/solver-memory';
import type { SparseMatrix } from '../../linalg/sparse';
import { solveGeneral } from '../../schemes/solve';
import { singularJacobian } from '../../time/linearization';
import { Diverged } from '../../time/problem';
import type { Laws, Nodal } from './laws';
import type { LumpedSpace } from './lumped-space';
import type { Supplies } from './step-data';

/** One backward Euler step. */
export interface StepSystem {
  laws: Laws;
  space: LumpedSpace;
  supplies: Supplies;
  fixed: Map<number, number>;
  before: Float64Array;
  length: number;
}

export interface NewtonStep {
  /** Where the scheme was linearized, and the update from there. */
  point: Nodal;
  update: Float64Array;
  /** The iterate. It is never clipped, so it solves the linearized scheme. */
  u: Float64Array;
  /** The laws at the iterate, where the next step starts. */
  reached: Nodal;
  /** The greatest update. */
  measure: number;
}

/** m(u_a⁺), linearized at a point. */
export function sinkMobilities(
  laws: Laws,
  { u, mobility, mobilitySlope }: Nodal,
  update?: Float64Array,
): Float64Array {
  return mobility.map((m, a) =>
    u[a] < 0 ? laws.mobilityAtZero : m + (update ? mobilitySlope[a] * update[a] : 0),
  );
}

function linearized(
  system: StepSystem,
  point: Nodal,
  entering: Float64Array,
): { matrix: SparseMatrix; load: Float64Array } {
  const { laws, space, supplies, before, length } = system;
  const { masses, stiffness, potential } = space;
  const { u, mobility, mobilitySlope, pressure, pressureSlope } = point;
  const [injection, extraction] = [supplies.injection.values, supplies.extraction.values];
  const load = sinkMobilities(laws, point).map(
    (m, a) => entering[a] + masses[a] * (injection[a] - m * extraction[a] - (u[a] - before[a]) / length),
  );
  const matrix = zeroMatrix(space.pattern);
  const { triangles } = space.mesh;
  const { areas } = space.gaussPoints;
  const head = pressure.map((p, a) => p + potential[a]);
  addForm(matrix, space, (triangle, block) => {
    const at = 3 * triangle;
    const mean = (mobility[triangles[at]] + mobility[triangles[at + 1]] + mobility[triangles[at + 2]]) / 3;
    for (let i = 0; i < 3; i++) {
      const a = triangles[at + i];
      const row = 3 * (at + i);
      let drive = 0;
      for (let j = 0; j < 3; j++) drive += stiffness[row + j] * (head[triangles[at + j]] - head[a]);
      load[a] -= mean * drive;
      for (let j = 0; j < 3; j++) {
        const b = triangles[at + j];
        block[3 * i + j] = mean * stiffness[row + j] * pressureSlope[b] + (mobilitySlope[b] * drive) / 3;
      }
      block[4 * i] +=
        (areas[triangle] / 3) * (1 / length + (u[a] < 0 ? 0 : mobilitySlope[a] * extraction[a]));
    }
  });
  constrain(matrix, load, new Map([...system.fixed].map(([a, value]) => [a, value - u[a]])));
  return { matrix, load };
}

/** Endless, from the last step's density with the new boundary values. */
export function* newtonSteps(system: StepSystem, memory: SolverMemory): Generator<NewtonStep> {
  const { laws, space, supplies, fixed, before, length } = system;
  const source = zeroField(space.mesh.nTriangles, 0);
  const entering = assembleLoad(space, loadMoments(space.mesh, { source, inflows: supplies.inflows }, 1));
  for (let point = laws.at(before.map((value, a) => fixed.get(a) ?? value)); ;) {
    const { matrix, load } = linearized(system, point, entering);
    if (!Number.isFinite(sumOf(load) + sumOf(matrix.values)))
      throw new Diverged('Newton’s method met densities at which the laws are not finite');
    // Where a logarithmic pressure meets a tiny density, the update is tiny too. Only the residual tells.
    const residual = laws.isSingular
      ? load.reduce((most, entry, a) => Math.max(most, (Math.abs(entry) * length) / space.masses[a]), 0)
      : 0;
    const update = solveGeneral(matrix, load, space.points, singularJacobian, memory);
    const u = point.u.map((value, a) => value + update[a]);
    const reached = laws.at(u);
    yield {
      point,
      update,
      u,
      reached,
      measure: greatestMagnitude(update, residual),
    };
    point = reached;
  }
}
