import type { Additions } from '../../declaration';

export const boxes: Additions = {};
