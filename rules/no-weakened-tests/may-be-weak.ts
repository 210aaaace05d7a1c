import { remember } from '../../packages/engine/index.js';

const NAMES_RUNNER = /(?<![.\w$])[fx]?(?:it|test|specify|describe|suite|context)\b/;
const MAY_BE_MARKED =
  /\b(?:only|skip|fixme|todo|skipIf|runIf)['"]?\s*[(.:`\]<]|\b[fx](?:it|test|specify|describe|suite|context)\b|\b(?:it|test) as\b|\.extend\b|['"](?:ava|node:test)['"]/;
const DECLARES_TEST = /(?<![.\w$])(?:it|test|specify)\s*(?:[(<[]|\.\s*\w+\s*[.(`<])/g;
const ASSERTS =
  /^[ \t]+(?:(?:await |return )?expect\([^]*?\)\s*\.(?:(?:not|rejects|resolves)\s*\.)*to\w*[(.<]|\.expect\(|await screen\.find(?:All)?By(?:Role|Text|TestId)\()/m;

/** An assertion on a literal or on what may be one, one that repeats its subject, and code that can drop an assertion. */
const MAY_BE_IDLE =
  /\bexpect\(\s*(?:['"`\d]|(?:true|false|null|undefined)\b)|\bexpect\((.{1,120}?)\)\s*\.[\w.]+\(\s*\1\s*\)|\bconst (\w+) = (?:true|false|\d+|['"][^\n]*['"]);?\s[^]{0,300}?\bexpect\(\2\)|OrEqual\(0\)|\|\| true\b|\bexpect\(.* \|\| |\bconst expected\w* = (?:await )?[\w.]+\(|\bof \[\]|\bconst \w+ = \w+;?$|^[ \t]*expect\([^;]{0,400}?\.re(?:solves|jects)\b|\/\/\s*(?:await )?(?:expect|assert|it|test)[.(]|^[ \t]*expect\((?!.*\.to).*\);$|\)\.to[A-Z]\w*;?$|\bcatch\b|\breturn\s*(?:[;}]|$)|\bif \((?:true|false|\d)\)/m;

const closings = new Map<number, RegExp>();

/** The text of a test that starts a line, up to the next line that is indented no further. */
function bodyAt(text: string, start: number): string | undefined {
  const indent = text.slice(text.lastIndexOf('\n', start) + 1, start);
  if (indent.trim() !== '') return undefined;
  const closing = remember(
    closings,
    indent.length,
    (width) => new RegExp(String.raw`\n[ \t]{0,${width}}(?!\]\)\(|[ \t\r\n])`, 'g'),
  );
  closing.lastIndex = start;
  return text.slice(start, closing.exec(text)?.index);
}

function plainlyAsserts(body: string | undefined): boolean {
  const assertion = body === undefined ? null : ASSERTS.exec(body);
  const before = assertion?.input.slice(0, assertion.index) ?? '';
  if (/^\s*(?:if|return)\b/m.test(before)) return false;
  return !!assertion && before.lastIndexOf('/*') <= before.lastIndexOf('*/') && before.split('`').length % 2 === 1;
}

const STUBS_ITS_SUBJECT = /(\w+)['"]?\)?\s*\.mock(?:Return|Resolved)Value[^]{0,600}?\b\1\(/;

/** The names through which a test plainly reaches other code: its imports, and the variables that hooks fill. */
function outsideNames(text: string): Set<string> {
  const declared = text.match(/^import [^;'"]+|^[ \t]{0,4}let [\w$]+/gm) ?? [];
  const names = declared.join(' ').match(/[\w$]+/g) ?? [];
  return new Set(names.filter((name) => !/^(?:expect|assert|vi|jest)$/.test(name)));
}

/** Spares most test files a parse: those with no mark, in which each test plainly has a line that asserts. */
export function mayBeWeak(text: string): boolean {
  if (!NAMES_RUNNER.test(text)) return false;
  if (MAY_BE_MARKED.test(text) || MAY_BE_IDLE.test(text)) return true;
  const outside = outsideNames(text);
  for (const { index } of text.matchAll(DECLARES_TEST)) {
    const body = bodyAt(text, index) ?? '';
    if (!plainlyAsserts(body) || STUBS_ITS_SUBJECT.test(body)) return true;
    const code = body.slice(body.indexOf('\n'));
    if (!code.match(/(?<![.\w$'"])[\w$]+(?=[.(<])/g)?.some((word) => outside.has(word))) return true;
  }
  return false;
}
