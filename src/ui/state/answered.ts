import { useEffect, useState } from 'react';
import { useRun } from './runs';

const PATIENCE_MS = 1500;

/** The picture and the typesetter wait for the first answer, so as not to slow it; but not for long. */
export function useAnswered(): boolean {
  const [answered, setAnswered] = useState(false);
  const arrived = useRun(({ steps, fault }) => steps.length > 0 || fault !== null);
  useEffect(() => {
    const timer = setTimeout(() => setAnswered(true), arrived ? 0 : PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [arrived]);
  return answered;
}
