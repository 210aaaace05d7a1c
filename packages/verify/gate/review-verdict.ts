import { isRecord } from '../../engine/index.js';

export interface ReviewFinding {
  file: string | null;
  line: number | null;
  message: string;
}

/** The end of the answer that is searched. A verdict comes last. */
const SEARCHED = 200_000;
const MOST_FALSE_STARTS = 200;
const APPROVAL =
  /^\W*(?:(?:verdict|result)\W+)?(?:pass(?:ed)?|ok|lgtm|approved?|no (?:findings|issues|problems)(?: found)?)\W*$/i;

/**
 * The findings in a reviewer's answer, or undefined when it gives no verdict. A model's command line exits 0 whatever
 * the model said, so prose that cannot be read as approval must not pass.
 */
export function readVerdict(answer: string, input: string): ReviewFinding[] | undefined {
  if (answer.trim() === '') return [];
  const own = answer.replaceAll('\r\n', '\n').replace(input.replaceAll('\r\n', '\n').trim(), '').trim();
  const findings = findingsIn(own.slice(-SEARCHED));
  if (findings) return findings.map(toFinding);
  return APPROVAL.test(own.slice(own.lastIndexOf('\n') + 1)) ? [] : undefined;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The last list of findings, in prose, in a code fence, or in the JSON that a command line wraps the answer in. */
function findingsIn(text: string): unknown[] | undefined {
  const whole = parsed(text);
  const isBareList =
    Array.isArray(whole) && whole.every((item) => !isRecord(item) || ('message' in item && !('type' in item)));
  if (isBareList) return whole as unknown[];
  // A reviewer that goes file by file prints a verdict a line, and the last does not overrule the others.
  const verdicts = text.match(/^\{.*/gm)?.map(parsed) ?? [];
  if (verdicts.length > 1 && verdicts.every(isVerdict)) {
    const all = verdicts.flatMap(({ findings }) => findings);
    if (all.length > 0) return all;
  }
  const values = whole === undefined ? objectsIn(text) : [whole];
  return values.map((value) => findingsBelow(value, 0)).findLast(Boolean);
}

function isVerdict(value: unknown): value is { findings: unknown[] } {
  return isRecord(value) && Array.isArray(value.findings);
}

function findingsBelow(value: unknown, depth: number): unknown[] | undefined {
  if (isVerdict(value)) return value.findings;
  if (typeof value === 'string') return value.includes('"findings"') ? findingsIn(value) : undefined;
  if (typeof value !== 'object' || value === null || depth > 8) return undefined;
  return Object.values(value)
    .map((inner) => findingsBelow(inner, depth + 1))
    .findLast(Boolean);
}

/** Each JSON object that stands in the text, outermost only. */
function objectsIn(text: string): unknown[] {
  const objects: unknown[] = [];
  const starts = /\{\s*"/g;
  let failures = 0;
  for (let start = starts.exec(text); start; start = starts.exec(text)) {
    const end = endOfObject(text, start.index);
    const value = parsed(text.slice(start.index, end));
    if (value !== undefined) {
      objects.push(value);
      starts.lastIndex = end;
    } else if (++failures > MOST_FALSE_STARTS || text.startsWith('"findings"', starts.lastIndex - 1)) {
      // What stood before a verdict that cannot be read is not the verdict.
      objects.length = 0;
      if (failures > MOST_FALSE_STARTS) break;
    }
  }
  return objects;
}

function endOfObject(text: string, start: number): number {
  let depth = 0;
  for (const token of text.slice(start).matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    if (token[0] === '{') depth++;
    else if (token[0] === '}' && --depth === 0) return start + token.index + 1;
  }
  return start;
}

function toFinding(value: unknown): ReviewFinding {
  if (!isRecord(value)) return { file: null, line: null, message: String(value) };
  const { file, line, message } = value;
  return {
    file: typeof file === 'string' ? file : null,
    line: Number(line) > 0 ? Number(line) : null,
    message: typeof message === 'string' ? message : JSON.stringify(value),
  };
}
