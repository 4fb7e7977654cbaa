import { Popover } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

interface PopupProps {
  label: string;
  trigger: ReactElement;
  children: ReactNode;
}

export function Popup({ label, trigger, children }: PopupProps): ReactNode {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popup"
          aria-label={label}
          align="start"
          sideOffset={6}
          collisionPadding={10}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
