import { normsOf, rootOfSquares } from '../../fem/calculus';
import { SolverMemory } from '../../linalg/solver-memory';
import type { ForestMesh } from '../../mesh/forest';
import type { Scenario } from '../../scenario';
import type { Fit, Interval, Trial, UnsteadyProblem } from '../../time/problem';
import { setTime, switchingTimes } from '../../time/time-rule';
import { Totals } from '../../time/totals';
import { faultInTime, remarksOnExact } from '../diffusion/check-exact';
import { inSquares } from './bounds';
import { levelOf, rimLifting, type Level } from './level';
import { countUnknowns } from './nodes';
import { report, type History } from './report';
import { requireSoundRim } from './rim';
import { Setting } from './slab';
import { energyOf, solveSlab } from './solution';
import { distances, initialState } from './start';
import { faultAtStart, faultOfExact } from './truth';

interface State {
  level: Level;
  /** ‖e(0)‖, and the doubts about it. */
  initial: number;
  caveats: string[];
  /** |||z||| for the rim. */
  misfit: number;
}

/** Shares of the run at which the data are checked beforehand. */
const CHECKED = [0.137, 0.582, 1];
const CHANGING_RIM =
  'The heights of the rim are curved between its nodes, and the mesh changes. The bound leaves out how fast their misfit changes with it.';

export class MembranesInTime implements UnsteadyProblem<State> {
  breaks: number[] = [];
  private readonly scenario: Scenario;
  private readonly memory = new SolverMemory();
  private readonly totals: History['totals'] = new Totals();
  private setting!: Setting;
  private fault: string | null = null;

  constructor(scenario: Scenario) {
    this.scenario = scenario;
  }

  countDofs(mesh: ForestMesh): number {
    return countUnknowns(mesh, this.scenario.scheme.degree);
  }

  check(first: ForestMesh): void {
    const { end } = this.scenario.time!;
    const { membranes, rimFormulas, loadFormulas } = (this.setting = new Setting(this.scenario, first));
    const times = CHECKED.map((share) => share * end);
    for (const time of times) {
      setTime(rimFormulas, time);
      requireSoundRim(membranes, first);
    }
    this.fault = faultOfExact(membranes, first, times) ?? faultAtStart(membranes, first);
    for (const { exact } of membranes.pair) this.fault ??= exact && faultInTime(exact.state[0], first, end);
    this.breaks = switchingTimes([...rimFormulas, ...loadFormulas], end);
  }

  start(mesh: ForestMesh): Fit<State> {
    const { setting } = this;
    const { step } = this.scenario.time!;
    const { nodes, given } = setting.on(mesh, { from: 0, to: step, length: step });
    setTime(setting.rimFormulas, 0);
    const level = levelOf(mesh, nodes, initialState(setting.membranes, nodes));
    const { slopes, values, caveats } = rimLifting(
      level,
      given.map(({ data }) => data),
    );
    const indicators = inSquares(
      ...setting.membranes.pair.map(({ initial }, index) =>
        distances(mesh, initial, level.admissible[index], caveats),
      ),
    );
    return {
      state: {
        level,
        caveats,
        initial: rootOfSquares(indicators) + rootOfSquares(values),
        misfit: rootOfSquares(slopes),
      },
      solution: level.u[0],
      indicators,
      size: Math.hypot(...level.u.map((u) => rootOfSquares(normsOf(mesh, u)))),
    };
  }

  advance(before: State, mesh: ForestMesh, interval: Interval, onSolved: () => void): Trial<State> {
    const { scenario, setting, totals, fault } = this;
    const slab = setting.slab(mesh, before.level, interval);
    const solution = solveSlab(scenario, slab, before.level, this.memory);
    onSolved();
    const { level } = solution;
    const { inSpace, inTime } = solution.measured();
    const { energy, size } = energyOf(slab, level);
    const misfit = rootOfSquares(slab.lifting.slopes);
    slab.caveats.push(...before.caveats);
    if (mesh !== before.level.mesh && Math.max(misfit, before.misfit) > 1e-10 * Math.sqrt(energy))
      slab.caveats.push(CHANGING_RIM);
    const isExactKnown = setting.membranes.exact !== null && !fault;
    return {
      state: { ...before, level, misfit, caveats: [...new Set(slab.caveats)] },
      solution: level.u[0],
      indicators: inSpace(),
      timeError: inTime,
      size,
      accept: () => ({
        ...report(scenario, solution, { totals, initial: before.initial, isExactKnown }),
        remarks: remarksOnExact(fault),
      }),
    };
  }
}
