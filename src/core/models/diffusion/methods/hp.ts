import type { Additions } from '../../declaration';

export const hp: Additions = {};
