import type { ReactNode } from 'react';
import type { Point } from '../../core/scenario';
import { NumberInput } from '../controls/draft-input';

interface PointInputProps {
  /** Of what lies there. */
  name: string;
  field: string;
  value: Point;
  onChange(point: Point): void;
}

/** Two children of a `.beside`. */
export function PointInput({ name, field, value, onChange }: PointInputProps): ReactNode {
  return ['x', 'y'].map((axis, j) => (
    <div key={axis}>
      <NumberInput
        label={`${axis} of ${name}`}
        field={`${field}[${j}]`}
        kind="signed"
        value={value[j]}
        onChange={(coordinate) => onChange(value.with(j, coordinate) as Point)}
      />
    </div>
  ));
}
