import {
  authoredFact,
  constantValueOf,
  excerpt,
  lastName,
  makerOf,
  spanOf,
  wrapperOf,
  type Span,
} from '../../packages/analysis/index.js';
import {
  dottedName,
  isComponentFile,
  nameOfNode,
  qualifiedName,
  scopesOf,
  staticString,
  type Node,
  type Syntax,
} from '../../packages/languages/index.js';

export interface HiddenUse extends Span {
  kind: 'environment' | 'write' | 'import';
  name: string;
  /** For an import of a constant: its value, as written. */
  constant?: string | undefined;
  /** For a write: it stands behind a test of that global or of the build mode, as a polyfill or a debugging aid does. */
  isGuarded?: boolean | undefined;
  /** For a read: the code does something else under test, or leaves out a step on its word. */
  isBypass?: boolean | undefined;
}

const BUILT_INS =
  'Object|Array|String|Number|Boolean|BigInt|Symbol|Function|Date|RegExp|Promise|Map|Set|WeakMap|Error|JSON|Math|Reflect|Intl|console';
const READS_ENVIRONMENT = /\b(?:process|meta|Deno|Bun)\b/;
const ASSIGNS_MEMBER = String.raw`\b[^\n;=(]{0,80}(?:[^=!<>]=[^=>]|\+\+|--)`;
const MAY_WRITE_BUILT_IN = new RegExp(String.raw`\b(?:${BUILT_INS})${ASSIGNS_MEMBER}`);
const MAY_WRITE_GLOBAL = new RegExp(
  String.raw`\bglobalThis\b|\b(?:window|global|self)${ASSIGNS_MEMBER}|(?:[(=]|delete|\+\+|--)\s*\(?(?:<any>)?(?:window|global|self)\b(?:\s*(?:[,;)]|as\b|$)|\.\w+\s*(?:;|$))`,
  'm',
);
const MAY_COMPUTE = /\b(?:import|require)\s*\((?!\s*(?:'[^'\n]*'|"[^"\n]*")\s*\))|\bcreateRequire\b/;
const ENVIRONMENT = /^(?:process|import\.meta|Deno|Bun)\.env$/;
const BUILT_IN_MEMBER = new RegExp(String.raw`^(?:(?:${BUILT_INS})\.[^.]+$|[A-Z]\w*\.prototype\b|process\.env\.)`);
/** Assigning to these is how the platform is meant to be used. */
const PLATFORM_SETTER = /^(?:on[a-z]+|location|name|status|opener|Error\.stackTraceLimit)$/;
const PLATFORM_OBJECT =
  /^(?:location|document|history|navigator|screen|process|console|parent|top|opener|\w+Storage)\./;
const DEFINES = /^(?:Object\.(?:assign|definePropert(?:y|ies)|setPrototypeOf)|Reflect\.(?:set|defineProperty))$/;

export function globalPath(syntax: Syntax, node: Node): string | undefined {
  const name = qualifiedName(syntax, node);
  return name?.origin === 'global' ? name.path : undefined;
}

export function isWritten(node: Node): boolean {
  const value = wrapperOf(node);
  const user = value.parent;
  if (user?.type === 'AssignmentExpression') return user.left === value;
  return user?.type === 'UpdateExpression' || (user?.type === 'UnaryExpression' && user.operator === 'delete');
}

const CHILD_PROCESS =
  /['"](?:(?:node:)?(?:child_process|worker_threads)|execa|tinyexec|cross-spawn|nano-spawn|node-pty|zx)['"]/;

/** `spawn(command, { env: { ...process.env } })` hands the environment on and reads nothing from it. */
function isHandedOn(value: Node, text: string): boolean {
  const user = value.parent;
  const isAssigned = user?.type === 'CallExpression' && dottedName(user.callee) === 'Object.assign';
  const copy = user?.type === 'SpreadElement' ? user.parent : isAssigned ? user : undefined;
  const holder = (copy ? wrapperOf(copy) : value).parent;
  return (holder?.type === 'Property' && nameOfNode(holder.key) === 'env') || (!!copy && CHILD_PROCESS.test(text));
}

/** `env = process.env` and `options.env ?? process.env` let the caller choose, so the dependency is in plain sight. */
function isDefault(syntax: Syntax, value: Node): boolean {
  const user = value.parent;
  if (user?.type === 'LogicalExpression') return user.right === value && /env/i.test(lastName(user.left) ?? '');
  if (user?.type !== 'AssignmentPattern' || user.right !== value) return false;
  const isParameter =
    scopesOf(syntax).variableOf(user.left)?.kind === 'parameter' || user.left.type === 'ObjectPattern';
  return isParameter || ENVIRONMENT.test(globalPath(syntax, value) ?? '');
}

/** `BASE_URL` is the bundler's own, and it drops the code behind `import.meta.env.DEV && …` only where the flag stands. */
function belongsToBundler(environment: string, member: Node): boolean {
  const isCondition = /^(?:LogicalExpression|ConditionalExpression|IfStatement|UnaryExpression)$/.test(
    member.parent?.type ?? '',
  );
  const name = environment === 'import.meta.env' ? (lastName(member) ?? '') : '';
  return name === 'BASE_URL' || (isCondition && /^(?:DEV|PROD|SSR)$/.test(name));
}

/** After `const { env = process.env } = options`, reads of `env` are the caller's. */
function isChosenByCaller(syntax: Syntax, alias: Node): boolean {
  return scopesOf(syntax).variableOf(alias)?.identifier.parent?.type === 'AssignmentPattern';
}

function isBypass(read: Node, key: string): boolean {
  const user = wrapperOf(read).parent;
  if (key !== 'NODE_ENV' && key !== 'MODE') return /^(?:VITEST|JEST_WORKER_ID)$|(?:^|_)(?:SKIP|BYPASS)_/.test(key);
  return user?.type === 'BinaryExpression' && [user.left, user.right].some((side) => staticString(side) === 'test');
}

function* environmentReads(syntax: Syntax, text: string): Iterable<HiddenUse> {
  const scopes = scopesOf(syntax);
  const renamed = [
    ...syntax.nodes('ImportSpecifier').map(({ imported, local }) => nameOfNode(imported) === 'env' && local.name),
    ...syntax.nodes('Property').map(({ key, value }) => nameOfNode(key) === 'env' && nameOfNode(value)),
  ].filter(Boolean);
  const aliases = syntax
    .nodes('Identifier')
    .filter((node) => (/env/i.test(node.name) || renamed.includes(node.name)) && scopes.isReference(node));
  const members = syntax.nodes('MemberExpression').filter((node) => lastName(node) === 'env');
  for (const node of [...members, ...aliases]) {
    const path = globalPath(syntax, node) ?? '';
    const value = wrapperOf(node);
    const user = value.parent;
    if (!ENVIRONMENT.test(path) || isHandedOn(value, text) || isDefault(syntax, value)) continue;
    if (node.type === 'Identifier' && isChosenByCaller(syntax, node)) continue;
    const read = (at: Node, key: string | undefined): HiddenUse => ({
      ...spanOf(at),
      kind: 'environment',
      name: key === undefined ? path : `${path}.${key}`,
      isBypass: isBypass(at, key ?? ''),
    });
    if (user?.type === 'MemberExpression' && user.object === value) {
      const call = user.parent?.type === 'CallExpression' && path === 'Deno.env' ? user.parent : undefined;
      if (!isWritten(user) && !belongsToBundler(path, user) && !isDefault(syntax, wrapperOf(user)))
        yield call ? read(call, staticString(call.arguments[0])) : read(user, lastName(user));
    } else if (user?.type === 'VariableDeclarator' && user.id.type === 'ObjectPattern') {
      for (const each of user.id.properties)
        yield read(each, each.type === 'Property' ? nameOfNode(each.key) : undefined);
    } else if (!isLocalAlias(user)) {
      yield read(node, undefined);
    }
  }
}

/** Reads through `const env = process.env` are found where they happen. */
function isLocalAlias(user: Node | null | undefined): boolean {
  if (user?.type !== 'VariableDeclarator' || user.parent?.parent?.type === 'ExportNamedDeclaration') return false;
  return /env/i.test(nameOfNode(user.id) ?? '');
}

function writtenName(path: string | undefined, onGlobalObject: boolean): string | undefined {
  if (!path || PLATFORM_SETTER.test(path)) return undefined;
  return onGlobalObject ? `globalThis.${path}` : BUILT_IN_MEMBER.test(path) ? path : undefined;
}

function isGuarded(syntax: Syntax, text: string, target: Node, name: string): boolean {
  // The usual spelling of a client that is kept across hot reloads.
  if (text.startsWith('globalFor', target.start)) return true;
  const member = name.slice(name.lastIndexOf('.') + 1);
  const isFeatureTest = (condition: string): boolean => !name.startsWith('globalThis.') && condition.includes(member);
  return !!syntax.closest(target, (node) => {
    const condition = node.type === 'IfStatement' ? text.slice(node.test.start, node.test.end) : '';
    return isFeatureTest(condition) || /NODE_ENV|\bDEV\b|is(?:Dev|Test)|debug/i.test(condition);
  });
}

/** Module systems and bundlers declare these. */
const SUPPLIED = /^(?:exports|module|require|arguments|__webpack_\w+)$/;
const ASSIGNS_NAME = /(?:^|[;{)]|=>)[ \t]*([\w$]+)(?: (?:[-+*|&?]{0,2})=\s|\+\+|--)/gm;

/** Whether a name is assigned that no `let` or `var` plainly declares. */
function mayAssignGlobal(text: string): boolean {
  const assigned = [...text.matchAll(ASSIGNS_NAME)];
  if (assigned.length === 0) return false;
  const declared = new Set([...text.matchAll(/\b(?:let|var) ([\w$]+)/g)].map(([, name]) => name));
  return /\bdeclare (?:let|var|global)\b/.test(text) || assigned.some(([, name]) => !declared.has(name));
}

function* bareWrites(syntax: Syntax): Iterable<HiddenUse> {
  const targets = [
    ...syntax.nodes('AssignmentExpression').map(({ left }) => left),
    ...syntax.nodes('UpdateExpression').map(({ argument }) => argument),
  ];
  for (const target of targets) {
    if (target.type !== 'Identifier' || SUPPLIED.test(target.name) || scopesOf(syntax).variableOf(target)) continue;
    const name = writtenName(target.name, true);
    if (name !== undefined) yield { ...spanOf(target), kind: 'write', name };
  }
}

function* globalWrites(syntax: Syntax, text: string): Iterable<HiddenUse> {
  for (const node of syntax.nodes('MemberExpression').filter(isWritten)) {
    const path = globalPath(syntax, node);
    const isOwnGlobal =
      /^(?:globalThis|window|global)\.[_a-z]/.test(dottedName(node) ?? '') && !PLATFORM_OBJECT.test(path ?? '');
    const name = writtenName(path, isOwnGlobal || globalPath(syntax, node.object) === '');
    if (name !== undefined)
      yield { ...spanOf(node), kind: 'write', name, isGuarded: isGuarded(syntax, text, node, name) };
  }
  for (const { callee, arguments: values } of syntax.nodes('CallExpression')) {
    const [object, key] = values;
    const owner = object && DEFINES.test(globalPath(syntax, callee) ?? '') ? globalPath(syntax, object) : undefined;
    if (!object || owner === undefined) continue;
    const member = staticString(key) ?? '*';
    const name = writtenName(owner === '' ? member : `${owner}.${member}`, owner === '');
    if (name !== undefined)
      yield { ...spanOf(object), kind: 'write', name, isGuarded: isGuarded(syntax, text, object, name) };
  }
}

function isRequire(syntax: Syntax, callee: Node): boolean {
  if (callee.type !== 'Identifier') return false;
  if (!scopesOf(syntax).variableOf(callee)) return callee.name === 'require';
  const maker = makerOf(syntax, callee);
  return !!maker && lastName(maker.callee) === 'createRequire';
}

/** `./locales/${language}.json` picks data from a known folder, which bundlers and the checker follow. */
function picksData(source: Node): boolean {
  if (source.type !== 'TemplateLiteral' || !source.quasis[0]?.value.raw.startsWith('.')) return false;
  return /\.(?:json|css|svg|png|md|ya?ml|txt|po)(?:\?\w+)?$/.test(source.quasis.at(-1)?.value.raw ?? '');
}

function* computedImports(syntax: Syntax, text: string): Iterable<HiddenUse> {
  const required = syntax.nodes('CallExpression').filter(({ callee }) => isRequire(syntax, callee));
  const loads = [
    ...syntax.nodes('ImportExpression').map(({ source }) => ({ verb: 'import', source })),
    ...required.map((call) => ({ verb: 'require', source: call.arguments[0] })),
  ];
  for (const { verb, source } of loads) {
    if (!source || staticString(source) !== undefined || picksData(source)) continue;
    const value = constantValueOf(syntax, source);
    const constant = value?.type === 'Literal' ? text.slice(value.start, value.end) : undefined;
    const name = `${verb}(${excerpt(text.slice(source.start, source.end))})`;
    yield { ...spanOf(source), kind: 'import', name, constant };
  }
}

const readsEnvironment = (text: string): boolean => text.includes('env') && READS_ENVIRONMENT.test(text);

const mayWrite = (text: string): boolean =>
  /\bprototype\b/.test(text) ||
  MAY_WRITE_BUILT_IN.test(text) ||
  (/window|global|self/.test(text) && MAY_WRITE_GLOBAL.test(text));

export const hiddenUsesFact = authoredFact<HiddenUse>(
  'hidden-uses',
  { test: (text) => readsEnvironment(text) || mayWrite(text) || MAY_COMPUTE.test(text) || mayAssignGlobal(text) },
  (syntax, { text, path }) => [
    ...(readsEnvironment(text) ? environmentReads(syntax, text) : []),
    ...globalWrites(syntax, text),
    // A component's compiler declares names of its own.
    ...(isComponentFile(path) ? [] : bareWrites(syntax)),
    ...computedImports(syntax, text),
  ],
);
