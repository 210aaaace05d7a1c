import { principleOf } from '../../analysis/index.js';
import {
  childPath,
  folderOf,
  isExclusion,
  nameOf,
  Selector,
  type Change,
  type Principle,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { isScript } from '../../languages/index.js';
import { silenceOf, targetFor, unexceptedFirst, type Trial } from './trials.js';

type Silence = Pick<Trial, 'silence' | 'isUntried'>;

function callLike(pattern: string): string {
  const callee = pattern
    .trim()
    .replace(/\(\s*\)$/, '')
    .replace(/^\./, '*.')
    .replaceAll('*', 'trial');
  const [, isNew = '', module = '', members = ''] = /^(new\s+)?([^.]*)(.*)$/.exec(callee) ?? [];
  const isModule = /[@/:-]/.test(module);
  return isModule ? `import trial from '${module}';\n${isNew}trial${members}();\n` : `${callee}();\n`;
}

function* partsOf(
  project: Project,
  principle: Principle,
  covered: readonly [string, ...string[]],
): Iterable<[string, Silence]> {
  const { id, calls, imports, selectors, texts, names, bad, required, bansNewFiles } = principle;
  const attempt = (file: string, change: Change, isIt: (violation: Violation) => boolean = () => true): Silence => ({
    silence: silenceOf(project, id, file, change, isIt),
  });
  const withText = (file: string | undefined, text: string, key?: string): Silence =>
    file === undefined
      ? { silence: 'it covers no JavaScript or TypeScript file' }
      : attempt(file, { files: [{ path: file, text }] }, (violation) => key === undefined || violation.key === key);
  const script = covered.find(isScript);
  const source = covered.find((file) => project.catalog.languages.of(file));
  const byExample = (file: string | undefined, key: string): Silence =>
    bad.map((text) => withText(file, text, key)).find(({ silence }) => silence === undefined) ??
    (file === undefined ? withText(file, '') : { silence: 'it has no "bad" example that shows it', isUntried: true });
  for (const call of calls) yield [call, withText(script, callLike(call), call)];
  for (const selector of selectors) yield [selector, byExample(script, selector)];
  for (const text of texts) {
    const file = source ?? covered[0];
    yield [text, /^\/.+\/[a-z]*$/s.test(text) ? byExample(file, text) : withText(file, text, text)];
  }
  for (const entry of imports.filter((each) => !isExclusion(each))) {
    const to = source && targetFor(project, entry, imports, source);
    const clause = names.length > 0 ? `{ ${names[0]} as trial }` : '';
    if (source === undefined) yield [entry, { silence: 'it covers no file whose imports are read' }];
    else if (!to) yield [entry, { silence: `${entry} matches no file` }];
    else
      yield [
        entry,
        attempt(
          source,
          { imports: [{ file: source, to, clause }] },
          ({ end, target }) => end === 0 && target !== undefined,
        ),
      ];
  }
  if (Object.values(required).flat().length > 0) {
    const owing = covered.filter((file) => !project.layout.isTest(file) && !file.includes('.d.'));
    yield ['require', withText(owing.find(isScript) ?? owing[0] ?? covered[0], '\n')];
  }
  if (bansNewFiles) {
    const path = childPath(folderOf(covered[0]), `trial-${nameOf(covered[0])}`);
    yield ['new files', attempt(path, { files: [{ path }] }, ({ key }) => key === 'new file')];
  }
}

/** The team's own principles. The built-in rules have the examples on their pages. */
export function* principleTrials(project: Project): Iterable<Trial> {
  for (const rule of project.config.knownRules.values()) {
    if (project.catalog.rules.includes(rule)) continue;
    const { principle, origin } = principleOf(rule) ?? {};
    const place = new Selector(project, principle?.where ?? []);
    const [first, ...more] = principle
      ? unexceptedFirst(
          project,
          rule.id,
          project.files().filter((file) => place.hasFile(file)),
        )
      : [];
    const about = { subject: rule.id, origin };
    if (!principle) yield { ...about, silence: 'it is written in code', isUntried: true };
    else if (first === undefined)
      yield { ...about, silence: '"where" matches no file', isUntried: principle.bansNewFiles };
    else
      for (const [part, result] of partsOf(project, principle, [first, ...more]))
        yield { ...about, subject: `${rule.id}, ${part}`, ...result };
  }
}
