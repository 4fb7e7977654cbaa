import type { ReactNode } from 'react';
import type { Step } from '../../core/frame';
import type { ModelDeclaration } from '../../core/models/declaration';
import { modelOf } from '../../core/models/registry';
import { Term } from '../controls/term';
import { formatBound, formatNumber } from '../maths/numbers';
import { asSentence } from '../state/fault';
import { otherColour } from './colours';
import { standings } from './standings';

/** What the other estimators of the run say of this step. `model.norm` is that of the run. */
export function Others({
  step: { others, error },
  model,
}: {
  step: Step;
  model: ModelDeclaration;
}): ReactNode {
  if (!others) return null;
  return (
    <ul className="others" aria-label="Other estimators">
      {Object.entries(others).map(([id, { estimate, standing, caveats }], i) => {
        const {
          label,
          help,
          norm = modelOf(model.id).norm,
        } = model.estimators.find((declared) => declared.id === id)!;
        const { relation, help: meaning } = standings[standing];
        return (
          <li key={id} style={{ borderColor: otherColour(i) }}>
            <Term label={label} help={help} />
            <span>
              {relation} {formatBound(estimate)}
            </span>
            <span className="standing" data-standing={standing}>
              <Term
                label={standing}
                help={[meaning, ...caveats.map(asSentence)].join(' ').replaceAll('$', '')}
              />
            </span>
            {norm.label !== model.norm.label ? (
              <span className="remark">
                <Term
                  label={`of the ${norm.label}`}
                  help={`It is about the ${norm.label}, so it cannot be compared with the estimate above or with the true error, which are about the ${model.norm.label}.`}
                />
              </span>
            ) : (
              error !== null && <span className="remark">effectivity {formatNumber(estimate / error)}</span>
            )}
          </li>
        );
      })}
    </ul>
  );
}
