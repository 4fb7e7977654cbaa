import type { Additions } from '../../declaration';

export const unfitted: Additions = {};
