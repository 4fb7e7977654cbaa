import { lazy, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { shallow } from 'zustand/shallow';
import { intervalOf } from '../../core/interval/strip';
import type { Labelled } from '../../core/models/declaration';
import { modelOf, models, pick } from '../../core/models/registry';
import type { Datum } from '../../core/scenario';
import { withExact, withModel } from '../../scenario/edit';
import { byId, Choice, withReason } from '../controls/choice';
import { Fold } from '../controls/fold';
import { FormulaInput } from '../controls/formula-input';
import { Row } from '../controls/row';
import { Scroller } from '../controls/scroller';
import { Tex } from '../maths/tex';
import { Deferred } from '../offline/deferred';
import { edit, editSection, useScenario, type EditOptions } from '../state/scenario';
import { ConditionField, withCondition } from './condition-field';
import { DatumField } from './datum-field';
import { isInUse } from './in-use';
import { namesOf, without, type Named } from './names';
import { OptionField } from './option-field';
import { Parameters } from './parameters';
import { NOT_ON_INTERVAL } from './reasons';

const TimeSettings = lazy(() => import('./time-settings'));
const SiteList = lazy(() => import('../sites/site-list'));

const exactSolution = {
  label: 'Solution',
  symbol: 'u',
  help: 'Choose the solution yourself, and the data are derived from it. Then the true error is known, and you can see how sharp the estimate is.',
};

function RegionData({ region }: { region: string }): ReactNode {
  const model = useScenario(({ scenario }) => scenario.model);
  const { id, regions, data: elsewhere } = model;
  const own = Object.hasOwn(regions, region) ? regions[region] : {};
  // The entries of a vector cannot be left empty, so it shows those that hold elsewhere.
  const inherited = (datum: string): Datum =>
    pick(modelOf(id).data, datum, 'model.data').shape === 'vector' ? elsewhere[datum] : '';
  function set(datum: string, value: Datum, options?: EditOptions): void {
    const data = shallow(value, inherited(datum)) ? without(own, datum) : { ...own, [datum]: value };
    editSection('model', { regions: { ...regions, [region]: data } }, options);
  }
  // A material law holds everywhere. One that a file has put in a region stays in sight, so that it can be emptied.
  const offered = modelOf(id).data.filter(
    (declared) => isInUse(declared, model) && (!declared.argument || declared.id in own),
  );
  return offered.map((declared) => (
    <DatumField
      key={declared.id}
      declared={declared}
      region={region}
      value={own[declared.id] ?? inherited(declared.id)}
      onChange={(value, options) => set(declared.id, value, options)}
    />
  ));
}

function PartCondition({ part, label }: { part: string | null; label?: string }): ReactNode {
  return (
    <ConditionField
      part={part}
      label={label}
      where={`on ${part ?? 'the boundary'}`}
      onChange={(condition, options) => edit((scenario) => withCondition(scenario, part, condition), options)}
    />
  );
}

/** Unlike the domain, its names stay the same while a corner is dragged. */
function useNames(kind: Named): string[] {
  return useScenario(useShallow(({ scenario }) => namesOf(scenario.domain[kind])));
}

/** With more regions or parts than this, they start folded. */
const FEW = 3;

export function ModelSettings(): ReactNode {
  const model = useScenario(({ scenario }) => scenario.model);
  const hasParameters = useScenario(({ scenario }) => Object.keys(scenario.parameters).length > 0);
  const isInterval = useScenario(({ scenario }) => intervalOf(scenario.domain) !== null);
  const regions = useNames('regions');
  const parts = useNames('parts');
  const declaration = modelOf(model.id);
  const inUse = (declared: Labelled): boolean => isInUse(declared, model);
  // A choice may decide which data there are, and stands before them. A formula stands after them.
  const optionFields = (areFormulas: boolean): ReactNode =>
    declaration.options
      ?.filter((option) => inUse(option) && 'placeholder' in option === areFormulas)
      .map((option) => (
        <OptionField
          key={option.id}
          option={option}
          field={`model.options.${option.id}`}
          value={model.options![option.id]}
          onChange={(value, how) =>
            editSection('model', { options: { ...model.options, [option.id]: value } }, how)
          }
        />
      ));
  return (
    <>
      <Choice
        of={{ label: 'Equation', help: 'The drawing stays when you change it.' }}
        value={model.id}
        choices={byId(models).map((choice) =>
          withReason(choice, isInterval && choice.needsPlane ? NOT_ON_INTERVAL : null),
        )}
        onChange={(id) => edit((scenario) => withModel(scenario, id))}
      />
      <Scroller className="equation">
        <Tex tex={declaration.equation} />
      </Scroller>
      {declaration.time && (
        <Deferred what="The settings of time">
          <TimeSettings />
        </Deferred>
      )}
      {optionFields(false)}
      {declaration.data.filter(inUse).map((declared) => (
        <DatumField
          key={declared.id}
          declared={declared}
          value={model.data[declared.id]}
          onChange={(value, options) =>
            editSection('model', { data: { ...model.data, [declared.id]: value } }, options)
          }
        />
      ))}
      {optionFields(true)}
      <PartCondition part={null} label="Boundary" />
      {declaration.sites && (
        <Deferred what="The list of sites">
          <SiteList />
        </Deferred>
      )}
      {regions.map((region) => (
        <Fold key={region} title={`In ${region}`} open={regions.length <= FEW}>
          <RegionData region={region} />
        </Fold>
      ))}
      {parts.map((part) => (
        <Fold key={part} title={`On ${part}`} open={parts.length <= FEW}>
          <PartCondition part={part} />
        </Fold>
      ))}
      <Fold title="Parameters" open={hasParameters}>
        <Parameters />
      </Fold>
      <Fold title="Exact solution" open={model.exact !== null}>
        <Row of={exactSolution} wide>
          <FormulaInput
            label="Exact solution"
            field="model.exact"
            value={model.exact ?? ''}
            placeholder="none; try sin(pi x) sin(pi y)"
            onChange={(text, options) => edit((scenario) => withExact(scenario, text || null), options)}
          />
        </Row>
      </Fold>
    </>
  );
}
