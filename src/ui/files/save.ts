import { useScenario } from '../state/scenario';

/** Hands a file to the browser. Its name is the scenario's title with this ending. */
export function save(ending: string, content: BlobPart): void {
  const words = useScenario
    .getState()
    .scenario.title.toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  const stem = [...(words?.join('-') ?? 'hypercircle')].slice(0, 50).join('');
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: stem + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
