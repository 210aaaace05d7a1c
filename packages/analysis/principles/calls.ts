import { dottedName, nameOfNode, qualifiedName, unwrap, type Node, type Syntax } from '../../languages/index.js';

/** A variable that a file gives one of these names is something else than the banned global. */
const GLOBAL =
  /^(?:fetch|eval|alert|confirm|prompt|open|require|console|process|window|document|location|history|navigator|crypto|performance|(?:local|session)Storage|(?:set|clear)(?:Timeout|Interval|Immediate)|parse(?:Int|Float)|Date|Math|JSON|Object|Array|Promise|Function|Error|RegExp|Buffer|URL|XMLHttpRequest|WebSocket)(?:\.|$)/;

export interface CallPattern {
  onlyNew: boolean;
  name: RegExp;
  /** A word without which a file cannot hold the call. */
  word: string;
}

function bare(written: string): string {
  return written
    .trim()
    .replace(/\(\s*\)$/, '')
    .replace(/^new\s+/, '')
    .replace(/^(?:node:|(?:globalThis|window|global)\.)/, '')
    .replace(/^(?:\\|\$(?=\w+->))/, '')
    .replace(/::|->|\\/g, '.')
    .replace(/^\./, '*.');
}

export function callMistake(written: string): string | undefined {
  if (!/^[\p{L}\d_$@/*-]+(?:\.[\p{L}\d_$*/-]+)*$/u.test(bare(written))) {
    return `"${written}" is not the name of a call, such as "Date.now", "new Date" or "*.query". To match arguments, ban a selector`;
  }
  return written.split('*').length > 4 ? 'a call may have at most three wildcards' : undefined;
}

export function compileCall(written: string): CallPattern {
  const name = bare(written);
  const source = name.replace(/[.$]/g, '\\$&').replaceAll('*', '.*');
  return {
    onlyNew: /^\s*new\s/.test(written),
    name: new RegExp(`^${source}$`),
    word: name.match(/[^.*]+/g)?.at(-1) ?? '',
  };
}

/** Whether one pattern matches every call that another does. */
export function coversCall(wider: string, narrower: string): boolean {
  return matchesCall(compileCall(wider), [bare(narrower)], compileCall(narrower).onlyNew);
}

/** `names` are all that the callee goes by. */
export function matchesCall({ onlyNew, name }: CallPattern, names: readonly string[], isNew = false): boolean {
  return (!onlyNew || isNew) && names.some((each) => name.test(each));
}

/** Every name that a callee goes by: as written, and as what it stands for. */
function namesOf(syntax: Syntax, callee: Node): string[] {
  const written = dottedName(callee);
  const meant = qualifiedName(syntax, callee);
  if (!meant) {
    const member = unwrap(callee);
    return member.type === 'MemberExpression' ? [`….${nameOfNode(member.property)}`] : [];
  }
  const { origin, module = '', path } = meant;
  if (origin === 'global') return [path];
  if (origin === 'import') {
    const roots = [module, module.replace(/\/promises$/, '')];
    return [...roots.map((root) => (path === '' ? root : `${root}.${path}`)), path, written ?? path];
  }
  return [path, written ?? path].flatMap((name) => (GLOBAL.test(name) ? [] : [name, name.replace(/^this\./, '')]));
}

/** The callees of a file that match a pattern, each with its index. */
export function* bannedCalls(
  syntax: Syntax,
  patterns: readonly CallPattern[],
): Iterable<[callee: Node, index: number]> {
  if (patterns.length === 0) return;
  const calls = [
    ...syntax.nodes('CallExpression'),
    ...syntax.nodes('NewExpression'),
    ...syntax.nodes('TaggedTemplateExpression'),
  ];
  for (const call of calls) {
    const callee = call.type === 'TaggedTemplateExpression' ? call.tag : call.callee;
    const names = namesOf(syntax, callee).flatMap((name) => [name, name.replace(/\.(?:call|apply|bind)$/, '')]);
    const index = patterns.findIndex((pattern) => matchesCall(pattern, names, call.type === 'NewExpression'));
    if (index >= 0) yield [callee, index];
  }
}
