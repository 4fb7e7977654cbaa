// The three ways in for a file: the picker, a drop and a paste. What reads it loads only then.
import { useView } from '../state/view';
import { notify } from './notice';

function receive(files: File[]): void {
  if (files.length === 0) return;
  import('./open').then(
    ({ open }) => open(files),
    () =>
      notify({
        text: 'Nothing was opened.',
        details: ['The code that reads files could not be loaded. Reload the page; nothing will be lost.'],
        isFailure: true,
      }),
  );
}

export function pickFile(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.addEventListener('change', () => receive([...(input.files ?? [])]));
  input.click();
}

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  const typing = target instanceof Element && target.closest('input[type=text], textarea, :read-write');
  if (typing || !clipboardData || useView.getState().embed) return;
  // A spreadsheet offers a picture of its cells too, so text comes first; but a copied file's text is its name.
  const text = clipboardData.getData('text/plain');
  const files = [...clipboardData.files];
  const isText = text.trim() !== '' && !files.some(({ name }) => text.includes(name));
  receive(isText ? [new File([text], '')] : files);
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  document.documentElement.toggleAttribute('data-dropping', event.type === 'dragover');
  if (event.type === 'drop') receive([...event.dataTransfer.files]);
}

export function acceptFiles(): void {
  addEventListener('paste', onPaste);
  for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag);
}
