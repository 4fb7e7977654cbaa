import type { Conductivity } from '../data/conductivity';
import type { Residual } from '../data/residual';
import { dimension } from '../fem/dubiner';
import { fluxDimension, type RaviartThomasField } from '../fem/raviart-thomas';
import { sideHatTable } from '../fem/reference';
import { Workspace } from '../linalg/workspace';
import { segmentOf } from '../mesh/affine-map';
import { Fan } from '../mesh/fan';
import type { Mesh } from '../mesh/mesh';
import { kindWriter } from './equilibration-records';
import { cornerTables } from './equilibration-tables';
import { CLOSED, endsOf, patchLayout } from './patch-space';

/**
 * σ_h = Σ_a σ_a, where σ_a ∈ RT_p on the patch of a minimizes ‖K^−½(σ_a − ψ_a τ)‖ subject to
 * div σ_a = Π_p(ψ_a f + ∇ψ_a·τ) and σ_a·n = −Π_p(ψ_a g) (Dolejší, Ern and Vohralík 2015). It needs a
 * residual that vanishes for the hat function of every vertex off the Dirichlet sides; what is left of that, such
 * as round-off, is taken evenly from the patch's divergence, as a Lagrange multiplier would.
 *
 * A walk round a gives one flux that meets the constraints. All others differ from it by the curl of a stream
 * function of degree p + 1, and the best of those solves a small definite system (Cai, Cai and Zhang 2020).
 * The loop over the patches is kernels/equilibrate-patches.ts.
 */
export class Equilibration {
  /** The tables say what the target is: ψ_a τ itself, unless they are replaced. */
  tables = cornerTables;
  /** Without the stream function the flux still balances, but is far from the best. */
  minimizes = true;
  private readonly mesh: Mesh;
  private readonly conductivity: Conductivity;
  private readonly isNeumann: (side: number) => boolean;
  private readonly keepsFactors: boolean;
  private readonly fan: Fan;
  /** The factors of the last patches, and the vertex and the degree of each. */
  private kept?: { factors: Float64Array; patches: Int32Array };

  /** `isNeumann` must agree with the `inflows` of every residual. Keep the factors of a mesh that is used again. */
  constructor(
    mesh: Mesh,
    conductivity: Conductivity,
    isNeumann: (side: number) => boolean,
    keepsFactors = false,
  ) {
    this.mesh = mesh;
    this.conductivity = conductivity;
    this.isNeumann = isNeumann;
    this.keepsFactors = keepsFactors;
    this.fan = new Fan(mesh);
  }

  /** `degrees` may give each patch a degree of its own, up to `degree`. */
  reconstruct(residual: Residual, degree: number, degrees?: ArrayLike<number>): RaviartThomasField {
    return this.sumOver(this.fan.vertices(), residual, degree, degrees);
  }

  /** Σ σ_a over some of the vertices. */
  sumOver(
    vertices: ArrayLike<number>,
    residual: Residual,
    degree: number,
    degrees?: ArrayLike<number>,
  ): RaviartThomasField {
    const { mesh, conductivity, fan, keepsFactors } = this;
    const { flux, source } = residual;
    return Workspace.with((workspace) => {
      const kindOf = kindWriter(workspace, (own) => this.tables(own, flux.degree, source.degree));
      const list = new Int32Array(3 * vertices.length);
      const patches = new Int32Array(keepsFactors ? 2 * vertices.length : 0);
      let nEntries = 0;
      for (let k = 0; k < vertices.length; k++) {
        const own = degrees?.[vertices[k]] ?? degree;
        const ends = endsOf(fan.moveTo(vertices[k]), this.isNeumann);
        list[3 * k] = kindOf(fan.size, own, ends);
        list[3 * k + 1] = fan.corners[0];
        if (ends !== CLOSED && ends !== 0) list[3 * k + 2] = workspace.copy(this.outflows(residual, own));
        if (!keepsFactors) continue;
        patches[2 * k] = vertices[k];
        patches[2 * k + 1] = own;
        nEntries += patchLayout(fan.size, own + 1, ends).nEntries + 1;
      }

      const { kept } = this;
      const isFactored =
        kept?.patches.length === patches.length && patches.every((value, k) => value === kept.patches[k]);
      const factors = isFactored ? workspace.copy(kept.factors) : workspace.zeros(nEntries);
      const size = mesh.nTriangles * fluxDimension(degree);
      const sum = workspace.zeros(size);
      const job = workspace.record(
        mesh.vertices,
        mesh.triangles,
        mesh.twins,
        conductivity.rows,
        conductivity.table,
        flux.coefficients,
        dimension(flux.degree),
        source.coefficients,
        dimension(source.degree),
        sum,
        fluxDimension(degree),
        Number(this.minimizes),
        factors,
        Number(keepsFactors),
        Number(isFactored),
      );
      workspace.kernels.equilibratePatches(job, workspace.copy(list), vertices.length);
      if (keepsFactors && this.minimizes && !isFactored)
        this.kept = { patches, factors: workspace.reals(factors, nEntries).slice() };
      return { degree, coefficients: workspace.reals(sum, size).slice() };
    });
  }

  /** The moments of σ_a·n = −Π(ψ_a g) on the fan's first and last side, by turns; zero on a Dirichlet side. */
  private outflows({ inflows }: Residual, degree: number): Float64Array {
    const outflows = new Float64Array(2 * (degree + 1));
    [this.fan.firstSide, this.fan.lastSide].forEach((side, end) => {
      const inflow = inflows.get(side)?.coefficients;
      if (!inflow) return;
      const { length } = segmentOf(this.mesh, side);
      const moments = sideHatTable(inflow.length - 1, degree, end).times(inflow);
      moments.forEach((moment, m) => (outflows[2 * m + end] = -length * moment));
    });
    return outflows;
  }
}
