import type { Additions } from '../../declaration';

export const cells: Additions = {};
