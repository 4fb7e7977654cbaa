import type { ModelDeclaration } from '../declaration';
import { monodomain } from './declaration';

export const declarations: ModelDeclaration[] = [monodomain];
