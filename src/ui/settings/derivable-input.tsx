import type { ComponentProps, ReactNode } from 'react';
import { FROM_EXACT } from '../../core/scenario';
import { FormulaInput } from '../controls/formula-input';
import { useScenario } from '../state/scenario';

/** A formula that, given an exact solution, is derived from it when left empty. */
export function DerivableInput({
  value,
  placeholder,
  onChange,
  ...named
}: ComponentProps<typeof FormulaInput>): ReactNode {
  const hasExact = useScenario(({ scenario }) => scenario.model.exact !== null);
  const derived = value === FROM_EXACT;
  return (
    <FormulaInput
      {...named}
      value={derived ? '' : value}
      placeholder={derived ? 'derived from exact u' : placeholder}
      onChange={(text, options) =>
        onChange(text === '' && hasExact && !placeholder ? FROM_EXACT : text, options)
      }
    />
  );
}
