import { useLayoutEffect, useRef, type ReactNode } from 'react';
import './modal.css';

interface ModalProps {
  label: string;
  className: string;
  /** Escape asks for it too. */
  onClose(): void;
  children: ReactNode;
}

/** The browser's own dialog, open for as long as it is rendered. */
export function Modal({ label, className, onClose, children }: ModalProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    // Closing it gives the focus back.
    return () => dialog.close();
  }, []);
  return (
    <dialog ref={ref} className={`modal ${className}`} aria-label={label} onCancel={onClose}>
      {children}
    </dialog>
  );
}
