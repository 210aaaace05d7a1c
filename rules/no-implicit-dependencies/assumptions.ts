import { authoredFact, excerpt, lastName, spanOf, wrapperOf, type Span } from '../../packages/analysis/index.js';
import { nameOfNode, staticString, type Node, type Syntax } from '../../packages/languages/index.js';
import { globalPath, isWritten } from './hidden-uses.js';

/** Something that the code takes to be there: a global that another file has set, or a folder of one person's machine. */
export interface Assumption extends Span {
  kind: 'global' | 'path';
  name: string;
}

const HOME = /^(?:\/(?:home|Users)\/|[A-Z]:[\\/]+Users[\\/]+)([\w.-]+)[\\/]./;
/** The accounts of images and hosts are the same on every machine. */
const COMMON_ACCOUNT =
  /^(?:user(?:name)?|node|app(?:user)?|runner|ubuntu|linuxbrew|shared|public|default|sandbox|agent|daytona|coder|vscode|site|web_user|pyodide|ec2-user|pwuser)$/i;
const TAKES_PATH =
  /^(?:join|resolve|open|require|exists|mkdir|readdir|stat|spawn|exec)$|^(?:read|write|load)|(?:File|Sync|Stream)$/;
const NAMES_NO_FILE = /placeholder|example|sample|demo|mock|route|url|href|api/i;
const HOLDS_PATH = /(?:path|dir(?:ectory)?|file|folder|root|cwd|home)$/i;

/** A route or a placeholder can be spelled the same way, so the text must be used as a path. */
function isUsedAsPath(value: Node): boolean {
  const user = wrapperOf(value).parent;
  if (user?.type === 'LogicalExpression' || user?.type === 'BinaryExpression') return isUsedAsPath(user);
  if (user?.type === 'CallExpression') return TAKES_PATH.test(lastName(user.callee) ?? '');
  const holder =
    user?.type === 'AssignmentPattern' ? user.left : user?.type === 'VariableDeclarator' ? user.id : undefined;
  const name = nameOfNode(holder) ?? '';
  return !!holder && !NAMES_NO_FILE.test(name) && (HOLDS_PATH.test(name) || /\.\w+$/.test(staticString(value) ?? ''));
}

function* homePaths(syntax: Syntax): Iterable<Assumption> {
  for (const node of [...syntax.nodes('Literal'), ...syntax.nodes('TemplateLiteral')]) {
    const value = node.type === 'Literal' ? node.value : node.quasis[0]?.value.cooked;
    const account = typeof value === 'string' ? HOME.exec(value)?.[1] : undefined;
    if (account !== undefined && !COMMON_ACCOUNT.test(account) && isUsedAsPath(node))
      yield { ...spanOf(node), kind: 'path', name: excerpt(String(value)) };
  }
}

/** Tools and hosts inject names in capitals, and a program's own are in small letters after underscores. */
const AD_HOC = /^__?[a-z]\w*$/;
const INJECTED = /^_+(?:dirname|filename|webpack|next|nuxt|vite|coverage|paq|gaq|hsq|mtm)/;
const OWN_CONSTANT = /^__(?!REDUX|REACT|VUE|NEXT|NUXT|TAURI|SENTRY|APOLLO|DEV_)[A-Z]\w*$/;

const OF_THE_PLATFORM =
  /^(?:webkit|moz|ms|on|dataLayer|electron|visualViewport|trustedTypes|speech|document|cookie|launch)/;

/** A part of the platform that its types lack is called, or is tested for first. */
function isTakenForGranted(member: Node, name: string): boolean {
  const user = wrapperOf(member).parent;
  const isUsed =
    user?.type === 'MemberExpression' ? !user.optional : /^(?:Return|VariableDecl|Template)/.test(user?.type ?? '');
  return isUsed && /^[a-z]+[A-Z][a-z]/.test(name) && !OF_THE_PLATFORM.test(name);
}

function* globalReads(syntax: Syntax): Iterable<Assumption> {
  const members = syntax.nodes('MemberExpression').filter(({ object }) => globalPath(syntax, object) === '');
  const written = new Set(members.filter(isWritten).map(lastName));
  for (const member of members) {
    const name = lastName(member) ?? '';
    const isCast = member.object.type === 'TSAsExpression';
    const isOwn = AD_HOC.test(name) || (isCast && (OWN_CONSTANT.test(name) || isTakenForGranted(member, name)));
    if (isOwn && !INJECTED.test(name) && !written.has(name))
      yield { ...spanOf(member), kind: 'global', name: `globalThis.${name}` };
  }
}

const MAY_HAVE_HOME = /['"`](?:\/home\/|\/Users\/|[A-Z]:[\\/]+Users)/;
const MAY_READ_GLOBAL = /\b(?:window|globalThis|global|self)(?: as\b|\??\._|\[['"]_)/;

export const assumptionsFact = authoredFact<Assumption>(
  'assumptions',
  { test: (text) => MAY_HAVE_HOME.test(text) || MAY_READ_GLOBAL.test(text) },
  (syntax) => [...homePaths(syntax), ...globalReads(syntax)],
);
