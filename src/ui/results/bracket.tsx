import type { ReactNode } from 'react';
import type { Step } from '../../core/frame';
import { formatBound, formatLowerBound } from '../maths/numbers';
import { standings } from './standings';

interface BracketProps {
  step: Step;
  /** What is known of the error itself. */
  inside: { label: string; value: number } | null;
}

/** lower ≤ error ≤ upper, on an axis from zero. Nothing without a lower bound. */
export function Bracket({ step: { lowerBound, estimate, standing }, inside }: BracketProps): ReactNode {
  if (lowerBound === null) return null;
  const end = 1.04 * Math.max(estimate, lowerBound, inside?.value ?? 0) || 1;
  const at = (value: number): string => `${(100 * value) / end}%`;
  return (
    <figure className="bracket" aria-label="Error bracket">
      <figcaption>
        {formatLowerBound(lowerBound)} {standing === 'conditional' ? '≲' : '≤'} error{' '}
        {standings[standing].relation} {formatBound(estimate)}
      </figcaption>
      <svg aria-hidden>
        <line x2="100%" y1={9} y2={9} />
        <line y1={4} y2={14} />
        <text y={27}>0</text>
        <rect x={at(lowerBound)} width={at(Math.max(0, estimate - lowerBound))} y={3} height={12} />
        <line className="bracket-lower" x1={at(lowerBound)} x2={at(lowerBound)} y2={18} />
        <line className="bracket-upper" x1={at(estimate)} x2={at(estimate)} y2={18} />
        {inside && (
          <>
            <circle cx={at(inside.value)} cy={9} r={3.5} />
            <text x={at(inside.value)} dx={8} y={30} textAnchor={inside.value > end / 3 ? 'end' : 'start'}>
              {inside.label}
            </text>
          </>
        )}
      </svg>
    </figure>
  );
}
