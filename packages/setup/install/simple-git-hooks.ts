import { DiskView, editText, nameOf } from '../../engine/index.js';
import type { CommitCheck } from './hook-managers.js';
import { JsonText } from './json-edit.js';
import type { Target } from './target.js';

const TOOL = 'simple-git-hooks';

export const SIMPLE_GIT_HOOKS_FILES = [`.${TOOL}.json`, `${TOOL}.json`, 'package.json'];

/** That tool writes git's own hook anew at every install, so the check has to stand in its settings. */
export function simpleGitHooksTargets(root: string, file: string, { command }: CommitCheck): Target[] {
  const isManifest = nameOf(file) === 'package.json';
  if (isManifest && !new RegExp(`"${TOOL}"\\s*:\\s*\\{`).test(new DiskView(root).read(file) ?? '')) return [];
  const path = isManifest ? [TOOL, 'pre-commit'] : ['pre-commit'];
  const own = `${command} || exit $?`;
  // An earlier install may have named another script.
  const isOwn = (step: string): boolean => step.replace(/^node "[^"]*"/, '') === own.replace(/^node "[^"]*"/, '');
  const edited = (text: string, added: readonly string[]): string => {
    const json = new JsonText(file, text);
    const before = json.get(path);
    const steps = typeof before === 'string' ? before.split('; ') : [];
    if (added.length === 0 ? !steps.some(isOwn) : steps.includes(own)) return text;
    const value = [...added, ...steps.filter((step) => !isOwn(step))].join('; ');
    if (value !== '') return editText(json.text, 'json', { path, value });
    json.remove(path);
    return json.text;
  };
  return [
    {
      file,
      purpose: `a check before each commit, through ${TOOL}`,
      note: `Run \`npx ${TOOL}\`, so that git gets the new hook.`,
      add: (text = '') => edited(text, [own]),
      remove: (text) => edited(text, []),
    },
  ];
}
