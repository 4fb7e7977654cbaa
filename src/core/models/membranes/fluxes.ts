// The two fluxes of one membrane. With r the residual of the linear solver as a function,
// div σ_disc = Π(f − ∂u_h/∂t) + ελ_h − r and div σ_alg = r.
import { Equilibration } from '../../estimators/equilibration';
import { nodalValuesTable } from '../../fem/nodal-basis';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../../fem/raviart-thomas';
import { continuousSpace } from '../../fem/space';
import { range } from '../../fem/table';
import { SolverMemory } from '../../linalg/solver-memory';
import { NONE } from '../../mesh/mesh';
import { poissonSolver, type PoissonSolver } from '../../schemes/poisson';
import type { DiscreteData } from '../diffusion/discrete-data';
import { nodalEquilibration } from '../../estimators/nodal-equilibration';
import type { Nodes } from './nodes';

const NO_INFLOW: DiscreteData['inflows'] = new Map();

/** The broken polynomial r with (r, ψ_l) = R_l at each free node. The triangles there share R_l by their areas. */
export function residualFunction(nodes: Nodes, residual: Float64Array): PiecewisePolynomial {
  const { mesh, basis, dofs, places, supports } = nodes;
  const r = zeroField(mesh.nTriangles, basis.degree);
  const means = new Float64Array(dofs.length);
  for (let at = 0; at < dofs.length; at++)
    if (places[dofs[at]] !== NONE) means[at] = residual[places[dofs[at]]] / supports[dofs[at]];
  // In an orthonormal basis, the values at a node are the coefficients of its dual function.
  const duals = nodalValuesTable(basis.degree, basis.degree);
  for (let at = 0; at < dofs.length; at += basis.size) duals.addTransposedTo(r.coefficients, at, means, at);
  return r;
}

export const sumOfFluxes = (a: RaviartThomasField, b: RaviartThomasField): RaviartThomasField => ({
  degree: a.degree,
  coefficients: a.coefficients.map((c, k) => c + b.coefficients[k]),
});

/** It keeps the factors of one mesh. */
export class Fluxes {
  private readonly nodes: Nodes;
  private readonly conductivity: DiscreteData['conductivity'];
  private readonly patches: Equilibration;
  private readonly lumped: Equilibration;
  private readonly memory: SolverMemory;
  private poisson?: PoissonSolver;

  constructor(nodes: Nodes, { conductivity, inflows }: DiscreteData, memory: SolverMemory) {
    const isNeumann = (side: number): boolean => inflows.has(side);
    this.nodes = nodes;
    this.conductivity = conductivity;
    this.patches = new Equilibration(nodes.mesh, conductivity, isNeumann, true);
    this.lumped = nodalEquilibration(nodes.mesh, conductivity, isNeumann);
    this.memory = memory;
  }

  /**
   * The patch of a balances `source` ψ_a + `force`(a) ψ_a. Its problem is linear in these data, so the two are solved
   * apart: what each leaves unbalanced cancels in the sum.
   */
  discretization(
    slope: PiecewisePolynomial,
    source: PiecewisePolynomial,
    force: PiecewisePolynomial,
    inflows: DiscreteData['inflows'],
  ): RaviartThomasField {
    const { mesh, basis } = this.nodes;
    const own = this.patches.reconstruct(
      { flux: this.conductivity.fluxOf(slope), source, inflows },
      basis.degree,
    );
    if (force.coefficients.every((c) => c === 0)) return own;
    const flux = zeroField(mesh.nTriangles, 0, 2);
    return sumOfFluxes(
      own,
      this.lumped.reconstruct({ flux, source: force, inflows: NO_INFLOW }, basis.degree),
    );
  }

  /** The equilibrated flux of the piecewise linear ρ with (μ∇ρ, ∇v) = (r, v). */
  algebraic(r: PiecewisePolynomial): RaviartThomasField {
    const { mesh, basis, places } = this.nodes;
    this.poisson ??= poissonSolver(
      continuousSpace(mesh, 1),
      this.conductivity,
      range(mesh.nVertices).filter((vertex) => places[vertex] === NONE),
      this.memory,
    );
    const flux = this.conductivity.fluxOf(this.poisson({ source: r, inflows: NO_INFLOW }));
    return this.patches.reconstruct({ flux, source: r, inflows: NO_INFLOW }, basis.degree);
  }
}
