import { folderOf, nameOf, type Layer } from '../../engine/index.js';
import { withoutScriptExtension } from '../../languages/index.js';
import { wordsOf } from '../code/names.js';
import { singular } from './file-names.js';
import { ROLES, type Role } from './folder-roles.js';

function hasRole(name: string, ...roles: readonly Role[]): boolean {
  return roles.some((role) => role.name.test(name.toLowerCase()));
}

export function holdsSettings(name: string): boolean {
  return hasRole(name, ROLES.config);
}

/** Whether a folder or layer is named for helpers of any kind. A "core" may be anything. */
export function isGeneralPurpose(name: string): boolean {
  return hasRole(name, ROLES.utils, ROLES.shared) && !/^(?:core|base)$/i.test(name);
}

/** Whether a folder or layer is named for declarations that do nothing, such as errors or types. */
export function holdsNoFunctions(name: string): boolean {
  return hasRole(name, ROLES.types, ROLES.enums, ROLES.errors, ROLES.schemas, ROLES.constants, ROLES.config);
}

/** Whether a file's own suffix or folder says that it is of a layer, as "user.service.ts" does. */
export function isNamedFor(file: string, { name }: Layer): boolean {
  const words = wordsOf(withoutScriptExtension(nameOf(file)));
  const isVague = isNamedForKind(name) || /^(?:app|core|src|main)$/.test(name);
  return !isVague && words.length > 1 && singular(words.at(-1) ?? '') === singular(name);
}

/** Whether a folder or layer is named for a sort of declaration, and so has no job of its own. */
export function isNamedForKind(name: string): boolean {
  return (
    holdsNoFunctions(name) ||
    isGeneralPurpose(name) ||
    hasRole(name, ROLES.hooks, ROLES.views) ||
    /^contexts?$/i.test(name)
  );
}

/** The same, or that it is one of those that a folder around it collects, as "controllers/login-controller.ts" is. */
export function isNamedForItsPlace(file: string, layer: Layer): boolean {
  const role = singular(wordsOf(withoutScriptExtension(nameOf(file))).at(-1) ?? '');
  const collects = (folder: string): boolean => !isNamedForKind(folder) && folder !== role && singular(folder) === role;
  return isNamedFor(file, layer) || folderOf(file).split('/').some(collects);
}

export function holdsViews(name: string): boolean {
  return hasRole(name, ROLES.views);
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
  return hasRole(name, ROLES.hooks);
}
