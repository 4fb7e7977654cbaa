import type { ReactNode } from 'react';

interface CheckboxProps {
  checked: boolean;
  /** Why it is disabled. It follows the label. */
  obstacle?: string | null;
  onChange(checked: boolean): void;
  children: string;
}

export function Checkbox({ checked, obstacle, onChange, children }: CheckboxProps): ReactNode {
  return (
    <label className="check">
      <input
        type="checkbox"
        checked={checked}
        disabled={Boolean(obstacle)}
        onChange={({ target }) => onChange(target.checked)}
      />
      <span className={obstacle ? 'remark' : undefined}>
        {children}
        {obstacle && ` (${obstacle})`}
      </span>
    </label>
  );
}
