import {
  defineRule,
  dependents,
  packagePathOf,
  type Import,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { detours } from './detours.js';
import { prohibitionsOf, type Prohibition } from './prohibition.js';

function mistakeOf(project: Project, prohibition: Prohibition, chain: readonly Import[]): ViolationInput {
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
  *checkFile({ project }, file) {
    for (const prohibition of project.memo(prohibitionsOf)) {
      if (!prohibition.from.hasFile(file)) continue;
      for (const imported of project.imports(file)) {
        const chain = prohibition.chainFrom(imported);
        if (chain) yield mistakeOf(project, prohibition, chain);
      }
    }
  },
  reach(_context, { after, paths }) {
    return after.memo(prohibitionsOf).flatMap((prohibition) => {
      if (!prohibition.entry.transitive) return [];
      const isLink = (file: string): boolean => !prohibition.from.hasFile(file);
      const links = [...paths].filter(
        (file) => isLink(file) && after.imports(file).some((each) => prohibition.chainFrom(each)),
      );
      return [...dependents(after, links, ({ target }) => isLink(target ?? '')).keys()].filter((file) => !isLink(file));
    });
  },
});
