import { ShieldCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Step } from '../../core/frame';
import { formatPoint } from '../../core/input-error';
import type { ModelDeclaration } from '../../core/models/declaration';
import type { Scenario } from '../../core/scenario';
import { Scroller } from '../controls/scroller';
import { Term } from '../controls/term';
import {
  formatBound,
  formatLowerBound,
  formatNumber,
  formatPercent,
  formatValue,
  withMinus,
} from '../maths/numbers';
import { Tex } from '../maths/tex';
import { formatTime } from '../playback/time-words';
import { asSentence } from '../state/fault';
import { useRun } from '../state/runs';
import { Checks } from './checks';
import { Components, Fact, ROUND_OFF } from './fact';
import { Iterations } from './iterations';
import { Others } from './others';
import { keysOf } from './readings';
import { standings } from './standings';

interface EstimateProps {
  step: Step;
  model: ModelDeclaration;
  scenario: Scenario;
}

const meanings = {
  relative: { label: 'Relative size', help: 'The estimate over the same norm of the computed solution.' },
  error: { label: 'True error', help: 'Computed from the exact solution, which the estimate does not use.' },
  effectivity: {
    label: 'Effectivity',
    symbol: 'I_{\\mathrm{eff}}',
    help: 'The estimate over the true error. For an upper bound it is at least 1, and the nearer to 1 the sharper.',
  },
  lowerBound: { label: 'Lower bound', help: 'The true error is at least this.' },
};

/** Rows of a `<dl className="facts">`. */
function Readings({ step, model, scenario }: EstimateProps): ReactNode {
  return (
    <>
      {model.readings?.flatMap((reading) =>
        keysOf(reading, scenario.model, step).map(({ key, site }) => (
          <Fact
            key={key}
            of={site ? { ...reading, label: `${site}: ${reading.label.toLowerCase()}` } : reading}
          >
            {formatValue(step.readings![key], 4)}
          </Fact>
        )),
      )}
      {step.probes.map((value, i) => (
        <Fact
          key={i}
          of={{
            label: `At ${withMinus(formatPoint(...scenario.probes[i]))}`,
            help: 'The computed solution at this probe. The estimate says nothing of the error at a point.',
          }}
        >
          {value === null ? 'outside' : formatNumber(value, 5)}
        </Fact>
      ))}
    </>
  );
}

/** Without those that the problem lacks, which are exactly zero all through the run. */
function StepComponents({ step, model }: Omit<EstimateProps, 'scenario'>): ReactNode {
  const steps = useRun((run) => run.steps);
  const present = Object.entries(step.components).filter(
    ([id, value]) => value !== 0 || steps.some(({ components }) => components[id] > 0),
  );
  return <Components model={model} values={Object.fromEntries(present)} whole={step.estimate} />;
}

/** The numbers of one step. */
export function Estimate({
  step,
  model,
  scenario,
  isInside,
}: EstimateProps & { isInside: boolean }): ReactNode {
  const { time, nonlinear } = scenario;
  const { estimate, standing, caveats, error, lowerBound, solutionNorm } = step;
  const { relation, help } = standings[standing];
  const Sign = standing === 'guaranteed' ? ShieldCheck : TriangleAlert;
  return (
    <>
      <div className="estimate-norm">
        <span>{model.norm.label}</span>
        <Scroller>
          <Tex tex={model.norm.symbol} />
        </Scroller>
      </div>
      <p className="estimate-value">
        {relation} <data value={estimate}>{formatBound(estimate)}</data>
      </p>
      <p className="standing" data-standing={standing}>
        <Sign size={15} aria-hidden />
        <Term label={standing} help={help} />
        {time && (
          <span className="estimate-span">
            <Term
              label="over (0, t)"
              help="The estimate, its components and the true error cover all the time from 0 to the step shown, and not that moment alone."
            />
          </span>
        )}
      </p>
      {caveats.length > 0 && (
        <ul className="caveats">
          {caveats.map((caveat) => (
            <li key={caveat}>{asSentence(caveat)}</li>
          ))}
        </ul>
      )}
      <dl className="facts">
        {solutionNorm > ROUND_OFF * (error ?? 0) && (
          <Fact of={meanings.relative}>{formatPercent(estimate / solutionNorm)}</Fact>
        )}
        {lowerBound !== null && <Fact of={meanings.lowerBound}>{formatLowerBound(lowerBound)}</Fact>}
        {error !== null && <Fact of={meanings.error}>{formatNumber(error)}</Fact>}
        {error !== null && <Fact of={meanings.effectivity}>{formatNumber(estimate / error)}</Fact>}
        {!time && <Readings step={step} model={model} scenario={scenario} />}
      </dl>
      {step.iterates && (isInside || !time) && <Iterations />}
      {!time && !nonlinear && <Checks step={step} />}
      {!time && <StepComponents step={step} model={model} />}
      <Others step={step} model={model} />
    </>
  );
}

/** In time these come after the plots, which say more of them. */
export function AtThisTime({ step, model, scenario }: EstimateProps): ReactNode {
  return (
    <section className="estimate convergence" aria-label="At this time">
      <h2>At {formatTime(step, scenario)}</h2>
      <dl className="facts">
        <Readings step={step} model={model} scenario={scenario} />
      </dl>
      <StepComponents step={step} model={model} />
    </section>
  );
}
