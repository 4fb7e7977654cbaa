import type { ModelDeclaration } from '../declaration';
import { richards } from './declaration';

export const declarations: ModelDeclaration[] = [richards];
