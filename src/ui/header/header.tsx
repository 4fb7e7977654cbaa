import { Moon, Sun } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { IconButton } from '../controls/icon-button';
import { chooseTheme, useTheme } from '../state/appearance';
import { useScenario } from '../state/scenario';
import './header.css';
import { LessonsMenu } from './lessons-menu';
import { Share } from './share';

export function Header(): ReactNode {
  const title = useScenario(({ scenario }) => scenario.title);
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  useEffect(() => {
    document.title = title ? `${title} · Hypercircle` : 'Hypercircle';
  }, [title]);
  return (
    <header className="header">
      <h1>
        <img src="icon.svg" alt="" width={22} height={22} />
        Hypercircle
      </h1>
      <LessonsMenu />
      <p className="header-title">{title}</p>
      <div className="header-actions">
        <IconButton
          icon={other === 'dark' ? Moon : Sun}
          label={`Switch to the ${other} theme`}
          onClick={() => chooseTheme(other)}
        />
        <Share />
      </div>
    </header>
  );
}
