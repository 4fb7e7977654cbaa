import { permalink } from '../state/address';
import { useScenario } from '../state/scenario';
import { useView } from '../state/view';
import { inMode } from './links';

/** The link to what is on screen, for the full page. */
export function useLink(): string {
  useScenario(({ scenario }) => scenario);
  useView();
  return inMode(permalink(), 'full');
}
