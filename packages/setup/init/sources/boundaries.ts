import picomatch from 'picomatch/posix.js';
import {
  folderOf,
  isRecord,
  isWithin,
  relativePath,
  remember,
  toArray,
  toProjectPath,
  type Project,
} from '../../../engine/index.js';
import { below } from '../patterns.js';
import { textsIn } from '../read/lint-configs.js';
import type { LintRuleUse } from '../read/lint-rules.js';
import { entryPointSettings } from './boundaries-entries.js';
import { convertExternal } from './boundaries-external.js';
import { policyOf } from './boundaries-policy.js';
import type { Element, ElementKind } from './element-model.js';
import { elementSettings } from './elements.js';
import { lintSource } from './lint-source.js';
import { atLevel, carried, Inexact, left, TESTS_ARE_FREE, type ConvertedRule } from './rule-source.js';

/** Each of these is a group of the matcher, and takes the next name of `capture`. */
const WILDCARDS = /[!@+?*]?\([^)]*\)|\*\*|\*|\{[^}]*\}/g;

/** Sorts files as the plugin does: it tries ever longer ends of a path, so the innermost element wins. */
function elementFinder(project: Project, use: LintRuleUse): (file: string) => Element | undefined {
  const setting = (key: string): unknown => use.settings[`boundaries/${key}`];
  const [rootPath] = textsIn(setting('root-path'));
  const root = rootPath?.startsWith('/') ? toProjectPath(project.root, rootPath) : folderOf(use.file);
  const rules = JSON.stringify(use.options);
  const descriptors = toArray(setting('elements'))
    .filter(isRecord)
    .flatMap(({ type, pattern, mode, capture, basePattern, baseCapture, partialMatch }) =>
      textsIn(pattern)
        .filter(Boolean)
        .map((written) => {
          const isFile = partialMatch !== false && (mode === 'file' || mode === 'full');
          const base = textsIn(basePattern)
            .map((each) => `${each}/**/`)
            .join('');
          const own = written.replace(/^\.\//, '').replace(/\/$/, '');
          const baseNames = [...base.matchAll(WILDCARDS)].map((_, at) => textsIn(baseCapture)[at] ?? '');
          const glob = base + own;
          const regex = picomatch.makeRe(isFile ? glob : `${glob}/**/*`, { capture: true, dot: true });
          return {
            type: String(type),
            glob,
            regex,
            isFile,
            isWhole: mode === 'full' || partialMatch === false || base !== '',
            names: [...baseNames, ...textsIn(capture)],
          };
        }),
    );
  if (descriptors.length === 0) throw new Inexact('no "boundaries/elements" setting was found');
  const [included, ignored] = ['include', 'ignore'].map((key) =>
    textsIn(setting(key))
      .map((glob) => glob.replace(/^\.\//, ''))
      .filter(Boolean)
      .map((glob) => picomatch(glob, { dot: true })),
  );
  const kinds = new Map<string, ElementKind>();
  return (file) => {
    const path = relativePath(root, file);
    const isIncluded = included?.length === 0 || included?.some((test) => test(path));
    if (!isWithin(root, file) || !isIncluded || ignored?.some((test) => test(path))) return undefined;
    const names = path.split('/');
    for (let start = names.length - 1; start >= 0; start--) {
      for (const { type, glob, regex, isFile, isWhole, names: captures } of descriptors) {
        const groups = regex.exec(isWhole ? path : names.slice(start).join('/'))?.slice(1);
        if (!groups) continue;
        const values: Element['values'] = {};
        let at = -1;
        const own = glob.replace(WILDCARDS, (token) => {
          const name = captures[++at] ?? '';
          const value = groups[at] ?? '';
          // An unused capture of a file only multiplies the elements.
          if (token === '**' || (isFile && !(/^\w\w+$/.test(name) && rules.includes(name))))
            return /^[*{]/.test(token) ? token : '*';
          const key = /^\w+$/.test(name) ? name : `part${at + 1}`;
          values[key] = value;
          return `<${key}>`;
        });
        const prefix = [root, ...names.slice(0, isWhole ? 0 : start)].filter(Boolean).join('/');
        const pattern = below(prefix, (isFile ? own : `${own}/**`).replace(/\*\*(?:\/\*\*|\/\*$)+/g, '**'));
        return { kind: remember(kinds, `${type} ${pattern}`, () => ({ layer: type, pattern, isFile })), values };
      }
    }
    return undefined;
  };
}

const LEFT: Record<string, string> = {
  'no-private': 'nothing here stands for elements that are private to their parent',
  'no-unknown': 'a file in no layer may be imported',
  'no-unknown-dependencies': 'a file in no layer may be imported',
  'no-ignored': 'an ignored file may be imported',
};

function convertRule(project: Project, use: LintRuleUse): ConvertedRule[] {
  const rule = use.name.replace(/^.*\//, '');
  if (rule === 'no-unknown-files') return [carried(use.name, { rules: { 'no-unlayered': 'warn' } }, 'it warns')];
  if (rule === 'external') return [convertExternal(project, use, elementFinder(project, use))];
  if (rule === 'entry-point') {
    const settings = entryPointSettings(project, use.options[0], elementFinder(project, use));
    return [carried(use.name, settings, 'a folder that has no entry yet stays open', TESTS_ARE_FREE)];
  }
  if (rule !== 'element-types' && rule !== 'dependencies')
    return [left(use.name, LEFT[rule] ?? 'nothing here stands for it')];
  const { unread, ...policy } = policyOf(use.options[0]);
  const settings = elementSettings(project, { ...policy, elementOf: elementFinder(project, use) });
  if (!settings.layers?.length) throw new Inexact('its elements match no file');
  const lenient = unread.length > 0 && `what it says by ${unread.join(', ')} is let pass`;
  return [carried(use.name, settings, TESTS_ARE_FREE, lenient)];
}

/** eslint-plugin-boundaries. */
export const boundaries = lintSource(/^@?boundaries\//, (project, use) =>
  convertRule(project, use).map((rule) => atLevel(use.level, rule)),
);
