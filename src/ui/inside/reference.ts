import { useMemo } from 'react';
import { piecewiseConstant } from '../../core/fem/piecewise-polynomial';
import type { Frame } from '../../core/frame';
import { inspectedFields } from '../../core/inspect/obstacles';
import type { Reference } from '../../core/inspect/reference';
import { question, type Answer } from './question';
import { useHasReference } from './tool';

const useAnswer = question<true, Reference>((numerics, { scenario, frame }) =>
  numerics.reference(scenario, frame.mesh),
);

/** The error of the step on screen against a finer solution, if the view asks for that. */
export const useReference = (): Answer<Reference> => useAnswer(useHasReference() || null);

/** The frame on screen, with the reference's error map among its fields once that is there. */
export function useWithReference(frame: Frame | null | undefined): Frame | null {
  const errors = useReference().value?.errors;
  return useMemo(() => {
    if (!frame || !errors) return frame ?? null;
    return { ...frame, fields: { ...frame.fields, [inspectedFields.error]: piecewiseConstant(errors) } };
  }, [frame, errors]);
}
