import type { ReactNode } from 'react';
import { schemesOnInterval } from '../../core/interval/methods';
import { intervalOf } from '../../core/interval/strip';
import { modelOf, pick } from '../../core/models/registry';
import type { SchemeSettings } from '../../core/scenario';
import { withScheme } from '../../scenario/edit';
import { byId, Choice, withReason } from '../controls/choice';
import { Fold } from '../controls/fold';
import { edit, useScenario, type EditOptions } from '../state/scenario';
import { EstimatorSettings } from './estimator-settings';
import { OptionField } from './option-field';
import { NOT_ON_INTERVAL } from './reasons';

const setScheme = (change: Partial<SchemeSettings>, options?: EditOptions): boolean =>
  edit((scenario) => withScheme(scenario, change), options);

export function MethodSettings(): ReactNode {
  const model = modelOf(useScenario(({ scenario }) => scenario.model.id));
  const { schemes } = model;
  const scheme = useScenario(({ scenario }) => scenario.scheme);
  const declared = pick(schemes, scheme.id, 'scheme.id');
  const isInterval = useScenario(({ scenario }) => intervalOf(scenario.domain) !== null);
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
        <EstimatorSettings />
      </Fold>
    </>
  );
}
