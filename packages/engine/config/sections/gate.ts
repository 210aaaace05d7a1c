import * as v from 'valibot';
import { closed, nonEmptyText } from '../schema-parts.js';

export const gateSchema = v.array(closed({ name: nonEmptyText, run: nonEmptyText }));
