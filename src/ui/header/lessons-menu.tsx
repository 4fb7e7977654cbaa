import { GraduationCap } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { useIsNewcomer } from '../lessons/progress';

const Gallery = lazy(() => import('../lessons/gallery'));

export function LessonsMenu(): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger className={useIsNewcomer() ? 'button primary' : 'button quiet'}>
        <GraduationCap size={15} aria-hidden /> Lessons
      </Dialog.Trigger>
      <Suspense>{open && <Gallery close={() => setOpen(false)} />}</Suspense>
    </Dialog.Root>
  );
}
