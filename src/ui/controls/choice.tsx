import type { ReactNode } from 'react';
import { Row } from './row';
import type { Meaning } from './term';

interface SelectProps<Value> {
  label: string;
  value: Value;
  choices: { value: Value; label: string; help?: string; disabled?: boolean }[];
  onChange(value: Value): void;
}

function Select<Value>({ label, value, choices, onChange }: SelectProps<Value>): ReactNode {
  return (
    <select
      aria-label={label}
      value={String(value)}
      onChange={({ target }) => onChange(choices[target.selectedIndex].value)}
    >
      {choices.map((choice) => (
        <option key={String(choice.value)} value={String(choice.value)} disabled={choice.disabled}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}

interface ChoiceProps<Value> extends Omit<SelectProps<Value>, 'label'> {
  of: Meaning;
  /** For screen readers, where the label alone would be ambiguous. */
  name?: string;
}

/** Its label explains the setting, and then the present choice. */
export function Choice<Value>({ of, name = of.label, ...select }: ChoiceProps<Value>): ReactNode {
  const chosen = select.choices.find(({ value }) => value === select.value);
  return (
    <Row of={{ ...of, help: `${of.help} ${chosen?.help ?? ''}` }}>
      <Select label={name} {...select} />
    </Row>
  );
}

/** Declared things, as choices by their ids. */
export const byId = <Entry extends { id: string }>(entries: Entry[]): (Entry & { value: string })[] =>
  entries.map((entry) => ({ ...entry, value: entry.id }));

/** With a reason, the choice is disabled and says why. */
export function withReason<Entry extends { label: string }>(choice: Entry, reason: string | null): Entry {
  return reason ? { ...choice, label: `${choice.label} (${reason})`, disabled: true } : choice;
}
