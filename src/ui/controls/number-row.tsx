import type { ComponentProps, ReactNode } from 'react';
import { NumberInput } from './draft-input';
import { Row } from './row';
import type { Meaning } from './term';

type NumberRowProps = { of: Meaning } & Omit<ComponentProps<typeof NumberInput>, 'label'>;

export function NumberRow({ of, ...input }: NumberRowProps): ReactNode {
  return (
    <Row of={of}>
      <NumberInput label={of.label} {...input} />
    </Row>
  );
}
