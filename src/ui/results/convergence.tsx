import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Step } from '../../core/frame';
import { isHp } from '../../core/hp/obstacle';
import type { ModelDeclaration } from '../../core/models/declaration';
import { Term } from '../controls/term';
import { useAwaitsUniformTrial } from '../lessons/awaits-uniform';
import { formatBound, formatLowerBound } from '../maths/numbers';
import { Plot } from '../plot/plot';
import type { PlotPoint, Series } from '../plot/series';
import { goTo } from '../state/playback';
import { uniformRunner, useRun, useShownIndex, useShownModel } from '../state/runs';
import { otherColour, seriesColour } from './colours';
import { iterationPoints, WithIterations } from './iteration-counts';
import { useRivalSteps } from './rival';

const against = (steps: Step[], key: 'estimate' | 'error' | 'lowerBound'): PlotPoint[] =>
  steps.flatMap((step) => (step[key] === null ? [] : [[step.dofs, step[key]] as const]));

/** Each with the weakest standing that it has in the run. What bounds nothing is dashed. */
function otherSeries(steps: Step[], { estimators }: ModelDeclaration): Series[] {
  return Object.keys(steps[0]?.others ?? {}).map((id, i) => {
    const verdicts = steps.map((step) => step.others![id]);
    const { standing } = verdicts.find((verdict) => verdict.standing !== 'guaranteed') ?? verdicts[0];
    return {
      label: `${estimators.find((declared) => declared.id === id)!.label} (${standing})`,
      colour: otherColour(i),
      points: steps.map(({ dofs }, k) => [dofs, verdicts[k].estimate]),
      format: formatBound,
      dashed: standing === 'indicator',
    };
  });
}

const ALGEBRAIC =
  'Both axes are logarithmic, so an error like $N^{-s}$ in the number of unknowns $N$ is a line of slope $-s$. The triangles give the slopes of the last points. In the energy norm, degree $p$ can at best reach $-p/2$.';
const EXPONENTIAL =
  'The logarithm of the error stands against the cube root of the number of unknowns $N$. Exponential convergence, like $e^{-bN^{1/3}}$, is a straight line; a power of $N$ flattens out.';

export function Convergence(): ReactNode {
  const steps = useRun((run) => run.steps);
  const uniform = useStore(uniformRunner.store, (run) => run.steps);
  const hidesUniform = useAwaitsUniformTrial();
  const marked = useShownIndex();
  const model = useShownModel();
  const adaptsDegrees = useRun(({ scenario }) => scenario !== null && isHp(scenario.adapt));
  const rival = useRivalSteps();
  // The true error lies just under the estimate, so it takes over the slope triangle.
  const exact = steps.some(({ error }) => error !== null);
  const onPick = (index: number): void => goTo({ index });
  const isNonlinear = useRun(({ scenario }) => scenario?.nonlinear !== undefined);
  const counts = {
    label: 'iterations',
    colour: 'var(--accent)',
    points: iterationPoints(steps),
    marked,
    onPick,
  };
  return (
    <WithIterations series={isNonlinear ? [counts] : []}>
      <section className="stack convergence" aria-label="Convergence">
        <h2>
          <Term
            label="Convergence"
            help={`${adaptsDegrees ? EXPONENTIAL : ALGEBRAIC} Click a point to go to its step.`}
          />
        </h2>
        <Plot
          x={{ label: 'unknowns', scale: adaptsDegrees ? 'cube-root' : 'log' }}
          y={{ label: model.norm.label, scale: 'log' }}
          series={[
            {
              label:
                rival.length > 0
                  ? 'your estimate'
                  : steps[0]?.others
                    ? `estimate (${steps.at(-1)!.standing})`
                    : 'estimate',
              colour: 'var(--accent)',
              points: against(steps, 'estimate'),
              format: formatBound,
              marked,
              onPick,
              slope: exact ? undefined : 'below',
            },
            {
              label: 'true error',
              colour: 'var(--ink)',
              points: against(steps, 'error'),
              dashed: true,
              plain: true,
              slope: 'below',
            },
            {
              label: 'lower bound',
              colour: seriesColour(2),
              points: against(steps, 'lowerBound'),
              format: formatLowerBound,
            },
            ...otherSeries(steps, model),
            {
              label: 'estimate, Dörfler’s meshes',
              colour: otherColour(Object.keys(steps[0]?.others ?? {}).length),
              points: against(rival, 'estimate'),
              format: formatBound,
            },
            {
              label: 'estimate, uniform meshes',
              colour: 'var(--muted)',
              points: hidesUniform ? [] : against(uniform, 'estimate'),
              format: formatBound,
              slope: 'above',
            },
          ]}
        />
      </section>
    </WithIterations>
  );
}
