import { folderOf, nameOf, remember } from '../../engine/index.js';
import { wordsOf } from '../code/names.js';
import type { Sort } from './code-sorts.js';
import { singular } from './file-names.js';

/** What a folder or file of some name is for. */
export interface Role {
  name: RegExp;
  /** It stands for a part of the program, and not for a sort of code. */
  isJob?: boolean;
  /** What it costs to put code of each sort there. A sort that is not listed never goes there. */
  fit: Partial<Record<Sort, number>>;
}

// prettier-ignore
export const ROLES = {
  types: {
    name: /^(?:@?types?|typings|interfaces?|contracts?|ports?)$/,
    fit: { type: -1.5, enum: 0, constant: 4, setting: 4, schema: 3, error: 4 },
  },
  enums: {
    name: /^(?:enums?)$/,
    fit: { enum: 0, constant: 3, type: 5 },
  },
  constants: {
    name: /^(?:constants?|consts?)$/,
    fit: { constant: -2.5, setting: -1, enum: 1, icons: 1, type: 4.5 },
  },
  config: {
    name: /^(?:configs?|configuration|env)$/,
    fit: { setting: 0.5, constant: 2.5, icons: 3, enum: 3, type: 4.5, object: 4, schema: 4 },
  },
  errors: {
    name: /^(?:errors?|exceptions?)$/,
    fit: { error: -0.5, type: 4, enum: 4, constant: 4 },
  },
  schemas: {
    name: /^(?:schemas?|validat(?:e|ors?|ions?)|dtos?)$/,
    fit: { schema: -1, type: 2, enum: 3, constant: 3, setting: 3.5, helper: 3.5 },
  },
  hooks: {
    name: /^(?:hooks?|composables)$/,
    isJob: true,
    fit: { hook: -1.5, context: 3, store: 3, type: 3.5, enum: 3, constant: 4, setting: 4, icons: 4, helper: 5.5, function: 5, object: 5, schema: 5 },
  },
  views: {
    name: /^(?:components?|ui|widgets|elements)$/,
    isJob: true,
    fit: { component: 0, icons: 0, context: 2, hook: 3, type: 2, enum: 2, constant: 3, setting: 3, schema: 2.5, helper: 3, function: 4, store: 4, object: 4.5, error: 4 },
  },
  contexts: {
    name: /^(?:contexts?|providers)$/,
    isJob: true,
    fit: { context: -0.5, hook: 2.5, store: 2, component: 3, type: 2.5, enum: 3, constant: 3, setting: 3, helper: 4, function: 4, object: 3, error: 4, schema: 4 },
  },
  stores: {
    name: /^(?:stores?|state|atoms|slices|redux|reducers)$/,
    isJob: true,
    fit: { store: 0, hook: 2, context: 2, type: 2, enum: 2.5, constant: 2.5, setting: 3, helper: 3.5, function: 2.5, object: 3, schema: 4, error: 4 },
  },
  utils: {
    name: /^(?:utils?|utilit(?:y|ies)|helpers?)$/,
    fit: { helper: -1.5, function: 0.5, constant: 1, setting: 1.5, object: 0.5, error: 0.5, schema: 1.5, enum: 2, type: 3, icons: 2, hook: 3, store: 4, context: 4, component: 5.5 },
  },
  shared: {
    name: /^(?:libs?|shared|common|core|base)$/,
    fit: { helper: 1, function: 1, constant: 1.5, setting: 1, object: 1, error: 1, schema: 1.5, enum: 0.5, type: 1.5, icons: 2, hook: 2, store: 2, context: 2.5, component: 2.5 },
  },
  models: {
    name: /^(?:models?|entit(?:y|ies)|domains?|structures|definitions)$/,
    isJob: true,
    fit: { type: 1.5, enum: 1, schema: 1, error: 1, constant: 2.5, setting: 1.5, helper: 2, object: 3, function: 4 },
  },
  work: {
    name: /^(?:services?|repos?|repositor(?:y|ies)|db|database|data|api|actions|quer(?:y|ies)|use-?cases?|application|infra(?:structure)?|adapters?|clients?|mappers?|jobs?|workers?)$/,
    isJob: true,
    fit: { function: 2.5, object: 2, type: 2.5, enum: 2, constant: 2, setting: 2, schema: 1.5, error: 2.5, helper: 2.5, hook: 3, store: 3, context: 4, icons: 5 },
  },
  delivery: {
    name: /^(?:routes?|routers?|pages|app|screens|views|controllers?|handlers?|middlewares?|resolvers|commands?)$/,
    isJob: true,
    fit: { component: 2.5, hook: 3.5, function: 3.5, object: 3, type: 3, enum: 3, constant: 3, setting: 3, schema: 3, error: 3, helper: 3, store: 3, context: 3, icons: 3 },
  },
  none: {
    name: /^(?:|src|source|packages|apps|modules|features|internal|main|renderer|server|frontend|backend|web|index|[[(].*)$/,
    fit: { type: 3, enum: 2.5, constant: 2.5, setting: 2, schema: 2.5, error: 2.5, helper: 2, function: 1.5, object: 3, hook: 2, store: 2, context: 1.5, icons: 2, component: 2 },
  },
} satisfies Record<string, Role>;

/** One name of a path: what it is for, and what it is about. "user.types" has both. */
export interface Segment {
  role: Role | undefined;
  subject: string[];
}

function roleNamed(name: string): Role | undefined {
  return ROLES.none.name.test(name) ? ROLES.none : Object.values<Role>(ROLES).find((role) => role.name.test(name));
}

const segments = new Map<string, Segment>();

export function segmentOf(name: string): Segment {
  return remember(segments, name, readSegment);
}

function readSegment(name: string): Segment {
  const whole = roleNamed(name.toLowerCase().replace(/^_+/, ''));
  if (whole) return { role: whole, subject: [] };
  const words = wordsOf(name);
  const last = roleNamed(words.at(-1) ?? '');
  // An "actor-store" on a server keeps no state of views.
  return {
    role: last === ROLES.none || last === ROLES.stores ? undefined : last,
    subject: (last ? words.slice(0, -1) : words).map(singular),
  };
}

export function isMeantFor(role: Role | undefined, sort: Sort): boolean {
  return (role?.fit[sort] ?? Infinity) <= 1;
}

/** Whether a file lies in a folder that is meant for a sort of code. */
export function liesWithItsSort(file: string, sort: Sort): boolean {
  return isMeantFor(segmentOf(nameOf(folderOf(file))).role, sort);
}
