import { neumannTest } from '../../data/boundary';
import { Conductivity } from '../../data/conductivity';
import { project, type Projection } from '../../data/projection';
import { sumOfSources } from '../../data/sums';
import { Equilibration } from '../../estimators/equilibration';
import { stiffnessMatrix } from '../../fem/assemble';
import { dimension } from '../../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { continuousSpace, type Space } from '../../fem/space';
import type { SparseMatrix } from '../../linalg/sparse';
import type { ForestMesh } from '../../mesh/forest';
import { MeshPoints } from '../../quadrature/mesh-points';
import type { Interval } from '../../time/problem';
import { boundaryFormulas, dataOver, type StepData } from '../../time/step-data';
import type { Kinetics, Monodomain, Stimulus } from './equation';

/** The equation on one mesh. */
export class Tissue {
  readonly mesh: ForestMesh;
  readonly space: Space;
  readonly conductivity: Conductivity;
  readonly stiffness: SparseMatrix;
  readonly equilibration: Equilibration;
  /** Exact for the square of the cubic. */
  readonly points: MeshPoints;
  readonly equation: Monodomain;
  private steady?: StepData;
  private readonly stimuli = new Map<Stimulus, Projection>();

  constructor(equation: Monodomain, mesh: ForestMesh, degree: number) {
    [this.equation, this.mesh] = [equation, mesh];
    this.space = continuousSpace(mesh, degree);
    this.conductivity = new Conductivity(mesh, equation.conductivity, degree);
    this.stiffness = stiffnessMatrix(this.space, this.conductivity);
    const isNeumann = neumannTest(mesh, equation.conditions);
    this.equilibration = new Equilibration(mesh, this.conductivity, isNeumann, true);
    this.points = new MeshPoints(mesh, 3 * degree + 1);
  }

  /** The source has the stimuli in it, and all that its projection misses. Steps end where a stimulus switches. */
  dataOver(interval: Interval): StepData {
    const { equation, mesh } = this;
    const { degree } = this.space.basis;
    const given = this.steady ?? dataOver(equation, mesh, interval, degree);
    if (![...equation.source, ...boundaryFormulas(equation, false)].some(({ isUnsteady }) => isUnsteady))
      this.steady = given;
    let source: Projection = {
      ...given.data.source,
      remainders2: given.sourceDetail.map((detail, triangle) => detail ** 2 / this.points.areas[triangle]),
    };
    const caveats = [...given.data.caveats];
    const middle = interval.from + interval.length / 2;
    for (const stimulus of equation.stimuli.filter(({ from, to }) => from <= middle && middle < to)) {
      if (!this.stimuli.has(stimulus))
        this.stimuli.set(stimulus, project(mesh, stimulus.current, degree + 1));
      const current = this.stimuli.get(stimulus)!;
      source = sumOfSources(source, 1, current);
      caveats.push(...current.doubts.caveats('A stimulus'));
    }
    return { ...given, data: { ...given.data, source, caveats } };
  }

  /** Σ c f for fields of the scheme's degree, where each c depends on the kinetics of the triangle's region. */
  mix(...terms: [factor: (kinetics: Kinetics) => number, field: PiecewisePolynomial][]): PiecewisePolynomial {
    const { regions, nTriangles } = this.mesh;
    const sum = zeroField(nTriangles, this.space.basis.degree);
    const n = dimension(sum.degree);
    for (const [factor, { coefficients }] of terms) {
      const factors = this.equation.kinetics.map(factor);
      for (let triangle = 0; triangle < nTriangles; triangle++)
        for (let k = n * triangle; k < n * (triangle + 1); k++)
          sum.coefficients[k] += factors[regions[triangle]] * coefficients[k];
    }
    return sum;
  }
}
