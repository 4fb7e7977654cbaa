import type { ModelDeclaration } from '../declaration';
import { twoPhase } from './declaration';

export const declarations: ModelDeclaration[] = [twoPhase];
