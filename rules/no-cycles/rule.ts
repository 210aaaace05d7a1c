import {
  defineRule,
  importedNames,
  plural,
  shortestChain,
  shortList,
  tanglesOf,
  type ChangeContext,
  type Import,
  type Problem,
  type Project,
} from '../../packages/engine/index.js';
import { markAsType } from '../../packages/remedies/index.js';

/** The import that a change adds to the tangle, which is the one its author can do something about. */
function addedImport(
  project: Project,
  members: readonly string[],
  change: ChangeContext | undefined,
): Import | undefined {
  const tangles = project.memo(tanglesOf);
  const isOld = ({ file, target, kind }: Import): boolean =>
    kind !== 'planned' &&
    (change?.before.imports(file).some((old) => old.target === target && !old.typeOnly && !old.lazy) ?? true);
  return members
    .filter((file) => change?.paths.has(file))
    .flatMap((file) => tangles.importsInside(file))
    .find((each) => !isOld(each));
}

function problemOf(project: Project, members: readonly string[], change: ChangeContext | undefined): Problem {
  const tangles = project.memo(tanglesOf);
  const added = addedImport(project, members, change);
  const home = added?.file ?? (members[0] as string);
  const inside = (file: string): Import[] => tangles.importsInside(file);
  const cycle = shortestChain(added ? [added] : inside(home), inside, ({ target }) => target === home) as Import[];
  const first = cycle[0] as Import;
  const route = cycle.map(({ file }) => file);
  const shown = route.length > 4 ? [...route.slice(0, 3), `… ${plural(route.length - 3, 'more file')}`] : route;
  const extent = members.length > route.length ? `, in a tangle of ${members.length} files` : '';
  const names = importedNames(first)
    .map(({ imported }) => imported)
    .filter((name) => name !== '*');
  return {
    file: home,
    start: first.start,
    end: first.end,
    target: first.target,
    members,
    chain: [...cycle, { file: home }],
    message: `import cycle: ${[...shown, home].join(' → ')}${extent}`,
    *remedies() {
      for (const hop of cycle.slice(0, 4)) yield* markAsType(project, hop);
    },
    fallback: `Cut the import of ${first.target} in ${home}: move ${shortList(names) || 'what it needs'} into a file that both can import.`,
  };
}

const problemsByTangle = (): Map<readonly string[], { change: ChangeContext | undefined; problem: Problem }> =>
  new Map();

export const rule = defineRule({
  id: 'no-cycles',
  description: 'A run-time import cycle, once for each tangle of files.',
  why: 'In a cycle, one module runs before what it imports is ready, and none of them can be used or tested alone.',
  onByDefault: true,
  files: 'code',
  checkFile({ project, change }, file) {
    const members = project.memo(tanglesOf).around(file);
    if (!members) return [];
    const known = project.memo(problemsByTangle);
    const earlier = known.get(members);
    const problem = earlier && earlier.change === change ? earlier.problem : problemOf(project, members, change);
    known.set(members, { change, problem });
    return [problem];
  },
});
