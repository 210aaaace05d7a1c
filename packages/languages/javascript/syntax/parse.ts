import type { Parsed } from '../../../engine/index.js';
import { BINARY, looksBinary } from '../../common/binary.js';
import { isComponentFile } from '../file-kinds.js';
import { splitComponent } from './component-file.js';
import { mayExhaustMemory } from './memory-guard.js';
import { mayNestDeeply, wouldOverflowParser } from './nesting-guard.js';
import { oxc, parseWithOxc, type ParseResult } from './oxc.js';
import { Syntax } from './syntax.js';
import type * as Oxc from 'oxc-parser';

type Dialect = 'jsx' | 'ts' | 'tsx' | 'dts';

/** The likely dialect first. Plain JavaScript often holds JSX, and sometimes Flow types that read as TypeScript. */
function dialectsOf(path: string): Dialect[] {
  if (/\.d\.[cm]?ts$/.test(path)) return ['dts', 'ts'];
  if (/\.[cm]?ts$/.test(path) || isComponentFile(path)) return ['ts', 'tsx'];
  return path.endsWith('.tsx') ? ['tsx'] : ['jsx', 'tsx'];
}

/** Parses a script, or the scripts of a component file with their offsets kept. Never throws on bad text. */
export function parseSource(path: string, text: string, onDeepText?: () => void): Parsed<Syntax> {
  if (looksBinary(text)) return { trouble: BINARY };
  const code = isComponentFile(path) ? splitComponent(path, text).code : text;
  if (mayExhaustMemory(code))
    return { trouble: { kind: 'memory', message: 'it is too large to parse within the limit on memory', offset: 0 } };
  const dialects = dialectsOf(path);
  const isDeep = mayNestDeeply(code);
  if (isDeep) onDeepText?.();
  if (isDeep && wouldOverflowParser(code, dialects)) {
    return { trouble: { kind: 'nesting', message: 'it is nested too deeply to parse', offset: 0 } };
  }
  let firstError: Oxc.OxcError | undefined;
  for (const lang of dialects) {
    const result = parseWithOxc(path, code, { lang, sourceType: 'unambiguous', astType: 'ts', preserveParens: false });
    if (result.errors.length === 0 || hasRecovered(result)) {
      return { tree: new Syntax(result.program, result.comments, oxc().visitorKeys) };
    }
    firstError ??= result.errors[0];
  }
  // The parser gives no place for this, and calls the file binary.
  const stray = firstError?.labels.length === 0 ? code.search(/[\uFFFD\p{Surrogate}]/u) : -1;
  const message = `it has a syntax error (${stray < 0 ? firstError?.message : 'a byte that is not UTF-8'})`;
  return {
    trouble: {
      kind: 'syntax',
      message,
      offset: Math.min(firstError?.labels[0]?.start ?? Math.max(stray, 0), text.length),
    },
  };
}

/** After most errors the parser gives up and leaves the tree empty or cut short; after some it reads on. */
function hasRecovered({ errors, program }: ParseResult): boolean {
  const end = program.body.at(-1)?.end ?? 0;
  return errors.every(({ labels }) => (labels[0]?.start ?? end) < end);
}
