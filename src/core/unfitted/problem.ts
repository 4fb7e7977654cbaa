import type { Assessment, Pictures } from '../adapt/assessment';
import type { SteadyProblem } from '../adapt/mesh-loop';
import { energyNorms } from '../data/energy-norm';
import { rootOfSquares } from '../fem/calculus';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { probesOn } from '../fem/probes';
import { fluxAsPolynomial } from '../fem/raviart-thomas';
import type { Frame } from '../frame';
import type { Mesh } from '../mesh/mesh';
import { remarksOnExact } from '../models/diffusion/check-exact';
import { DiffusionProblem } from '../models/diffusion/problem';
import { trueErrors } from '../models/diffusion/true-error';
import type { Scenario } from '../scenario';
import { lagrange } from '../schemes/lagrange';
import { balance } from './balance';
import { Cut } from './cut';
import { cutData } from './cut-data';
import { doubledSpace, type DoubledSpace } from './doubled-space';
import { edgeFluxes } from './edge-fluxes';
import { fluxOnPieces, immersedFlux } from './immersed-flux';
import { settleJumps, type Jumps } from './jumps';
import { gatherNorms, piecesOf, type Pieces } from './pieces';
import { dataTerm, interfaceTerm } from './remainders';
import { solveCutFem, type CutSolution } from './solve';
import { readMaterials, type TwoMaterials } from './two-materials';

const BY_AREAS =
  'The penalties are too weak for this cut, so the two sides of the interface were weighted by their areas, which is always stable.';

/** The meshes that it is given must ignore the regions. */
export class UnfittedProblem implements SteadyProblem<CutSolution> {
  private readonly scenario: Scenario;
  private readonly materials: TwoMaterials;
  private jumps!: Jumps;
  private unknowns: { cut: Cut; space: DoubledSpace } | null = null;

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.materials = readMaterials(scenario);
  }

  countDofs(mesh: Mesh): number {
    return this.unknownsOn(mesh).space.nDofs;
  }

  check(mesh: Mesh): void {
    const { whole, equation } = this.materials;
    this.jumps = settleJumps(this.materials, piecesOf(this.unknownsOn(mesh).cut).mesh);
    // Where u jumps its boundary values may, and only their outer branch is looked at.
    const held = this.jumps.value.constants?.[0] === 0 ? whole : equation;
    new DiffusionProblem(this.scenario, lagrange, [], { ...held, exact: null }).check(mesh);
  }

  solve(mesh: Mesh): CutSolution {
    const { cut, space } = this.unknownsOn(mesh);
    const { penalty, ghostPenalty } = this.scenario.scheme;
    const data = cutData(cut, this.materials.equation, this.jumps);
    if (data.inflows.size === data.pieces.mesh.boundarySides.length)
      data.caveats.push(...balance(data, this.exact !== null));
    return solveCutFem(data, space, { penalty: Number(penalty), ghostPenalty: Number(ghostPenalty) });
  }

  estimate(solution: CutSolution): Assessment {
    const { data, u } = solution;
    const { cut, pieces, conductivity } = data;
    const { exact, jumps } = this;
    const slope = gradientOnPieces(solution);
    const fluxes = immersedFlux(solution, edgeFluxes(solution));
    const flux = fluxOnPieces(solution, fluxes);
    const indicators = gatherNorms(cut, pieces, energyNorms(pieces.mesh, conductivity, slope, flux));
    const solutionNorm = rootOfSquares(energyNorms(pieces.mesh, conductivity, slope));
    return {
      standing: 'indicator',
      caveats: [
        ...this.materials.curve.caveats(cut.mesh.vertices, cut.materials),
        ...data.caveats,
        ...(solution.coupling.weighsAreas ? [BY_AREAS] : []),
        ...jumps.caveats,
        ...remarksOnExact(jumps.exactFault),
      ],
      indicators,
      terms: { flux: indicators, interface: interfaceTerm(solution, fluxes), data: dataTerm(solution, flux) },
      lowerBound: null,
      energy: solutionNorm ** 2,
      solutionNorm,
      solution: u,
      errors: () => exact && gatherNorms(cut, pieces, trueErrors(pieces.mesh, exact, slope)),
      pictures: () =>
        picturesOf(pieces, {
          solution: u,
          'raw-flux': conductivity.fluxOf(slope),
          flux: fluxAsPolynomial(pieces.mesh, flux),
        }),
    };
  }

  /** u_h lives on the pieces, and not on the frame's mesh. */
  amend(frame: Frame, { data, u }: CutSolution): Frame {
    frame.step.probes = probesOn(data.pieces.mesh, this.scenario.probes)(u);
    return frame;
  }

  private get exact(): TwoMaterials['equation']['exact'] {
    return this.jumps.exactFault ? null : this.materials.equation.exact;
  }

  /** The loop counts the unknowns of a mesh before it solves on it. */
  private unknownsOn(mesh: Mesh): { cut: Cut; space: DoubledSpace } {
    if (this.unknowns?.cut.mesh !== mesh) {
      const cut = new Cut(mesh, this.materials.curve);
      this.unknowns = { cut, space: doubledSpace(cut) };
    }
    return this.unknowns;
  }
}

/** From the cells, since a sliver would not give it accurately. */
function gradientOnPieces({ data: { pieces }, gradients }: CutSolution): PiecewisePolynomial {
  const slope = zeroField(pieces.cells.length, 0, 2);
  for (let at = 0; at < slope.coefficients.length; at++)
    slope.coefficients[at] = gradients[2 * pieces.cells[at >> 1] + (at & 1)];
  return slope;
}

function picturesOf({ mesh, segments }: Pieces, fields: Pictures['fields']): Pictures {
  if (segments.length === 0) return { fields };
  const { vertices, triangles, regions, sides } = mesh;
  const finer = { vertices, triangles, regions, sides };
  return {
    fields,
    meshes: Object.fromEntries(Object.keys(fields).map((id) => [id, finer])),
    lines: { interface: Float64Array.from(segments.flatMap(({ x0, y0, x1, y1 }) => [x0, y0, x1, y1])) },
  };
}
