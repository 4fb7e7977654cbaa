import type { ReactNode } from 'react';
import { rootOfSquares } from '../../core/fem/calculus';
import { inspectedFields } from '../../core/inspect/obstacles';
import { pointIn } from '../../core/mesh/locate';
import { formulaOf } from '../../core/models/formula-of';
import { formatCount, formatNumber } from '../maths/numbers';
import { Components, Fact } from '../results/fact';
import { useShownModel } from '../state/runs';
import { setView } from '../state/view';
import { useTriangle } from './element';
import { Formula, Panel } from './panel';
import { cheapest } from './places';
import { useSubject, type Subject } from './question';
import { useReference } from './reference';
import { Waiting } from './waiting';

const meanings = {
  indicator: {
    label: 'Indicator',
    symbol: '\\eta_K',
    help: 'The squares of all indicators add up to $\\eta^2$.',
  },
  share: { label: 'Share of', symbol: '\\eta^2', help: '$\\eta_K^2/\\eta^2$: what Dörfler’s rule adds up.' },
  rank: { label: 'Rank', help: 'Its place among all triangles, the largest indicator first.' },
  error: {
    label: 'True error here',
    help: 'A bound holds for the whole domain. On one triangle the error may be above the indicator.',
  },
  reference: {
    label: 'Error here, by the reference',
    help: 'Measured against a finer solution, not the exact one.',
  },
};

function Indicator({ scenario, frame, triangle }: Subject & { triangle: number }): ReactNode {
  const model = useShownModel();
  const reference = useReference().value;
  const { step, fields, terms } = frame;
  const indicators = fields[inspectedFields.indicators].coefficients;
  const errors = fields[inspectedFields.error]?.coefficients;
  const formula = formulaOf(scenario);
  const hasUnlisted =
    !step.iterates &&
    !scenario.time &&
    model.components.some(({ id, symbol }) => symbol && formula.includes(symbol) && !(id in terms));
  const eta = indicators[triangle];
  const larger = [...indicators.keys()].filter((k) => indicators[k] > eta);
  const rank = 1 + new Set(larger.map((k) => frame.mesh.cells?.of[k] ?? k)).size;
  const own = Object.fromEntries(Object.entries(terms).map(([id, values]) => [id, values[triangle]]));
  return (
    <>
      <Formula tex={formula} />
      {scenario.time && <p className="remark">These are of this time step alone.</p>}
      <Components model={model} values={own} whole={eta} />
      {hasUnlisted && <p className="remark">A term that is not listed is zero for this scheme.</p>}
      <dl className="facts" aria-live="polite">
        <Fact of={meanings.indicator}>{formatNumber(eta)}</Fact>
        <Fact of={meanings.share}>
          {formatNumber(100 * (eta / (scenario.time ? rootOfSquares(indicators) : step.estimate)) ** 2)} %
        </Fact>
        <Fact of={meanings.rank}>
          {formatCount(rank)} of {formatCount(scenario.time ? indicators.length : step.elements)}
        </Fact>
        {errors && <Fact of={meanings.error}>{formatNumber(errors[triangle])}</Fact>}
        {reference && <Fact of={meanings.reference}>{formatNumber(reference.errors[triangle])}</Fact>}
      </dl>
    </>
  );
}

function showLargest({ frame: { mesh, fields } }: Subject): void {
  const indicators = fields[inspectedFields.indicators].coefficients;
  setView({
    at: pointIn(
      mesh,
      cheapest(indicators.keys(), (triangle) => -indicators[triangle]),
    ),
  });
}

export default function ElementPanel(): ReactNode {
  const subject = useSubject();
  const hasIndicators = subject !== null && inspectedFields.indicators in subject.frame.fields;
  const triangle = useTriangle(subject?.frame.mesh);
  return (
    <Panel title="One triangle">
      {!subject ? (
        <Waiting>Waiting for the run…</Waiting>
      ) : !hasIndicators ? (
        <p>There are no indicators at this place of the run.</p>
      ) : triangle === null ? (
        <p>
          Click a triangle to see its indicator, term by term. With the focus on the picture, the arrow keys
          go from triangle to triangle.
        </p>
      ) : (
        <Indicator {...subject} triangle={triangle} />
      )}
      <button
        type="button"
        className="button"
        disabled={!hasIndicators}
        onClick={() => showLargest(subject!)}
      >
        Find the largest
      </button>
    </Panel>
  );
}
