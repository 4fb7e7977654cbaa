import { renderToString } from 'katex';
import 'katex/dist/katex.min.css';

export const typeset = (tex: string): string =>
  renderToString(tex, { throwOnError: false, strict: 'ignore', trust: false });
