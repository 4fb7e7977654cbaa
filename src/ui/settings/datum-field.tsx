import { Grid2x2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { nameToTex } from '../../core/formula/tex';
import type { DatumDeclaration } from '../../core/models/declaration';
import type { Datum } from '../../core/scenario';
import { Choice } from '../controls/choice';
import { FormulaInput } from '../controls/formula-input';
import { IconButton } from '../controls/icon-button';
import { Mistake } from '../controls/mistake';
import { Row } from '../controls/row';
import { useFaultIn } from '../state/runs';
import type { EditOptions } from '../state/scenario';
import { DerivableInput } from './derivable-input';

interface DatumFieldProps {
  declared: DatumDeclaration;
  /** In a region, an empty value stands for the one that holds elsewhere. */
  region?: string;
  /** The site that it belongs to: its place in `model.sites`, and its name. */
  site?: { index: number; name: string };
  value: Datum;
  onChange(value: Datum, options?: EditOptions): void;
}

const entries = { scalar: [], vector: ['x', 'y'], tensor: ['xx', 'xy', 'yy'] };

export function DatumField({ declared, region, site, value, onChange }: DatumFieldProps): ReactNode {
  const { id, shape, symbol = id, help, argument, presets = [] } = declared;
  const [field, label] = site
    ? [`model.sites[${site.index}].data.${id}`, `${declared.label} of ${site.name}`]
    : region === undefined
      ? [`model.data.${id}`, declared.label]
      : [`model.regions.${region}.${id}`, `${declared.label} in ${region}`];
  const fault = useFaultIn(field);
  const Input = declared.derivable ? DerivableInput : FormulaInput;
  const whole = typeof value === 'string';
  // A preset without a value says what an empty formula means. Any others are all that can be chosen.
  const ifEmpty = region ? 'as elsewhere' : presets.find((preset) => preset.value === '')?.label;
  const named = presets.filter((preset) => preset.value !== '');
  if (named.length > 0) {
    const choices = [...(ifEmpty ? [{ label: ifEmpty, value: '' }] : []), ...named];
    // A file may hold an unknown name, which stays in sight.
    if (!choices.some((choice) => String(choice.value) === String(value)))
      choices.push({ label: String(value), value });
    return (
      <>
        <Choice of={declared} name={label} value={value} choices={choices} onChange={onChange} />
        {fault && <Mistake fault={fault} />}
      </>
    );
  }

  return (
    <>
      <Row
        of={
          argument ? { ...declared, help: `${help} It is a formula in $${nameToTex(argument)}$.` } : declared
        }
      >
        <div className="beside">
          <div>
            {whole ? (
              <Input
                label={label}
                field={field}
                value={value}
                argument={argument}
                placeholder={ifEmpty}
                onChange={onChange}
              />
            ) : (
              <p className="remark">{shape === 'tensor' ? 'a symmetric tensor' : 'a vector'}</p>
            )}
          </div>
          {shape === 'tensor' && (
            <IconButton
              icon={Grid2x2}
              label={`Make ${id} a tensor${region ? ` in ${region}` : ''}`}
              aria-pressed={!whole}
              onClick={() => onChange(whole ? [value || '1', '0', value || '1'] : value[0])}
            />
          )}
        </div>
      </Row>
      {!whole &&
        entries[shape].map((entry, i) => (
          <Row key={entry} of={{ label: 'Entry', symbol: `{${symbol}}_{${entry}}`, help }}>
            <Input
              label={`${label}, entry ${entry}`}
              field={`${field}[${i}]`}
              value={value[i]}
              argument={argument}
              onChange={(text, options) => onChange(value.with(i, text), options)}
            />
          </Row>
        ))}
      {!whole && fault?.field === field && <Mistake fault={fault} />}
    </>
  );
}
