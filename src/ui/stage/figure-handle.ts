import { createRef } from 'react';
import type { ViewportHandle } from '../viewport/props';

/** The main picture, while it is on the page: exports paint it through this. */
export const figureHandle = createRef<ViewportHandle>();
