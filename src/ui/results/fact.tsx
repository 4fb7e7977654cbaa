import type { ReactNode } from 'react';
import type { ModelDeclaration } from '../../core/models/declaration';
import { Term, type Meaning } from '../controls/term';
import { formatNumber } from '../maths/numbers';
import { componentColour } from './colours';

/** A row of a `<dl className="facts">`. */
export function Fact({ of, children }: { of: Meaning; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt>
        <Term label={of.label} symbol={of.symbol} unit={of.unit} help={of.help} />
      </dt>
      <dd>{children}</dd>
    </div>
  );
}

/** The digits of a number this far below its fellows are noise. */
export const ROUND_OFF = 1e-10;

interface ComponentsProps {
  model: ModelDeclaration;
  /** By component id. */
  values: Record<string, number>;
  /** What they make up together. */
  whole: number;
}

export function Components({ model, values, whole }: ComponentsProps): ReactNode {
  const largest = Math.max(whole, ...Object.values(values)) || 1;
  return (
    <dl className="facts">
      {model.components
        .filter(({ id }) => id in values)
        .map((component) => {
          const value = values[component.id];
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
