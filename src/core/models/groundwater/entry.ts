import type { ModelDeclaration } from '../declaration';
import { groundwater } from './declaration';

export const declarations: ModelDeclaration[] = [groundwater];
