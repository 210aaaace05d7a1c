import { folderOf, nameOf, type Layer } from '../../engine/index.js';
import { withoutScriptExtension } from '../../languages/index.js';
import { wordsOf } from '../code/names.js';
import { singular } from './file-names.js';
import { DESCRIBING, type StatementKind } from './statement-kinds.js';

export const CONFIG_FOLDER = /^(?:configs?|settings)$/i;

/** What a folder or layer of some name holds, the most telling first. */
export const PURPOSES: readonly { name: RegExp; kinds: readonly StatementKind[]; needs?: StatementKind }[] = [
  { name: /^enums?$/i, kinds: ['enum', 'type'], needs: 'enum' },
  { name: /^(?:@?types?|typings|interfaces?|contracts?|ports?)$/i, kinds: ['type', 'enum'] },
  { name: /^(?:errors?|exceptions?)$/i, kinds: ['error', 'type', 'enum', 'constant'], needs: 'error' },
  { name: /^(?:hooks?|composables)$/i, kinds: ['hook', 'helper', ...DESCRIBING], needs: 'hook' },
  { name: /^(?:components?|ui)$/i, kinds: ['component', 'hook', 'helper', ...DESCRIBING], needs: 'component' },
  { name: /^contexts?$/i, kinds: DESCRIBING, needs: 'context' },
  { name: /^(?:schemas?|validat(?:e|ors?|ions?)|dtos?)$/i, kinds: DESCRIBING, needs: 'schema' },
  { name: /^(?:constants?|consts?)$/i, kinds: ['constant', 'enum', 'type'], needs: 'constant' },
  { name: CONFIG_FOLDER, kinds: ['constant', 'type'], needs: 'constant' },
  {
    name: /^(?:utils?|utilit(?:y|ies)|helpers?|tools)$/i,
    kinds: ['helper', 'utility', 'constant', 'error', 'enum', 'type', 'schema'],
  },
  { name: /^(?:libs?|shared|common)$/i, kinds: ['helper', 'utility', 'constant', 'error', 'enum', 'type', 'schema'] },
];

/** Whether a folder or layer is named for helpers of any kind. */
export function isGeneralPurpose(name: string): boolean {
  return PURPOSES.some((purpose) => purpose.name.test(name) && purpose.kinds.includes('helper') && !purpose.needs);
}

/** Whether a folder or layer is named for declarations that do nothing, such as errors or types. */
export function holdsNoFunctions(name: string): boolean {
  return PURPOSES.some((purpose) => purpose.name.test(name) && !purpose.kinds.includes('helper'));
}

/** Whether a layer has no job of its own, and so can hold what only others need. */
export function isNeutral({ name, mayImport }: Layer): boolean {
  return (
    isNamedForKind(wordsOf(name).at(-1) ?? '') || mayImport.length === 0 || /^(?:core|base|kernel|domain)$/.test(name)
  );
}

/** Whether a file's own suffix or folder says that it is of a layer, as "user.service.ts" does. */
export function isNamedFor(file: string, { name }: Layer): boolean {
  const words = wordsOf(withoutScriptExtension(nameOf(file)));
  const isVague = PURPOSES.some((purpose) => purpose.name.test(name)) || /^(?:app|core|src|main)$/.test(name);
  return !isVague && words.length > 1 && singular(words.at(-1) ?? '') === singular(name);
}

/** Whether a folder or layer is named for a sort of declaration, and so has no job of its own. */
export function isNamedForKind(name: string): boolean {
  return PURPOSES.some((purpose) => purpose.name.test(name));
}

/** The same, or that it is one of those that a folder around it collects, as "controllers/login-controller.ts" is. */
export function isNamedForItsPlace(file: string, layer: Layer): boolean {
  const role = singular(wordsOf(withoutScriptExtension(nameOf(file))).at(-1) ?? '');
  const collects = (folder: string): boolean => !isNamedForKind(folder) && folder !== role && singular(folder) === role;
  return isNamedFor(file, layer) || folderOf(file).split('/').some(collects);
}

export function holdsViews(name: string): boolean {
  return /^(?:components?|ui|widgets)$/i.test(name);
}

const BUSINESS = /^(?:domains?|core|application|use-?cases?|business)$/i;
const MODELS = /^(?:entit(?:y|ies)|models?)$/i;

/** Code of such a layer is meant to be served by those above it, so it never moves up to them. A "core" of helpers is none. */
export function isBusiness({ name, files }: Layer): boolean {
  return BUSINESS.test(name) && (name !== 'core' || !files.some((pattern) => wordsOf(pattern).some(isGeneralPurpose)));
}

export function isInner(layer: Layer): boolean {
  return isBusiness(layer) || MODELS.test(layer.name);
}

export function holdsHooks(name: string): boolean {
  return /^(?:hooks?|composables)$/i.test(name);
}
