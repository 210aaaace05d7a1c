import {
  cyclesOf,
  defineRule,
  nameOf,
  plural,
  unique,
  type ChangeContext,
  type Import,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { cheapestEdge, cycleFrom } from './cheapest-edge.js';
import { cutDirection } from './cut-direction.js';
import { cuts, plainCut } from './cuts.js';

/** The import that a change adds to the cycle, which is the one its author can do something about. */
function addedImport(
  project: Project,
  members: readonly string[],
  change: ChangeContext | undefined,
): Import | undefined {
  const cycles = project.memo(cyclesOf);
  const isOld = ({ file, target, kind }: Import): boolean =>
    kind !== 'planned' &&
    (change?.before.imports(file).some((old) => old.target === target && !old.typeOnly && !old.lazy) ?? true);
  return members
    .filter((file) => change?.paths.has(file))
    .flatMap((file) => cycles.importsInside(file))
    .find((each) => !isOld(each));
}

/** File names alone keep the message short; the chain has the paths. A name that says too little keeps its folder. */
function labelsOf(route: readonly string[]): string[] {
  const names = route.map(nameOf);
  const isClear = (name: string): boolean =>
    !/^(?:index|__init__)\./.test(name) && names.indexOf(name) === names.lastIndexOf(name);
  return route.map((file) => (isClear(nameOf(file)) ? nameOf(file) : file.split('/').slice(-2).join('/')));
}

function mistakeOf(project: Project, members: readonly string[], change: ChangeContext | undefined): ViolationInput {
  const first = addedImport(project, members, change) ?? cheapestEdge(project, members);
  const cycle = cycleFrom(project, [first]);
  const labels = labelsOf(cycle.slice(0, 4).map(({ file }) => file));
  const shown = cycle.length > 4 ? [...labels.slice(0, 3), `… ${plural(cycle.length - 3, 'more file')}`] : labels;
  const extent = members.length > cycle.length ? `, among ${members.length} files that all reach each other` : '';
  return {
    file: first.file,
    start: first.start,
    end: first.end,
    target: first.target,
    members,
    chain: [...cycle, { file: first.file }],
    message: `import cycle: ${[...shown, labels[0]].join(' → ')}${extent}`,
    remedies: () => cuts(project, unique([first, cheapestEdge(project, members), ...cycle.slice(0, 4)]), members),
    direction: () => cutDirection(project, first, members),
    fallback: plainCut(first),
  };
}

const violationsByCycle = (): Map<
  readonly string[],
  { change: ChangeContext | undefined; violation: ViolationInput }
> => new Map();

export const rule = defineRule({
  id: 'no-cycles',
  description: 'A run-time import cycle, once for each group of files that reach each other.',
  why: 'In a cycle, one module runs before what it imports is ready, and none of them can be used or tested alone.',
  onByDefault: true,
  files: 'code',
  checkFile({ project, change }, file) {
    const members = project.memo(cyclesOf).around(file);
    if (!members) return [];
    const known = project.memo(violationsByCycle);
    const earlier = known.get(members);
    const violation = earlier && earlier.change === change ? earlier.violation : mistakeOf(project, members, change);
    known.set(members, { change, violation });
    return [violation];
  },
});
