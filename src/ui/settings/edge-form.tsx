import type { ReactNode } from 'react';
import type { BoundaryCondition, Scenario } from '../../core/scenario';
import { withDomain } from '../../scenario/edit';
import { Choice } from '../controls/choice';
import { assignEdges, freshName, partOf, type EdgeId } from '../drawing/parts';
import { edit, useScenario } from '../state/scenario';
import { ConditionField, withCondition } from './condition-field';
import { namesOf } from './names';

/** The form by the selected edges. It changes these edges alone, so they get a part of their own if they need one. */
export function EdgeForm({ edges }: { edges: EdgeId[] }): ReactNode {
  const domain = useScenario(({ scenario }) => scenario.domain);
  const part = partOf(domain, edges[0]);
  const shared = edges.every((edge) => partOf(domain, edge) === part);
  const own = shared && part !== null && !namesOf(assignEdges(domain, edges, null).parts).includes(part);
  const moved = (scenario: Scenario, name: string | null): Scenario =>
    withDomain(scenario, assignEdges(scenario.domain, edges, name));

  function withOwn(scenario: Scenario, condition: BoundaryCondition): Scenario {
    const name = own ? part : freshName(domain, 'part');
    return withCondition(own ? scenario : moved(scenario, name), name, condition);
  }

  return (
    <div className="stack edge-form">
      <ConditionField
        part={part}
        where={edges.length === 1 ? 'on this edge' : 'on these edges'}
        onChange={(condition, options) => edit((scenario) => withOwn(scenario, condition), options)}
      />
      {domain.parts.length > 0 && (
        <Choice
          of={{ label: 'Part', help: 'The edges of a named part of the boundary share one condition.' }}
          value={shared ? (part ?? 'default') : ''}
          choices={[
            ...(shared ? [] : [{ value: '', label: 'Several', disabled: true }]),
            { value: 'default', label: 'Unnamed boundary' },
            ...namesOf(domain.parts).map((name) => ({ value: name, label: name })),
          ]}
          onChange={(name) => edit((scenario) => moved(scenario, name === 'default' ? null : name))}
        />
      )}
    </div>
  );
}
