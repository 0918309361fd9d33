// Every rule, in the order of the manual.
import { appendOverwrites } from './checks/append-overwrites';
import type { Rule } from './rule';

export const rules: readonly Rule[] = [appendOverwrites];
