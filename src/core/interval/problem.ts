import { conditionOn } from '../data/boundary';
import { Conductivity } from '../data/conductivity';
import { boundaryValue } from '../data/dirichlet';
import { Doubts } from '../data/projection';
import { TypedData } from '../data/typed-data';
import type { ElementScales } from '../estimators/element-scales';
import { valueOf } from '../formula/algebra';
import { Formula } from '../formula/formula';
import { InputError } from '../input-error';
import { segmentOf } from '../mesh/affine-map';
import type { Mesh } from '../mesh/mesh';
import { compileConvection, type ConvectionEquation } from '../models/convection/equation';
import { noUniqueSolution } from '../models/convection/galerkin';
import { boundTransport } from '../models/convection/hypotheses';
import { VARYING_CONDUCTIVITY } from '../models/diffusion/discrete-data';
import { SideQuadrature } from '../quadrature/side-quadrature';
import type { Scenario } from '../scenario';
import { atEnd, Cell } from './cell';
import { requireDataOfX, withWalls } from './data';
import { solveOnCells, type End } from './galerkin';
import { endSides } from './strip-mesh';

/** The terms that a cell samples. */
export const [SOURCE, CONDUCTIVITY, VELOCITY, GROWTH, REACTION] = [0, 1, 2, 3, 4];

export interface LineSolution {
  cells: Cell[];
  u: Float64Array[];
  /** At the points of each cell: u_h′, and f − Xu_h. */
  slopes: Float64Array[];
  sources: Float64Array[];
  /** K u′ n at the left and at the right end; null where the value is fixed. */
  inflows: (number | null)[];
  scales: ElementScales;
  /** The hypotheses of a bound that fail. */
  caveats: string[];
}

/** −(K u′)′ + (wu)′ + ru = f. Its equation is that of the strip with insulated walls, whose checks it shares. */
export class LineProblem {
  readonly equation: ConvectionEquation;
  private readonly degree: number;
  private readonly data: Formula;

  constructor(scenario: Scenario) {
    const { model } = scenario;
    const whole = { ...scenario, model: { ...model, data: { w: ['0', '0'], r: '0', ...model.data } } };
    requireOneDimension(whole);
    const equation = (this.equation = withWalls(compileConvection(whole)));
    this.degree = scenario.scheme.degree;
    const [{ source, conductivity }] = equation.terms;
    const [{ velocity, growth, reaction, operator }] = equation.transport;
    const field = operator.constants ? equation.source[0].field : 'model.data';
    this.data = new Formula([source, conductivity, velocity[0], growth, reaction], field);
  }

  solve(nodes: number[], strip: Mesh): LineSolution {
    const { degree, equation } = this;
    const conductivity = new Conductivity(strip, equation.conductivity, degree);
    const { leastReaction, caveats } = boundTransport(equation, strip);
    const rule = new SideQuadrature(degree + 1);
    const doubts = new Doubts();
    const cells = nodes.slice(1).map((x, k) => {
      const cell = new Cell(nodes[k], x, this.data, rule);
      doubts.observe(rule, rule.values[SOURCE]);
      return cell;
    });
    const ends = endSides(strip).map((side) => this.endOn(strip, side));
    const u = this.galerkin(cells, ends);

    const slopes = cells.map((cell, k) => cell.sample(cell.derivative(u[k])));
    const least = (of: (triangle: number) => number): Float64Array =>
      Float64Array.from(cells, (_, k) => Math.min(of(2 * k), of(2 * k + 1)));
    return {
      cells,
      u,
      slopes,
      sources: cells.map((cell, k) => {
        const { [SOURCE]: f, [VELOCITY]: w, [GROWTH]: c } = cell.values;
        return cell.sample(u[k]).map((value, q) => f[q] - w[q] * slopes[k][q] - c[q] * value);
      }),
      inflows: ends.map((end, i) => ('value' in end ? null : end.load - end.robin * atEnd(u.at(-i)!, i))),
      scales: {
        diameters: Float64Array.from(cells, ({ length }) => length),
        conductivities: least((triangle) => conductivity.least(triangle)),
        reactions: least((triangle) => leastReaction[triangle]),
        box: [nodes.at(-1)! - nodes[0]],
      },
      caveats: [
        ...doubts.caveats('The source'),
        ...(conductivity.variesSomewhere ? [VARYING_CONDUCTIVITY] : []),
        ...caveats,
      ],
    };
  }

  /** |||u − u_h||| on each cell. */
  errors(nodes: number[], u: Float64Array[]): Float64Array {
    const rule = new SideQuadrature(this.degree + 1);
    return Float64Array.from(u, (own, k) => {
      const cell = new Cell(nodes[k], nodes[k + 1], this.equation.exact!.gradient[0], rule);
      const [slope, , conductivity, , , value, reaction] = cell.values;
      const [ownValue, ownSlope] = [cell.sample(own), cell.sample(cell.derivative(own))];
      return Math.sqrt(
        cell.integral(
          (q) =>
            conductivity[q] * (slope[q] - ownSlope[q]) ** 2 +
            Math.max(reaction[q], 0) * (value[q] - ownValue[q]) ** 2,
        ),
      );
    });
  }

  private endOn(strip: Mesh, side: number): End {
    const { kind, formula } = conditionOn(strip, this.equation.conditions, side);
    const segment = segmentOf(strip, side);
    if (kind === 'dirichlet') return { value: boundaryValue(formula, segment, 0.5) };
    const first = (of: Formula): number => of.sample([segment.x0], [0], 1)[0][0];
    return {
      load: first(formula) * (formula.outputs.length === 2 ? segment.nx : 1),
      robin: kind === 'inflow' ? -segment.nx * first(this.equation.transport[0].flow) : 0,
    };
  }

  private galerkin(cells: Cell[], ends: End[]): Float64Array[] {
    const solve = (conditions: End[]): Float64Array[] =>
      solveOnCells(
        cells,
        this.degree,
        ({ values }) => ({
          a: values[CONDUCTIVITY],
          b: values[VELOCITY],
          c: values[GROWTH],
          f: values[SOURCE],
        }),
        conditions,
        noUniqueSolution,
      );
    const loads = ends.flatMap((end) => ('load' in end ? [end.load] : []));
    if (loads.length < 2 || !this.equation.transport[0].operator.constants?.every((c) => c === 0))
      return solve(ends);

    // Pure diffusion with no fixed value: the data must balance, and u has zero mean.
    const total = (of: (value: number) => number): number =>
      cells.reduce(
        (sum, cell) => sum + cell.integral((q) => of(cell.values[SOURCE][q])),
        of(loads[0]) + of(loads[1]),
      );
    if (Math.abs(total((value) => value)) > 1e-9 * total(Math.abs)) {
      throw new InputError(
        'model.boundary',
        'with Neumann conditions at both ends, source and inflow must add up to 0; change one, or fix the value at an end',
      );
    }
    const u = solve([{ value: 0 }, ends[1]]);
    const mean =
      cells.reduce((sum, { length }, k) => sum + length * u[k][0], 0) /
      cells.reduce((sum, { length }) => sum + length, 0);
    return u.map((own) => own.with(0, own[0] - mean));
  }
}

function requireOneDimension(scenario: Scenario): void {
  const typed = new TypedData(scenario);
  const [[conductivity], [velocity]] = [typed.byRegion('K'), typed.byRegion('w')];
  if (conductivity.terms!.length > 1)
    throw new InputError(conductivity.field, 'on an interval it is one formula, not a tensor');
  if (valueOf(velocity.terms![1]) !== 0)
    throw new InputError(
      `${velocity.field}[1]`,
      'on an interval the velocity has no second component; make it 0',
    );
  requireDataOfX(scenario);
}
