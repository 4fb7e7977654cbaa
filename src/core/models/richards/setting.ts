import { neumannTest, type Conditions } from '../../data/boundary';
import { Conductivity } from '../../data/conductivity';
import { projectNeumannData } from '../../data/neumann';
import { Doubts, project, projectSamples, type Projection } from '../../data/projection';
import type { Load } from '../../data/residual';
import { neumannTerm } from '../../estimators/data-terms';
import { Equilibration } from '../../estimators/equilibration';
import { patternOfSpace } from '../../fem/assemble';
import { dimension } from '../../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { zeroFlux } from '../../fem/raviart-thomas';
import { continuousSpace, type Space } from '../../fem/space';
import type { Pattern } from '../../linalg/sparse';
import { AffineMap } from '../../mesh/affine-map';
import type { ForestMesh } from '../../mesh/forest';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import { setTime } from '../../time/time-rule';
import type { RichardsEquation } from './equation';
import { Points } from './points';

/** The projections of the source and the inflow at one time. */
export interface Loads extends Load {
  /** On each triangle, bounds on the dual norms of what they leave out. */
  oscillation: Float64Array;
  neumann: Float64Array;
  caveats: string[];
}

function projectSource({ source, guides }: RichardsEquation, mesh: ForestMesh, degree: number): Projection {
  if (source.every((formula, region) => formula === guides[region])) return project(mesh, source, degree);
  const [field, doubts] = [zeroField(mesh.nTriangles, degree), new Doubts()];
  const rule = new TriangleQuadrature(mesh, degree);
  const remainders2 = Float64Array.from(mesh.regions, (region, triangle) => {
    const { x, y, n } = rule.on(triangle, guides[region]);
    const [values] = source[region].sample(x, y, n);
    doubts.observe(rule, values);
    return projectSamples(rule, values, field.coefficients, triangle * rule.stride);
  });
  return { ...field, remainders2, doubts };
}

/** What depends on the mesh alone. K counts by its mean on each triangle. */
export class Setting {
  readonly equation: RichardsEquation;
  readonly mesh: ForestMesh;
  readonly degree: number;
  readonly space: Space;
  readonly pattern: Pattern;
  readonly conductivity: Conductivity;
  readonly conditions: Conditions;
  readonly equilibration: Equilibration;
  /** h/(π√K) on each triangle, which bounds the dual norm of what has no mean there. */
  private readonly poincare: Float64Array;
  private steadyLoads?: Loads;
  private last?: { mesh: ForestMesh; points: Points };

  constructor(equation: RichardsEquation, mesh: ForestMesh, degree: number) {
    this.equation = equation;
    this.mesh = mesh;
    this.degree = degree;
    this.space = continuousSpace(mesh, degree);
    this.pattern = patternOfSpace(this.space);
    const conductivity = (this.conductivity = new Conductivity(mesh, equation.conductivity, degree));
    this.conditions = equation.conditions;
    this.equilibration = new Equilibration(mesh, conductivity, neumannTest(mesh, equation.conditions), true);
    const map = new AffineMap(mesh);
    this.poincare = Float64Array.from(
      mesh.regions,
      (_, triangle) => map.moveTo(triangle).diameter() / (Math.PI * Math.sqrt(conductivity.least(triangle))),
    );
  }

  /** For a step that comes from that mesh. */
  pointsFrom(mesh: ForestMesh): Points {
    if (this.last?.mesh !== mesh)
      this.last = { mesh, points: new Points(this.mesh, mesh, this.degree, this.conductivity) };
    return this.last.points;
  }

  loadsAt(time: number): Loads {
    if (this.steadyLoads) return this.steadyLoads;
    const { equation, mesh, degree, conductivity } = this;
    setTime(equation.clocked, time);
    const source = projectSource(equation, mesh, degree + 1);
    const { inflows, doubts } = projectNeumannData(mesh, equation.conditions, degree + 1);
    const map = new AffineMap(mesh);
    const rests = source.remainders2?.map((mean2, triangle) =>
      Math.sqrt((mean2 * map.moveTo(triangle).det) / 2),
    );
    const unmet = new Map(
      [...inflows].map(([side, inflow]) => [side, { ...inflow, coefficients: new Float64Array(0) }]),
    );
    const loads = {
      source,
      inflows,
      oscillation: this.oscillations(rests ?? new Float64Array(mesh.nTriangles)),
      neumann: neumannTerm(mesh, conductivity, { source, inflows: unmet }, zeroFlux(mesh.nTriangles, 0)),
      caveats: [...source.doubts.caveats('The source'), ...doubts.caveats('The inflow')],
    };
    if (!equation.loads.some(({ isUnsteady }) => isUnsteady)) this.steadyLoads = loads;
    return loads;
  }

  /** From the norms of a function that has no mean on any triangle to a bound on its dual norm there. */
  oscillations(norms: Float64Array): Float64Array {
    return norms.map((norm, triangle) => this.poincare[triangle] * norm);
  }

  /** −KF from F, or F from −KF. */
  darcy(field: PiecewisePolynomial, isInverse = false): PiecewisePolynomial {
    const { table } = this.conductivity;
    const n = dimension(field.degree);
    const coefficients = field.coefficients.slice();
    for (let triangle = 0; triangle < this.mesh.nTriangles; triangle++) {
      const k = this.conductivity.at(triangle);
      const scale = isInverse ? -1 / (table[k] * table[k + 2] - table[k + 1] ** 2) : -1;
      const xx = scale * table[isInverse ? k + 2 : k];
      const xy = (isInverse ? -scale : scale) * table[k + 1];
      const yy = scale * table[isInverse ? k : k + 2];
      for (let j = 2 * n * triangle, end = j + n; j < end; j++) {
        const x = coefficients[j];
        coefficients[j] = xx * x + xy * coefficients[j + n];
        coefficients[j + n] = xy * x + yy * coefficients[j + n];
      }
    }
    return { ...field, coefficients };
  }
}
