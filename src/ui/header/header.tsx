import { Columns2, Download, FolderOpen, Moon, Presentation, Sun, type LucideIcon } from 'lucide-react';
import { lazy, useEffect, type ComponentProps, type ReactNode } from 'react';
import { IconButton } from '../controls/icon-button';
import { Popup } from '../controls/popup';
import { pickFile } from '../files/receive';
import { Deferred } from '../offline/deferred';
import { EmbedBar } from '../present/embed-bar';
import { startPresenting, useMode } from '../present/mode';
import { PresentBar } from '../present/present-bar';
import { chooseTheme, useTheme } from '../state/appearance';
import { pause } from '../state/playback';
import { useScenario } from '../state/scenario';
import './header.css';
import { LessonsMenu } from './lessons-menu';
import { Share } from './share';

const CompareMenu = lazy(() => import('../compare/compare-menu'));
const ExportMenu = lazy(() => import('../files/export-menu'));

interface ActionProps extends ComponentProps<'button'> {
  label: string;
  icon: LucideIcon;
}

/** Its word gives way to its icon on a narrow screen. */
function Action({ label, icon: Icon, ...rest }: ActionProps): ReactNode {
  return (
    <button type="button" className="button quiet" aria-label={label} title={label} {...rest}>
      <Icon size={15} aria-hidden /> <span>{label}</span>
    </button>
  );
}

function Actions(): ReactNode {
  return (
    <>
      <Popup label="What to compare with" trigger={<Action label="Compare" icon={Columns2} />}>
        <Deferred what="This menu">
          <CompareMenu />
        </Deferred>
      </Popup>
      <Action label="Present" icon={Presentation} onClick={startPresenting} />
      <Action
        label="Open"
        icon={FolderOpen}
        title="Open a scenario, a mesh or an outline. You can also drop or paste one."
        onClick={pickFile}
      />
      <Popup label="What to export" trigger={<Action label="Export" icon={Download} onClick={pause} />}>
        <Deferred what="This menu">
          <ExportMenu />
        </Deferred>
      </Popup>
      <Share />
    </>
  );
}

export function Header(): ReactNode {
  const title = useScenario(({ scenario }) => scenario.title);
  const mode = useMode();
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  useEffect(() => {
    document.title = title ? `${title} · Hypercircle` : 'Hypercircle';
  }, [title]);
  return (
    <header className="header">
      <h1 data-wordless={mode !== 'full' && title !== ''}>
        <img src="icon.svg" alt="" width={22} height={22} />
        <span>Hypercircle</span>
      </h1>
      {mode === 'full' && <LessonsMenu />}
      <p className="header-title">{title}</p>
      <div className="header-actions">
        <IconButton
          icon={other === 'dark' ? Moon : Sun}
          label={`Switch to the ${other} theme`}
          onClick={() => chooseTheme(other)}
        />
        {{ full: <Actions />, present: <PresentBar />, embed: <EmbedBar /> }[mode]}
      </div>
    </header>
  );
}
