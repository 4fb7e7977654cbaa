import type { Additions } from '../../declaration';

export const morley: Additions = {};
