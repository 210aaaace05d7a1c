import { editText } from '../../engine/index.js';
import { byHand, type CommitCheck } from './hook-managers.js';
import { JsonText } from './json-edit.js';
import type { Target } from './target.js';

/** The steps of a command line with ours in front, or with none of ours. An earlier install may have spelled it otherwise. */
function withStep(line: string, { command, root }: CommitCheck, isWanted: boolean): string {
  const isOwn = (step: string): boolean =>
    /^node .*harness-verify.* check --staged.* \|\| exit \$\?$/.test(step) &&
    (/ --root "(.*)"/.exec(step)?.[1] ?? '') === root;
  const own = `${command} || exit $?`;
  const steps = line === '' ? [] : line.split('; ');
  if (isWanted && steps.includes(own)) return line;
  return [...(isWanted ? [own] : []), ...steps.filter((step) => !isOwn(step))].join('; ');
}

/** For a tool that writes git's hook from one command line in JSON. */
export function jsonCommandTarget(file: string, path: readonly string[], check: CommitCheck): Omit<Target, 'purpose'> {
  const edited = (text: string, isWanted: boolean): string => {
    const json = new JsonText(file, text);
    const stored = json.get(path);
    const before = typeof stored === 'string' ? stored : '';
    const value = withStep(before, check, isWanted);
    if (value === before) return text;
    if (value !== '') return editText(json.text, 'json', { path, value });
    json.remove(path);
    return json.text;
  };
  return { file, add: (text = '') => edited(text, true), remove: (text) => edited(text, false) };
}

const ENTRY = /^(?![ \t]*(?:\/\/|\*))(.*?(['"])pre-commit\2\s*:\s*)(['"`])((?:\\.|(?!\3|\$\{)[^\\\n])*)\3(?=\s*[,}])/m;
const EXPORTED_OBJECT = /^(?:module\.exports\s*=|export default)\s*\{/m;

/** The same in a script. Only a plain string is edited, and the script is never run. */
export function scriptCommandTarget(file: string, check: CommitCheck): Omit<Target, 'purpose'> {
  const added = `\n  'pre-commit': ${JSON.stringify(withStep('', check, true))},`;
  const edited = (text: string, isWanted: boolean): string =>
    text.replace(ENTRY, (_, head: string, __, quote: string, written: string) => {
      const spell = (line: string): string => line.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`);
      const steps = written.split('; ');
      const read = steps.map((step) => step.replace(/\\(["'`\\])/g, '$1'));
      const result = withStep(read.join('; '), check, isWanted).split('; ');
      return head + quote + result.map((step) => steps[read.indexOf(step)] ?? spell(step)).join('; ') + quote;
    });
  return {
    file,
    add(text = '') {
      if (ENTRY.test(text)) return edited(text, true);
      if (/pre-commit['"]\s*:/.test(text) || !EXPORTED_OBJECT.test(text))
        throw byHand(file, 'does not hold its pre-commit command as a plain string', check);
      return text.replace(EXPORTED_OBJECT, (opening) => opening + added);
    },
    remove: (text) => (text.includes(added) ? text.replace(added, '') : edited(text, false)),
  };
}
