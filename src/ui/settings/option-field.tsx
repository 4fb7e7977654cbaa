import type { ReactNode } from 'react';
import type { OptionDeclaration } from '../../core/models/declaration';
import type { OptionValue } from '../../core/scenario';
import { Choice } from '../controls/choice';
import { FormulaInput } from '../controls/formula-input';
import { NumberRow } from '../controls/number-row';
import { Row } from '../controls/row';
import type { EditOptions } from '../state/scenario';

interface OptionFieldProps {
  option: OptionDeclaration;
  /** Where in the scenario. */
  field: string;
  value: OptionValue;
  onChange(value: OptionValue, options?: EditOptions): void;
}

/** An option of a scheme or of a model. */
export function OptionField({ option, field, value, onChange }: OptionFieldProps): ReactNode {
  if ('choices' in option)
    return <Choice of={option} value={value} choices={option.choices} onChange={onChange} />;
  if ('min' in option)
    return <NumberRow of={option} field={field} kind="signed" value={Number(value)} onChange={onChange} />;
  return (
    <Row of={option} wide>
      <FormulaInput
        label={option.label}
        field={field}
        value={String(value)}
        placeholder={option.placeholder}
        onChange={onChange}
      />
    </Row>
  );
}
