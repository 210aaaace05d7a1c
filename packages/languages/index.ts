// The languages whose imports are read, and the tools for their syntax.
export { foldersUpFrom } from './common/folders.js';
export { likelyMentionsFact, mentionsOf, MOCK_LOADERS, moduleMentions } from './javascript/edit/module-mentions.js';
export { importSites, moveEdits } from './javascript/edit/moves.js';
export { libraryOf, reachesAcross, respecify, specifierFor } from './javascript/edit/specifiers.js';
export {
  COMPONENT_EXTENSIONS,
  isComponentFile,
  isDeclaration,
  isIndex,
  isScript,
  isScriptSettings,
  isTypeScript,
  SCRIPT_EXTENSIONS,
  withoutScriptExtension,
} from './javascript/file-kinds.js';
export { isErased, isUsedOnlyAsType, namesTaken } from './javascript/imported-names.js';
export { installCommand, packageManagerOf, type PackageManager } from './javascript/package-manager.js';
export type { Manifest } from './javascript/resolve/manifests.js';
export { platformSuffixOf } from './javascript/resolve/platforms.js';
export { fillStar, matchStarKey, packageNameOf } from './javascript/resolve/specifier-patterns.js';
export { ALIAS_KEY, aliasesInCode, type AliasPair } from './javascript/syntax/config-aliases.js';
export { exportsFact } from './javascript/syntax/exports-fact.js';
export { importsFact } from './javascript/syntax/imports-fact.js';
export {
  boundIdentifiers,
  dottedName,
  isFunction,
  nameOfNode,
  staticString,
  unwrap,
} from './javascript/syntax/nodes.js';
export { qualifiedName, type QualifiedName } from './javascript/syntax/qualified-name.js';
export { scopesOf, type Identifier, type Variable } from './javascript/syntax/scopes.js';
export { Syntax, type Node, type NodeOfType } from './javascript/syntax/syntax.js';
export { treeFact } from './javascript/syntax/tree-fact.js';
export { usageFact } from './javascript/syntax/usage-fact.js';
export { languages } from './languages.js';
