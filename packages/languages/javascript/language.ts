import { childPath, folderOf, stemOf, type Language, type Parser, type Project } from '../../engine/index.js';
import { COMPONENT_EXTENSIONS, isScriptSettings, SCRIPT_EXTENSIONS, withoutScriptExtension } from './file-kinds.js';
import { isErased } from './imported-names.js';
import { lookupKeysOf } from './resolve/file-lookup.js';
import { Resolver } from './resolve/resolver.js';
import { exportsFact } from './syntax/exports-fact.js';
import { importsFact } from './syntax/imports-fact.js';
import { parseSource } from './syntax/parse.js';
import type { Syntax } from './syntax/syntax.js';
import { usageFact } from './syntax/usage-fact.js';

/** A new user.ts takes over the imports of user.js and of user/index.ts. */
function shadowedBy(created: string, before: Project, after: Project): string[] {
  const stem = stemOf(created) === 'index' ? `${folderOf(created)}/` : childPath(folderOf(created), stemOf(created));
  const shadowed = before.resolver.lookup.find(stem);
  return shadowed !== undefined && after.resolver.lookup.find(stem) === created ? [shadowed] : [];
}

/** JavaScript and TypeScript, also in Vue, Svelte and Astro files. */
export const javascript: Language & { parse: Parser<Syntax> } = {
  name: 'JavaScript',
  extensions: [...SCRIPT_EXTENSIONS, ...COMPONENT_EXTENSIONS],
  tests: [
    '**/*.{test,spec,cy,e2e,e2e-spec,test-d}.*',
    '**/{__tests__,__test__,__mocks__,__fixtures__,test,tests,e2e,cypress}/**',
    '**/{setupTests,setup-tests,test-setup,test-utils,testUtils,vitest.setup,jest.setup}.*',
  ],
  parse: parseSource,
  imports: importsFact,
  exports: exportsFact,
  extraFacts: [usageFact],
  isSettingsFile: isScriptSettings,
  // Any JSON file may be the base of a tsconfig.
  mayBeSettingsFile: (path) => path.endsWith('.json') || path.includes('node_modules'),
  createResolver: (context, alike) => new Resolver(context, alike as Resolver | undefined),
  lookupKeysOf,
  moduleOf: (path) => withoutScriptExtension(path).replace(/\/index$/, ''),
  isErased,
  shadowedBy,
};
