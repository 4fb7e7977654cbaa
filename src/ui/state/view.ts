import { create } from 'zustand';
import { defaultView, type View } from '../../scenario/view';

/** All of this goes into links. */
export const useView = create<View>(() => defaultView);

export const setView = (change: Partial<View>): void => useView.setState(change);
