import type { ModelDeclaration } from '../declaration';
import { stefan } from './declaration';

export const declarations: ModelDeclaration[] = [stefan];
