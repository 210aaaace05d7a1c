import { countSchema, emptySelections, mayImport, option, toShippedCode } from '../../packages/analysis/index.js';
import {
  closed,
  defineRule,
  escapeRegExp,
  importedNames,
  nameList,
  stemOf,
  type ChangeContext,
} from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';
import { candidatesFact, type Candidate } from './candidates.js';
import { importRemedies } from './remedies.js';
import { nameMark, offersFact, sharedUtilities, type Utility } from './utilities.js';

/** Of two copies among the utilities, only one is told to import the other. */
function yieldsTo(file: string, candidate: Candidate, utility: Utility): boolean {
  const isNamedFor = (path: string, name = ''): boolean =>
    stemOf(path).replace(/\W/g, '').toLowerCase() === name.toLowerCase();
  const rank = (path: string, name?: string): number => path.split('/').length - (isNamedFor(path, name) ? 0.5 : 0);
  const lead = rank(file, candidate.name) - rank(utility.file, utility.local);
  return lead > 0 || (lead === 0 && file > utility.file);
}

/** Many modules have one of these, each for its own subject. */
const GENERIC_NAME =
  /^(?:main|run|init|setup|start|stop|handler?|create|get|set|load|save|update|remove|parse|format|render|validate)$/;

/** Whether a change brings a function of this name, and does not merely move it. */
function isNewName({ before, paths }: ChangeContext, name: string): boolean {
  return ![...paths].some(
    (path) =>
      isScript(path) &&
      before.has(path) &&
      new RegExp(`(?:function[\\s*]+|(?:const|let|var)\\s+)${escapeRegExp(name)}\\b`).test(before.text(path) ?? ''),
  );
}

export const rule = defineRule({
  id: 'prefer-shared-utils',
  description: 'A function that repeats one in the shared utilities, or a hand-made sleep, chunk or the like.',
  why: 'Copies drift apart, so that a fix reaches only one of them, and each copy invites the next.',
  options: closed({
    shared: option(nameList, [], 'Layers or globs of the shared utilities. By default, the usual folders.'),
    minSize: option(countSchema, 9, 'The fewest syntax nodes that a copy has.'),
  }),
  checkProject: ({ project, options }) => emptySelections(project, 'shared', options.shared),
  appliesTo: toShippedCode,
  facts: () => [candidatesFact, offersFact],
  *checkFile({ project, change, options: { shared, minSize } }, file) {
    const candidates = project.fact(candidatesFact, file) ?? [];
    if (candidates.length === 0) return;
    const utilities = sharedUtilities(project, file, shared);
    const isUsable = (each: Utility): boolean =>
      each.file !== file &&
      mayImport(project, file, each.file) &&
      !project.imports(each.file).some(({ target }) => target === file);
    // A function that has imported its namesake wraps it.
    const isImported = ({ name }: Utility): boolean =>
      project
        .imports(file)
        .some((site) => importedNames(site).some(({ imported }) => imported === name && name !== 'default'));
    for (const candidate of candidates) {
      const { start, end, name, shape, size, idiom } = candidate;
      const copies = size < minSize || shape === undefined ? [] : utilities.like(shape);
      const matches = [...copies, ...(idiom === undefined ? [] : utilities.like(idiom))];
      const isShared = matches.some((each) => each.file === file && each.local === name);
      const utility = matches.find((each) => (!isShared || yieldsTo(file, candidate, each)) && isUsable(each));
      if (!utility) {
        if (change?.after !== project || !change.paths.has(file) || !candidate.isTopLevel) continue;
        if (name === undefined || GENERIC_NAME.test(name)) continue;
        const namesake = utilities.like(nameMark(name)).find((each) => isUsable(each) && !isImported(each));
        if (namesake && isNewName(change, name))
          yield {
            start,
            end,
            key: `${name} name`,
            target: namesake.file,
            severity: 'warning',
            message: `${name} has the name of a shared utility in ${namesake.file}`,
            fallback: `Import ${name} from there if it does the same job. If not, give this one a name that says how it differs.`,
          };
        continue;
      }
      const isCopy = copies.includes(utility);
      yield {
        start,
        end,
        key: `${utility.local} ${isCopy ? 'copy' : idiom}`,
        target: utility.file,
        message: isCopy
          ? `${name} repeats ${utility.local} of ${utility.file}`
          : `${name ?? 'this'} is a hand-made ${idiom}, and ${utility.file} has ${utility.local}`,
        remedies: () => importRemedies(project, file, candidate, utility, isCopy),
        fallback: `Use ${utility.local}, or move it to where this file may import it.`,
      };
    }
  },
});
