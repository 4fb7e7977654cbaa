import { GraduationCap } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { lazy, useState, type ReactNode } from 'react';
import { useIsNewcomer } from '../lessons/progress';
import { Deferred } from '../offline/deferred';

const Gallery = lazy(() => import('../lessons/gallery'));

export function LessonsMenu(): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger className={useIsNewcomer() ? 'button primary' : 'button quiet'}>
        <GraduationCap size={15} aria-hidden /> Lessons
      </Dialog.Trigger>
      <Deferred what="The gallery">{open && <Gallery close={() => setOpen(false)} />}</Deferred>
    </Dialog.Root>
  );
}
