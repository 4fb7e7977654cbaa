import type { Assessment } from '../../../../adapt/assessment';
import { failed } from '../../../../adapt/ending';
import { adaptMesh, type SteadyProblem } from '../../../../adapt/mesh-loop';
import { product } from '../../../../complementarity/functions';
import { iteratesOf, picturesOfIterates, termsOf, type Display } from '../../../../complementarity/record';
import { methodOf, newtonOf } from '../../../../complementarity/settings';
import { solveComplementarity, type Solved } from '../../../../complementarity/solve';
import { WIDTH } from '../../../../complementarity/problem';
import type { Engine } from '../../../../engine';
import { InputError } from '../../../../input-error';
import { requireDataOfX, withWalls } from '../../../../interval/data';
import { adaptOnInterval } from '../../../../interval/loop';
import { intervalOf } from '../../../../interval/strip';
import type { Marking, Scenario } from '../../../../scenario';
import { compileMembranes, type Membranes } from '../../equation';
import { requireSoundRim } from '../../rim';
import { onCells } from './cells';
import { contactProblem, contactReadings, firstGuess, type Discretized } from './problem';
import { onVertices } from './vertices';

const BY_INDICATORS: Marking[] = ['doerfler', 'maximum', 'equidistribution'];
const BLIND =
  'The residual does not tell where the mesh errs, so every element is refined, whatever the marking.';

interface Solution {
  display: Display & Discretized;
  solved: Solved;
}

/** Every mesh is solved from the flat first guess, so that the counts on different meshes compare. */
export const runSmoothing: Engine = async function* (scenario, options) {
  if (scenario.time)
    throw new InputError(
      'scheme.id',
      'smoothing and interior points are for membranes at rest; switch off time',
    );
  const isBlind = BY_INDICATORS.includes(scenario.adapt.marking);
  const steered: Scenario = isBlind
    ? { ...scenario, adapt: { ...scenario.adapt, marking: 'uniform' } }
    : scenario;
  const isInterval = intervalOf(scenario.domain) !== null;
  const membranes = isInterval ? compileOnInterval(scenario) : compileMembranes(scenario);
  const [method, newton] = [methodOf(scenario), newtonOf(scenario)];

  function solve(discretized: Discretized): Solution {
    const guess = firstGuess(discretized, method.phi === product);
    return {
      display: { ...discretized, readingsOf: (point) => contactReadings(discretized, point) },
      solved: solveComplementarity(contactProblem(discretized), guess, method, newton),
    };
  }
  const shared: Pick<SteadyProblem<Solution>, 'check' | 'estimate' | 'failureOf' | 'amend'> = {
    check: (mesh) => requireSoundRim(membranes, mesh),
    estimate: (solution) => assess(solution, isBlind ? [BLIND] : []),
    failureOf: ({ solved }) => (solved.failure ? failed(`On this mesh, ${solved.failure}.`) : null),
    amend(frame, { solved, display }) {
      const { caveats } = frame.step;
      const iterates = iteratesOf(solved, display, scenario.probes).map((each) => ({ ...each, caveats }));
      const { iteration: iterations, estimate, readings } = iterates.at(-1)!;
      // The bound is on the system as it stands, so no fault of the mesh lowers its standing.
      Object.assign(frame.step, { standing: 'guaranteed', estimate, readings, iterations, iterates });
      if (options.pictures ?? true) frame.iterates = picturesOfIterates(solved, display);
      return frame;
    },
  };
  const frames = isInterval
    ? adaptOnInterval(
        steered,
        {
          ...shared,
          countDofs: (cells) => WIDTH * cells,
          solve: (ends, strip) => solve(onCells(membranes, ends, strip)),
        },
        options,
      )
    : adaptMesh(
        steered,
        {
          ...shared,
          countDofs: (mesh) => WIDTH * mesh.nVertices,
          solve: (mesh) => solve(onVertices(membranes, mesh)),
        },
        options,
      );

  try {
    return yield* frames;
  } finally {
    newton.release();
  }
};

function compileOnInterval(scenario: Scenario): Membranes {
  requireDataOfX(scenario);
  const membranes = compileMembranes(scenario);
  return { ...membranes, pair: membranes.pair.map(withWalls) };
}

function assess({ solved, display }: Solution, caveats: string[]): Assessment {
  const last = solved.iterates.at(-1)!;
  const fields = display.fieldsOf(last.point);
  return {
    ...termsOf(last, solved, display),
    standing: 'guaranteed',
    caveats,
    lowerBound: null,
    energy: 0,
    solutionNorm: 0,
    solution: fields.solution,
    errors: () => null,
    pictures: () => ({ fields, lines: display.linesOf?.(last.point) }),
  };
}
