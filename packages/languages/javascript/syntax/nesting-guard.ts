import type * as ChildProcess from 'node:child_process';
import type * as WorkerThreads from 'node:worker_threads';
import { libraryPath, LIMITS, loadLibrary } from '../../../engine/index.js';

const OPENS = 1;
const CLOSES = 2;
const ENDS_ITEM = 3;
const CHAINS = 4;

const ROLES = new Uint8Array(128);
for (const [characters, role] of [
  ['([{', OPENS],
  [')]}', CLOSES],
  [',;', ENDS_ITEM],
  ['+-*/%.?:!=<&|^~`@', CHAINS],
] as const) {
  for (const character of characters) ROLES[character.charCodeAt(0)] = role;
}

/** What nests without a bracket or an operator, and goes on past a semicolon or a comma. */
const NESTING_ACROSS_ITEMS = /\b(?:else|do)\s|<\w+,/g;
const OPERATOR_WORDS = /\b(?:new|typeof|keyof|void|await|yield|delete|as|in|instanceof|satisfies|extends)\s/g;

const QUOTED = /\\.|"[^"\n]*"|'[^'\n]*'|`[^`]*`|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** A ruler such as "// =====". With no quote, bracket or further slash, it is inert wherever it stands. */
const RULER = /^[ \t]*\/\/[-=*~+\w \t]*$/gm;

export function mayNestDeeply(code: string): boolean {
  return looksDeep(code) && looksDeep(code.replace(RULER, ''));
}

function looksDeep(code: string): boolean {
  if (code.length < 2 * LIMITS.nesting) return false;
  const { isDeep, opened } = estimate(code);
  if (isDeep) return true;
  const countOf = (words: RegExp): number => (code.length > 3 * LIMITS.nesting ? (code.match(words)?.length ?? 0) : 0);
  const acrossItems = countOf(NESTING_ACROSS_ITEMS);
  if (acrossItems > LIMITS.nesting) return true;
  // A bracket in a string could be taken to close a real one. Where there are enough for that to matter, look again.
  if (acrossItems + countOf(OPERATOR_WORDS) <= LIMITS.nesting)
    return opened > LIMITS.nesting && estimate(code.replace(QUOTED, '')).isDeep;
  // A long test file has thousands of these words, each in a statement of its own.
  const asOperators = code.replace(OPERATOR_WORDS, '!');
  return [asOperators, asOperators.replace(QUOTED, '')].some((text) => estimate(text, acrossItems).isDeep);
}

/** A cheap measure that errs high: open brackets, plus the operators chained inside each of them. */
function estimate(code: string, depthAround = 0): { isDeep: boolean; opened: number } {
  let opened = 0;
  const outer: number[] = [];
  let base = depthAround;
  let depth = base;
  for (let at = 0; at < code.length; at++) {
    const character = code.charCodeAt(at);
    const role = character < 128 ? ROLES[character] : 0;
    if (role === 0) continue;
    if (role === ENDS_ITEM) depth = base;
    else if (role === CLOSES) {
      depth = base;
      base = outer.pop() ?? depthAround;
    } else if (++depth > LIMITS.nesting) return { isDeep: true, opened };
    else if (role === OPENS) {
      opened++;
      outer.push(base);
      base = depth;
    }
  }
  return { isDeep: false, opened };
}

// A worker's stack is the smallest that the parser meets, so the trial runs in one with less still.
const TRIAL = `
const { Worker } = require('node:worker_threads');
const workerData = { code: require('node:fs').readFileSync(0, 'utf8'), parser: process.argv[1], languages: process.argv.slice(2) };
new Worker(\`
  const { code, parser, languages } = require('node:worker_threads').workerData;
  for (const lang of languages) if (require(parser).parseSync('file', code, { lang }).errors.length === 0) break;
\`, { eval: true, workerData, resourceLimits: { stackSizeMb: Number(process.env.STACK_MB) } });
`;

/** The native parser recurses and takes the process down when its stack ends, so text that may nest deeply is tried in a child. */
export function wouldOverflowParser(code: string, languages: readonly string[]): boolean {
  const { spawnSync } = loadLibrary<typeof ChildProcess>('node:child_process');
  const { resourceLimits } = loadLibrary<typeof WorkerThreads>('node:worker_threads');
  const stack = Math.min(resourceLimits.stackSizeMb ?? Infinity, process.platform === 'win32' ? 1 : 4) * 0.75;
  const trial = spawnSync(process.execPath, ['-e', TRIAL, libraryPath('oxc-parser'), ...languages], {
    input: code,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: { ...process.env, STACK_MB: String(stack) },
    timeout: 20_000,
  });
  return trial.status !== 0;
}
