import type { ReactNode } from 'react';
import { FLUX_DROPS } from '../../core/algebraic/obstacles';
import { isHp } from '../../core/hp/obstacle';
import { schemesOnInterval } from '../../core/interval/methods';
import { intervalOf } from '../../core/interval/strip';
import type { EstimatorDeclaration } from '../../core/models/declaration';
import { formulaOf } from '../../core/models/formula-of';
import { modelOf, pick } from '../../core/models/registry';
import type { SchemeSettings } from '../../core/scenario';
import { withScheme } from '../../scenario/edit';
import { byId, Choice, withReason } from '../controls/choice';
import { Fold } from '../controls/fold';
import { Row } from '../controls/row';
import { Scroller } from '../controls/scroller';
import { Tex } from '../maths/tex';
import { edit, editSection, useScenario, type EditOptions } from '../state/scenario';
import { OptionField } from './option-field';

const setScheme = (change: Partial<SchemeSettings>, options?: EditOptions): boolean =>
  edit((scenario) => withScheme(scenario, change), options);

const NEEDS_DIRECT = 'needs the direct solver';
const NOT_ON_INTERVAL = 'needs two dimensions';

/** An estimator, and why it does not apply. */
type Offer = EstimatorDeclaration & { reason: string | null };

/** More estimators for the same run. */
function OtherEstimators({ offers }: { offers: Offer[] }): ReactNode {
  const { id: main, others } = useScenario(({ scenario }) => scenario.estimator);
  const offered = offers.filter(({ id }) => id !== main);
  if (offered.length === 0) return null;
  const help = 'These estimators are computed too, and join the plot. They do not steer the refinement.';
  return (
    <Row of={{ label: 'Also compute', help }} wide>
      {offered.map(({ id, label, reason }) => (
        <label key={id} className="check">
          <input
            type="checkbox"
            checked={others.includes(id)}
            disabled={reason !== null}
            onChange={({ target }) =>
              editSection('estimator', {
                others: target.checked ? [...others, id] : others.filter((other) => other !== id),
              })
            }
          />
          <span className={reason ? 'remark' : undefined}>
            {label}
            {reason && ` (${reason})`}
          </span>
        </label>
      ))}
    </Row>
  );
}

export function MethodSettings(): ReactNode {
  const model = modelOf(useScenario(({ scenario }) => scenario.model.id));
  const { schemes, estimators } = model;
  const scheme = useScenario(({ scenario }) => scenario.scheme);
  const estimator = useScenario(({ scenario }) => scenario.estimator);
  const declared = pick(schemes, scheme.id, 'scheme.id');
  const { source } = pick(estimators, estimator.id, 'estimator.id');
  const formula = useScenario(({ scenario }) => formulaOf(scenario));
  const isIterative = useScenario(({ scenario }) => scenario.solver.id !== 'direct');
  const adaptsDegrees = useScenario(({ scenario }) => isHp(scenario.adapt));
  const alone = isIterative ? NEEDS_DIRECT : adaptsDegrees ? 'not with hp-adaptivity' : null;
  const isInterval = useScenario(({ scenario }) => intervalOf(scenario.domain) !== null);
  const isUnsteady = useScenario(({ scenario }) => scenario.time !== undefined);
  const unavailable = isUnsteady
    ? 'is for steady problems'
    : isInterval
      ? NOT_ON_INTERVAL
      : isIterative
        ? NEEDS_DIRECT
        : declared.hasLowerBound
          ? null
          : `not for “${declared.label}”`;
  // Those that apply come first.
  const offers = estimators
    .map((each): Offer => {
      const needsTriangles = isInterval && !each.servesIntervals && each.id !== declared.estimator;
      const fits = isIterative ? each.id in FLUX_DROPS : each.id === declared.estimator;
      return {
        ...each,
        reason: needsTriangles ? NOT_ON_INTERVAL : (each.obstacle(scheme) ?? (fits ? null : alone)),
      };
    })
    .sort((a, b) => Number(a.reason !== null) - Number(b.reason !== null));
  return (
    <>
      <Choice
        of={{ label: 'Scheme', help: 'How the equation becomes a system of equations.' }}
        value={scheme.id}
        choices={byId(schemes).map((choice) =>
          withReason(
            choice,
            isInterval && !schemesOnInterval(model).some(({ id }) => id === choice.id)
              ? NOT_ON_INTERVAL
              : null,
          ),
        )}
        onChange={(id) => setScheme({ id })}
      />
      <Choice
        of={{
          label: 'Degree',
          symbol: 'p',
          help: 'The degree of the polynomials on each triangle. A higher one converges faster where the solution is smooth.',
        }}
        value={scheme.degree}
        choices={declared.degrees.map((value) => ({ value, label: String(value) }))}
        onChange={(degree) => setScheme({ degree })}
      />
      {declared.options.map((option) => (
        <OptionField
          key={option.id}
          option={option}
          field={`scheme.${option.id}`}
          value={scheme[option.id]}
          onChange={(value, how) => setScheme({ [option.id]: value }, how)}
        />
      ))}
      <Fold title="Estimator">
        <Choice
          of={{ label: 'Estimator', help: 'How the error is estimated without knowing the solution.' }}
          value={estimator.id}
          choices={byId(offers).map((choice) => withReason(choice, choice.reason))}
          onChange={(id) =>
            editSection('estimator', { id, others: estimator.others.filter((other) => other !== id) })
          }
        />
        <Scroller className="typeset">
          <Tex tex={formula} />
        </Scroller>
        <p className="remark">After {source}.</p>
        <Row of={{ label: 'Lower bound', help: 'Also bound the error from below, so that it is bracketed.' }}>
          <label className="check">
            <input
              type="checkbox"
              aria-label="Compute a lower bound too"
              checked={estimator.lowerBound}
              disabled={unavailable !== null}
              onChange={({ target }) => editSection('estimator', { lowerBound: target.checked })}
            />
            {unavailable ?? 'compute'}
          </label>
        </Row>
        <OtherEstimators offers={offers.map((each) => ({ ...each, reason: each.reason ?? alone }))} />
      </Fold>
    </>
  );
}
