import type { Additions } from '../../declaration';

export const algebraic: Additions = {};
