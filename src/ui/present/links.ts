import { escapeXml } from '../../scenario/export/escape';
import type { Mode } from './mode';

/** The same link, opening in this mode. */
export function inMode(link: string, mode: Mode): string {
  const [base, fragment = ''] = link.split('#');
  const parameters = new URLSearchParams(fragment);
  parameters.delete('present');
  parameters.delete('embed');
  if (mode !== 'full') parameters.set(mode, '1');
  return `${base}#${parameters}`;
}

export function embedSnippet(link: string, title: string): string {
  const source = escapeXml(inMode(link, 'embed')).replaceAll('&#38;', '&amp;');
  const style = 'width: 100%; height: 560px; border: 1px solid #ccc';
  return `<iframe src="${source}" title="${escapeXml(title || 'Hypercircle')}" style="${style}" loading="lazy"></iframe>`;
}
