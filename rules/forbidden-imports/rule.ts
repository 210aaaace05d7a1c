import {
  captureNames,
  defineRule,
  dependents,
  forbidFor,
  packagePathOf,
  type Import,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { detours, forbiddenDirection } from './detours.js';
import { Prohibition, prohibitionsOf } from './prohibition.js';

function violationOf(project: Project, prohibition: Prohibition, chain: readonly Import[]): ViolationInput {
  const { entry } = prohibition;
  const first = chain[0] as Import;
  const last = chain.at(-1) as Import;
  const target = last.target ?? packagePathOf(last) ?? last.specifier;
  const isDirect = chain.length === 1;
  const importer = project.layout.layerOf(first.file)?.name;
  const subject = importer !== undefined && entry.from.includes(importer) ? importer : first.file;
  return {
    start: first.start,
    end: first.end,
    target,
    chain: isDirect ? undefined : [...chain, { file: target }],
    severity: entry.severity && (entry.severity === 'error' ? 'error' : 'warning'),
    message: isDirect
      ? `${subject} may not import ${target}`
      : `${subject} may not reach ${target}, as it does through ${first.target}`,
    why: entry.why,
    origin: entry.origin,
    teamFix: entry.fix,
    remedies: () => detours(project, prohibition, chain),
    direction: () => forbiddenDirection(project, prohibition, chain),
    fallback: isDirect
      ? `Remove the import of "${first.specifier}", and take what it provides as an argument.`
      : `Move what is needed from ${first.target} into a file that does not lead to ${target}, or cut the import in ${last.file}.`,
  };
}

export const rule = defineRule({
  id: 'forbidden-imports',
  description: 'An import that a `forbid` entry names, direct or through a chain.',
  why: 'The config forbids this dependency.',
  onByDefault: true,
  files: 'code',
  hasWork: ({ forbid }) => forbid.length > 0,
  *checkFile({ project }, file) {
    for (const prohibition of prohibitionsOf(project, file)) {
      for (const imported of project.imports(file)) {
        const chain = prohibition.chainFrom(imported);
        if (chain) yield violationOf(project, prohibition, chain);
      }
    }
  },
  reach(_context, { after, paths }) {
    return after.config.forbid.flatMap((entry) => {
      if (!entry.transitive) return [];
      // With captures, what is forbidden depends on the importer, so each one is checked.
      if (entry.from.some((pattern) => captureNames(pattern).length > 0))
        return [...dependents(after, paths).keys()].filter((file) => forbidFor(entry, file));
      const prohibition = new Prohibition(after, entry);
      const isLink = (file: string): boolean => !prohibition.from.hasFile(file);
      const links = [...paths].filter(
        (file) => isLink(file) && after.imports(file).some((each) => prohibition.chainFrom(each)),
      );
      return [...dependents(after, links, ({ target }) => isLink(target ?? '')).keys()].filter((file) => !isLink(file));
    });
  },
});
