import { ShieldCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Step } from '../../core/frame';
import { formatPoint } from '../../core/input-error';
import type { ModelDeclaration } from '../../core/models/declaration';
import type { Point } from '../../core/scenario';
import { Term, type Meaning } from '../controls/term';
import { formatBound, formatLowerBound, formatNumber, withMinus } from '../maths/numbers';
import { Tex } from '../maths/tex';
import { asSentence } from '../state/fault';
import { componentColour } from './colours';
import { standings } from './standings';

interface EstimateProps {
  step: Step;
  model: ModelDeclaration;
}

function Fact({ of, children }: { of: Meaning; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt>
        <Term label={of.label} symbol={of.symbol} help={of.help} />
      </dt>
      <dd>{children}</dd>
    </div>
  );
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

/** The digits of a component this far below the largest are noise. */
const ROUND_OFF = 1e-10;

function Components({ step, model }: EstimateProps): ReactNode {
  const largest = Math.max(step.estimate, ...Object.values(step.components)) || 1;
  return (
    <dl className="facts">
      {model.components
        .filter(({ id }) => id in step.components)
        .map((component) => {
          const value = step.components[component.id];
          return (
            <Fact key={component.id} of={component}>
              {value > 0 && value < ROUND_OFF * largest ? '≈ 0' : formatNumber(value)}
              <span className="bar">
                <span
                  style={{
                    width: `${(100 * value) / largest}%`,
                    background: componentColour(model, component.id),
                  }}
                />
              </span>
            </Fact>
          );
        })}
    </dl>
  );
}

/** The numbers of one step. */
export function Estimate({ step, model, probes }: EstimateProps & { probes: Point[] }): ReactNode {
  const { estimate, standing, caveats, error, lowerBound, solutionNorm } = step;
  const { relation, help } = standings[standing];
  const Sign = standing === 'guaranteed' ? ShieldCheck : TriangleAlert;
  return (
    <>
      <p className="estimate-norm">
        {model.norm.label} <Tex tex={model.norm.symbol} />
      </p>
      <p className="estimate-value">
        {relation} <data value={estimate}>{formatBound(estimate)}</data>
      </p>
      <p className="standing" data-standing={standing}>
        <Sign size={15} aria-hidden />
        <Term label={standing} help={help} />
      </p>
      {caveats.length > 0 && (
        <ul className="caveats">
          {caveats.map((caveat) => (
            <li key={caveat}>{asSentence(caveat)}</li>
          ))}
        </ul>
      )}
      <dl className="facts">
        {solutionNorm > 0 && (
          <Fact of={meanings.relative}>{formatBound((100 * estimate) / solutionNorm)} %</Fact>
        )}
        {lowerBound !== null && <Fact of={meanings.lowerBound}>{formatLowerBound(lowerBound)}</Fact>}
        {error !== null && <Fact of={meanings.error}>{formatNumber(error)}</Fact>}
        {error !== null && <Fact of={meanings.effectivity}>{formatNumber(estimate / error)}</Fact>}
        {step.probes.map((value, i) => (
          <Fact
            key={i}
            of={{
              label: `At ${withMinus(formatPoint(...probes[i]))}`,
              help: 'The computed solution at this probe. The estimate says nothing of the error at a point.',
            }}
          >
            {value === null ? 'outside' : formatNumber(value, 5)}
          </Fact>
        ))}
      </dl>
      <Components step={step} model={model} />
    </>
  );
}
