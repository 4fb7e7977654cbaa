import { ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { catalogue } from '../../lessons/catalogue';

/** Each lesson is a plain link, so it can also be copied or opened in a new tab. */
export function LessonsMenu(): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="button quiet">
        Lessons <ChevronDown size={14} aria-hidden />
      </DropdownMenu.Trigger>
      <DropdownMenu.Content className="popup menu" align="start" sideOffset={6} collisionPadding={10}>
        {catalogue.map(({ id, title, summary }) => (
          <DropdownMenu.Item key={id} asChild>
            <a href={`#lesson=${id}`}>
              <strong>{title}</strong>
              <span className="remark">{summary}</span>
            </a>
          </DropdownMenu.Item>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
