import {
  defineRule,
  nameOf,
  plural,
  tanglesOf,
  unique,
  type ChangeContext,
  type Import,
  type Problem,
  type Project,
} from '../../packages/engine/index.js';
import { cheapestEdge, cycleFrom } from './cheapest-edge.js';
import { cuts, plainCut } from './cuts.js';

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

/** File names alone keep the message short; the chain has the paths. A name that says too little keeps its folder. */
function labelsOf(route: readonly string[]): string[] {
  const names = route.map(nameOf);
  const isClear = (name: string): boolean =>
    !name.startsWith('index.') && names.indexOf(name) === names.lastIndexOf(name);
  return route.map((file) => (isClear(nameOf(file)) ? nameOf(file) : file.split('/').slice(-2).join('/')));
}

function problemOf(project: Project, members: readonly string[], change: ChangeContext | undefined): Problem {
  const first = addedImport(project, members, change) ?? cheapestEdge(project, members);
  const cycle = cycleFrom(project, [first]);
  const labels = labelsOf(cycle.slice(0, 4).map(({ file }) => file));
  const shown = cycle.length > 4 ? [...labels.slice(0, 3), `… ${plural(cycle.length - 3, 'more file')}`] : labels;
  const extent = members.length > cycle.length ? `, in a tangle of ${members.length} files` : '';
  return {
    file: first.file,
    start: first.start,
    end: first.end,
    target: first.target,
    members,
    chain: [...cycle, { file: first.file }],
    message: `import cycle: ${[...shown, labels[0]].join(' → ')}${extent}`,
    remedies: () => cuts(project, unique([first, cheapestEdge(project, members), ...cycle.slice(0, 4)]), members),
    fallback: plainCut(first),
  };
}

const problemsByTangle = (): Map<readonly string[], { change: ChangeContext | undefined; problem: Problem }> =>
  new Map();

export const rule = defineRule({
  id: 'no-cycles',
  description: 'A run-time import cycle, once for each tangle of files.',
  why: 'In a cycle, one module runs before what it imports is ready, and none of them can be used or tested alone.',
  onByDefault: true,
  isLocal: () => true,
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
