// What the estimates are about, computed. Dual norms take Poisson solves on a mesh four times as fine.
import { projectNeumannData } from '../../data/neumann';
import { project } from '../../data/projection';
import { gradient } from '../../fem/calculus';
import { asPolynomial } from '../../fem/space';
import { gatherNorms, transfer, valuesAtVertices } from '../../fem/transfer';
import type { Formula } from '../../formula/formula';
import { SolverMemory } from '../../linalg/solver-memory';
import { AffineMap } from '../../mesh/affine-map';
import { counterparts, overlay, refine, type ForestMesh } from '../../mesh/forest';
import { gaussInTime, setTime } from '../../time/time-rule';
import { between, CrossingRule, SinglePhase } from './front';
import type { NewtonIterate } from './iterate';
import { atCorners, Laplacian } from './volumes';

/** How many times as many triangles the fine mesh has. */
export const FINE_GROWTH = 16;

const quartered = (mesh: ForestMesh): ForestMesh =>
  refine(
    mesh,
    mesh.roots.map((_, triangle) => triangle),
    2,
  );

/** A step on the fine mesh. */
interface FineStep {
  fine: Laplacian;
  before: Float64Array;
  after: Float64Array;
}

export class DualNorms {
  readonly memory = new SolverMemory();
  private last?: { common: ForestMesh; fine: Laplacian };

  /** ‖R‖ over the step, shared out on the triangles: ‖∇(w − θ)‖, where −Δw = f − ∂u_hτ/∂t and w = θ on Dirichlet sides. */
  residual(iterate: NewtonIterate, isInterpolated: boolean): Float64Array {
    const { slab } = iterate;
    const { equation, volumes, interval, loads } = slab;
    const { law } = equation;
    const { fine, before, after } = this.refined(iterate);
    const { mesh } = fine;
    // In threes: the Gauss points of the parts of the step.
    const nodes = loads.nodes.length > 1 ? loads.nodes : gaussInTime(interval);
    const storing = fine.load(
      asPolynomial(
        fine.space,
        after.map((u, vertex) => (u - before[vertex]) / interval.length),
      ),
    );

    /** θ at the fine vertices: β(u_hτ), or its interpolant on the mesh of the step. */
    function temperatureAt(share: number): Float64Array {
      const [from, to] = isInterpolated ? [slab.pieces.oldAtVertices, iterate.values] : [before, after];
      const values = law.temperatures(from.map((_, vertex) => between(from, to, vertex, share)));
      return isInterpolated
        ? valuesAtVertices(asPolynomial(volumes.space, values), volumes.mesh, mesh)
        : values;
    }

    const slopes = nodes.map(({ time, share }, q) => {
      setTime(equation.inflows, time);
      const source = transfer(loads.sources[q] ?? loads.sources[0], volumes.mesh, mesh);
      const load = fine.load(source, projectNeumannData(mesh, equation.conditions, 1).inflows);
      for (let vertex = 0; vertex < load.length; vertex++) load[vertex] -= storing[vertex];
      const temperatures = temperatureAt(share);
      const boundaryValues = new Map([...fine.held.keys()].map((vertex) => [vertex, temperatures[vertex]]));
      return gradient(mesh, asPolynomial(fine.space, fine.solve(load, boundaryValues))).coefficients;
    });

    // θ is taken from the triangles of `own`.
    const own = isInterpolated ? volumes.mesh : mesh;
    const holders = counterparts(mesh, own);
    const old = isInterpolated ? slab.oldCorners : atCorners(mesh, before);
    const now = atCorners(own, isInterpolated ? iterate.values : after);
    const [map, ownMap] = [new AffineMap(mesh), new AffineMap(own)];
    const [rule, phase] = [new CrossingRule(law.latent), new SinglePhase(law.latent)];
    const squares = new Float64Array(mesh.nTriangles);

    /** The mean of |∇w − ∇θ|² on a fine triangle. */
    function misfit2(at: number, share: number, wx: number, wy: number): number {
      let a = between(old, now, at, share);
      let b = between(old, now, at + 1, share);
      let c = between(old, now, at + 2, share);
      const active = isInterpolated ? 1 : phase.of(a, b, c).share;
      if (isInterpolated) {
        a = law.temperature(a);
        b = law.temperature(b);
        c = law.temperature(c);
      }
      const gap2 = (wx - ownMap.dx(b - a, c - a)) ** 2 + (wy - ownMap.dy(b - a, c - a)) ** 2;
      return active * gap2 + (1 - active) * (wx * wx + wy * wy);
    }

    // w is smooth in time, unlike θ: on each part of the step it is the parabola through its three values.
    for (let first = 0; first < nodes.length; first += 3) {
      const [left, middle, right] = nodes.slice(first, first + 3);
      const [p, q, r] = slopes.slice(first, first + 3);
      const half = (left.weight + middle.weight + right.weight) / 2;
      if (right.share <= middle.share) continue;
      for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
        const holder = holders[triangle];
        ownMap.moveTo(holder);
        rule.on(holder, old, now, middle.share - half, middle.share + half);
        let mean2 = 0;
        for (let k = 0, x = 2 * triangle, y = x + 1; k < rule.size; k++) {
          const s = (rule.shares[k] - middle.share) / (right.share - middle.share);
          const wx = q[x] + (s * (r[x] - p[x] + s * (r[x] - 2 * q[x] + p[x]))) / 2;
          const wy = q[y] + (s * (r[y] - p[y] + s * (r[y] - 2 * q[y] + p[y]))) / 2;
          mean2 += rule.weights[k] * misfit2(3 * holder, rule.shares[k], wx, wy);
        }
        squares[triangle] += (interval.length * Math.max(mean2, 0) * map.moveTo(triangle).det) / 2;
      }
    }
    return gatherNorms(squares.map(Math.sqrt), mesh, volumes.mesh);
  }

  /** ‖u − u_hτ‖² in H⁻¹, at some shares of the way through the step. */
  enthalpyErrors2(iterate: NewtonIterate, exact: Formula, shares: number[]): number[] {
    const { equation, interval } = iterate.slab;
    const { fine, before, after } = this.refined(iterate);
    return shares.map((share) => {
      exact.time = interval.from + share * interval.length;
      const load = fine.load(
        project(
          fine.mesh,
          equation.source.map(() => exact),
          1,
        ),
      );
      const own = fine.load(
        asPolynomial(
          fine.space,
          before.map((_, vertex) => between(before, after, vertex, share)),
        ),
      );
      return fine.dualNorm2(load.map((value, vertex) => value - own[vertex]));
    });
  }

  private refined({ slab: { volumes, before, equation }, values }: NewtonIterate): FineStep {
    const common = overlay(volumes.mesh, before.mesh);
    if (this.last?.common !== common)
      this.last = { common, fine: new Laplacian(quartered(quartered(common)), equation, this.memory) };
    const { fine } = this.last;
    return {
      fine,
      before: valuesAtVertices(before.field, before.mesh, fine.mesh),
      after: valuesAtVertices(asPolynomial(volumes.space, values), volumes.mesh, fine.mesh),
    };
  }
}
