import { folderOf, nameOf, toRecord, unique, type Project } from '../../packages/engine/index.js';

interface ScriptCall {
  name: string;
  /** The offset of the name in the command text. */
  at: number;
}

const COMMAND = /(?<=^|[;&|($>]|\w=\S{0,80} )[ \t]{0,40}(npm|pnpm|yarn|bun)((?:[ \t\u00a0]+[^\s;&|#)`]+)+)/gm;
const FLAG_WITH_VALUE = /^(?:-[CFw]|--(?:prefix|dir|cwd|filter|workspace|loglevel))$/;
const NPM_SHORTHANDS = /^(?:test|start|stop)$/;
const USUAL_SCRIPT = /:|^(?:test|start|build|dev|lint|format|check|typecheck|clean|preview|watch|e2e)$/;
const BUILT_IN = new Set(
  `add approve-builds audit autoclean bin cache ci config constraints create dedupe deploy dlx doctor env exec explain
  fetch global help i import info init install licenses link list ln login logout ls node npm outdated pack patch
  patch-commit plugin prune publish rb rebuild remove rm root search self-update set setup store un uninstall unlink
  unplug up update upgrade upgrade-interactive version view why workspaces x`.split(/\s+/),
);
/** Commands whose name is no part of their package's. */
const OTHER_BINARIES = /^(?:tsc|tsgo|run-[ps]|ncu|sb|depcruise|attw)$/;

interface Declared {
  scripts: string[];
  dependencies: string[];
}

/** Of every package, as a page often says in prose which folder a command is for. */
export function declaredIn(project: Project): Declared {
  const { manifests } = project.resolver;
  const own = project.files().filter((file) => nameOf(file) === 'package.json');
  const all = [...manifests.above(''), ...own.flatMap((file) => manifests.at(folderOf(file)) ?? [])];
  return {
    scripts: unique(all.flatMap(({ json }) => Object.keys(toRecord(json.scripts)))),
    dependencies: unique(all.flatMap(({ dependencies }) => [...dependencies.keys()])),
  };
}

/** pnpm, Yarn and Bun also run the binary of a dependency by its name. */
function mayBeBinary(name: string, { dependencies }: Declared): boolean {
  if (USUAL_SCRIPT.test(name)) return false;
  const [firstWord = name] = name.split('-');
  const stem = USUAL_SCRIPT.test(firstWord) ? name : firstWord;
  return OTHER_BINARIES.test(name) || /\.\w+$/.test(name) || dependencies.some((each) => each.includes(stem));
}

function scriptOf(manager: string, rest: string, declared: Declared): RegExpExecArray | undefined {
  if (rest.includes('--if-present')) return undefined;
  const all = [...rest.matchAll(/\S+/g)];
  const takesValue = (flag = ''): boolean => FLAG_WITH_VALUE.test(flag) && !(manager === 'pnpm' && flag === '-w');
  const words = all.filter(([word], at) => !word.startsWith('-') && !takesValue(all[at - 1]?.[0]));
  const [verb, next] = manager === 'yarn' && words[0]?.[0] === 'workspace' ? words.slice(2) : words;
  if (!verb) return undefined;
  if (/^run(?:-script)?$/.test(verb[0])) {
    const runsBinaries = manager === 'yarn' || manager === 'bun';
    return next && runsBinaries && mayBeBinary(next[0], declared) ? undefined : next;
  }
  if (manager === 'npm') return NPM_SHORTHANDS.test(verb[0]) ? verb : undefined;
  return manager === 'bun' || BUILT_IN.has(verb[0]) || mayBeBinary(verb[0], declared) ? undefined : verb;
}

/** The scripts that some commands run and that no package.json has. */
export function* deadScripts(project: Project, commands: string): Iterable<ScriptCall> {
  for (const { 0: whole, 1: manager = '', 2: rest = '', index } of commands.matchAll(COMMAND)) {
    const declared = project.memo(declaredIn);
    const word = scriptOf(manager, rest, declared);
    const name = word?.[0].replace(/^["']|["']$/g, '') ?? '';
    const isName = /^[a-z](?:[\w:./-]*\w)?$/.test(name);
    const hasDefault = name === 'start' && project.has('server.js');
    if (!word || !isName || hasDefault || declared.scripts.includes(name)) continue;
    yield { name, at: index + whole.length - rest.length + word.index + word[0].indexOf(name) };
  }
}
