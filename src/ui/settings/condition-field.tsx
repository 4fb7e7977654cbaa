import type { ReactNode } from 'react';
import { modelOf, pick } from '../../core/models/registry';
import { FROM_EXACT, type BoundaryCondition, type ModelSettings, type Scenario } from '../../core/scenario';
import { byId, Choice } from '../controls/choice';
import { Row } from '../controls/row';
import { useScenario, type EditOptions } from '../state/scenario';
import { DerivableInput } from './derivable-input';

/** The kind and the formula on a part. One without a condition of its own has that of the unnamed boundary. */
export function conditionOf({ boundary }: ModelSettings, part: string | null): [string, string] {
  return Object.entries(boundary[part !== null && Object.hasOwn(boundary, part) ? part : 'default'])[0];
}

export function withCondition(
  scenario: Scenario,
  part: string | null,
  condition: BoundaryCondition,
): Scenario {
  const { model } = scenario;
  return {
    ...scenario,
    model: { ...model, boundary: { ...model.boundary, [part ?? 'default']: condition } },
  };
}

interface ConditionFieldProps {
  part: string | null;
  /** Ends the names of the controls: "on the boundary". */
  where: string;
  label?: string;
  onChange(condition: BoundaryCondition, options?: EditOptions): void;
}

export function ConditionField({
  part,
  where,
  label = 'Condition',
  onChange,
}: ConditionFieldProps): ReactNode {
  const model = useScenario(({ scenario }) => scenario.model);
  const { boundaryKinds } = modelOf(model.id);
  const [kind, formula] = conditionOf(model, part);
  const declared = pick(boundaryKinds, kind, 'model.boundary');
  return (
    <>
      <Choice
        of={{
          label,
          help: `What is prescribed ${where}. Click an edge of the drawing to give it a condition of its own.`,
        }}
        name={`Condition ${where}`}
        value={kind}
        choices={byId(boundaryKinds)}
        onChange={(chosen) => onChange({ [chosen]: formula === FROM_EXACT ? formula : '0' })}
      />
      <Row of={{ ...declared, label: 'Value' }}>
        <DerivableInput
          label={`Value ${where}`}
          field={`model.boundary.${part ?? 'default'}`}
          value={formula}
          onChange={(text, options) => onChange({ [kind]: text }, options)}
        />
      </Row>
    </>
  );
}
