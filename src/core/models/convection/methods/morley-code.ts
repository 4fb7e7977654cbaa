import type { SpecialEngine } from '../../../engine';

export const engineFor: SpecialEngine = () => null;
