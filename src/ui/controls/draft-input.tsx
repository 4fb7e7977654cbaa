import { useEffect, useEffectEvent, useId, useState, type ReactNode } from 'react';
import { parseNumber } from '../maths/numbers';
import { useFaultIn } from '../state/runs';
import { Mistake } from './mistake';

interface DraftInputProps {
  label: string;
  /** Where in the scenario: a fault there is shown under the input. */
  field: string;
  value: string;
  inputMode?: 'numeric' | 'decimal';
  /** Hand the text over after this pause in typing, and not only on Enter or on leaving. */
  pauseMs?: number;
  onChange(text: string): void;
}

/** For text that makes no sense until it is whole. What was refused stays, for as long as its message does. */
export function DraftInput({
  label,
  field,
  value,
  inputMode,
  pauseMs,
  onChange,
}: DraftInputProps): ReactNode {
  const id = useId();
  const fault = useFaultIn(field);
  const [draft, setDraft] = useState<{ text: string; sent: boolean } | null>(null);
  const [focused, setFocused] = useState(false);
  if (draft?.sent && !focused && !fault) setDraft(null);

  function send(): void {
    if (!draft || draft.sent) return;
    setDraft({ ...draft, sent: true });
    onChange(draft.text);
  }
  const onPause = useEffectEvent(send);
  useEffect(() => {
    const timer = draft && pauseMs ? setTimeout(onPause, pauseMs) : undefined;
    return () => clearTimeout(timer);
  }, [draft, pauseMs]);

  return (
    <>
      <input
        type="text"
        inputMode={inputMode}
        autoComplete="off"
        spellCheck={false}
        aria-label={label}
        aria-invalid={fault !== null}
        aria-describedby={fault ? id : undefined}
        value={draft?.text ?? value}
        onChange={({ target }) => setDraft({ text: target.value, sent: false })}
        onKeyDown={({ key }) => key === 'Enter' && send()}
        onFocus={() => setFocused(true)}
        onBlur={() => {
          send();
          setFocused(false);
        }}
      />
      <Mistake id={id} fault={fault} />
    </>
  );
}

interface NumberInputProps extends Pick<DraftInputProps, 'label' | 'field'> {
  value: number;
  /** Phones get the keypad that has what this kind needs. */
  kind: 'count' | 'positive' | 'signed';
  /** Text that is no number gives NaN, which the schema refuses like any value out of range. */
  onChange(value: number): void;
}

export function NumberInput({ value, kind, onChange, ...named }: NumberInputProps): ReactNode {
  return (
    <DraftInput
      {...named}
      value={String(kind === 'positive' ? Number(value.toPrecision(6)) : value)}
      inputMode={({ count: 'numeric', positive: 'decimal', signed: undefined } as const)[kind]}
      pauseMs={500}
      onChange={(text) => onChange(parseNumber(text, kind === 'count'))}
    />
  );
}
