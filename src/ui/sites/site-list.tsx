import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { modelOf, pick } from '../../core/models/registry';
import type { ModelSettings } from '../../core/scenario';
import { Fold } from '../controls/fold';
import { Mistake } from '../controls/mistake';
import { Row } from '../controls/row';
import { DatumField } from '../settings/datum-field';
import { isInUse } from '../settings/in-use';
import { PointInput } from '../settings/point-input';
import { useFaultIn } from '../state/runs';
import { useScenario } from '../state/scenario';
import { useMarkers } from './markers';
import { PlaceButton } from './place-button';
import { changeSite, removeSite } from './site-edits';
import { nameOfSite } from './site-names';

function SiteForm({ model, index }: { model: ModelSettings; index: number }): ReactNode {
  const { kind, at, data } = model.sites![index];
  const declared = pick(modelOf(model.id).sites!, kind, 'model.sites');
  const name = nameOfSite(model, index);
  const field = `model.sites[${index}]`;
  const fault = useFaultIn(field);
  const isOpen = useMarkers(({ touched }) => touched === name) || model.sites!.length === 1 || fault !== null;
  if (!isInUse(declared, model)) return null;
  return (
    <Fold title={name} open={isOpen}>
      <Row of={{ ...declared, label: 'Place', symbol: '(x, y)', unit: modelOf(model.id).lengthUnit }}>
        <div className="beside">
          <PointInput
            name={name}
            field={`${field}.at`}
            value={at}
            onChange={(to) => changeSite(index, { at: to })}
          />
        </div>
      </Row>
      {[field, `${field}.at`].includes(fault?.field ?? '') && <Mistake fault={fault} />}
      {declared.data
        .filter((datum) => isInUse(datum, model))
        .map((datum) => (
          <DatumField
            key={datum.id}
            declared={datum}
            site={{ index, name }}
            value={data[datum.id]}
            onChange={(value, options) =>
              changeSite(index, { data: { ...data, [datum.id]: value } }, options)
            }
          />
        ))}
      <button type="button" className="button" onClick={() => removeSite(index)}>
        <Trash2 size={14} aria-hidden /> Remove {name.toLowerCase()}
      </button>
    </Fold>
  );
}

/** What stands at points of the domain, each with its data. */
export default function SiteList(): ReactNode {
  const model = useScenario(({ scenario }) => scenario.model);
  return (
    <>
      {model.sites?.map((_, index) => (
        <SiteForm key={index} model={model} index={index} />
      ))}
      {modelOf(model.id)
        .sites?.filter((kind) => isInUse(kind, model))
        .map(({ id, label, help }) => (
          <PlaceButton key={id} label={label} help={help} />
        ))}
    </>
  );
}
