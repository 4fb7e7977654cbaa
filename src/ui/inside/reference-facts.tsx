import type { ReactNode } from 'react';
import type { Step } from '../../core/frame';
import { formatNumber, plural } from '../maths/numbers';
import { Bracket } from '../results/bracket';
import { Fact } from '../results/fact';
import { useReference } from './reference';
import { Waiting } from './waiting';

const meaning = {
  label: 'Error by the reference',
  help: 'The distance from a finer solution. That has an error too, so this is neither the true error nor a bound; at a singularity it is usually too small.',
};

/** The bracket with the reference's error in it, and what the reference is. */
export default function ReferenceFacts({ step }: { step: Step }): ReactNode {
  const { value, failure } = useReference();
  return (
    <>
      <Bracket step={step} inside={value && { label: 'reference', value: value.error }} />
      {value ? (
        <>
          <dl className="facts">
            <Fact of={meaning}>≈ {formatNumber(value.error)}</Fact>
          </dl>
          <p className="remark">
            The reference has degree {value.degree} on {plural(value.elements, 'triangle')}, with{' '}
            {plural(value.dofs, 'unknown')}. It is not the exact solution.
          </p>
        </>
      ) : (
        <Waiting failure={failure}>Computing the reference solution…</Waiting>
      )}
    </>
  );
}
