import type { ReactNode } from 'react';
import { FLUX_DROPS } from '../../core/algebraic/obstacles';
import { isHp } from '../../core/hp/obstacle';
import { intervalOf } from '../../core/interval/strip';
import type { EstimatorDeclaration } from '../../core/models/declaration';
import { formulaOf } from '../../core/models/formula-of';
import { modelOf, pick } from '../../core/models/registry';
import { Checkbox } from '../controls/checkbox';
import { byId, Choice, withReason } from '../controls/choice';
import { Row } from '../controls/row';
import { Scroller } from '../controls/scroller';
import { Tex } from '../maths/tex';
import { editSection, useScenario } from '../state/scenario';
import { LowerBoundSwitch } from './lower-bound';
import { NEEDS_DIRECT, NOT_ON_INTERVAL } from './reasons';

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
        <Checkbox
          key={id}
          checked={others.includes(id)}
          obstacle={reason}
          onChange={(checked) =>
            editSection('estimator', {
              others: checked ? [...others, id] : others.filter((other) => other !== id),
            })
          }
        >
          {label}
        </Checkbox>
      ))}
    </Row>
  );
}

export function EstimatorSettings(): ReactNode {
  const { schemes, estimators } = modelOf(useScenario(({ scenario }) => scenario.model.id));
  const scheme = useScenario(({ scenario }) => scenario.scheme);
  const estimator = useScenario(({ scenario }) => scenario.estimator);
  const declared = pick(schemes, scheme.id, 'scheme.id');
  const { source } = pick(estimators, estimator.id, 'estimator.id');
  const formula = useScenario(({ scenario }) => formulaOf(scenario));
  const isIterative = useScenario(({ scenario }) => scenario.solver.id !== 'direct');
  const adaptsDegrees = useScenario(({ scenario }) => isHp(scenario.adapt));
  const alone = isIterative ? NEEDS_DIRECT : adaptsDegrees ? 'not with hp-adaptivity' : null;
  const isInterval = useScenario(({ scenario }) => intervalOf(scenario.domain) !== null);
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
      <LowerBoundSwitch />
      <OtherEstimators offers={offers.map((each) => ({ ...each, reason: each.reason ?? alone }))} />
    </>
  );
}
