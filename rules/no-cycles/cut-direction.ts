import {
  breaksLayers,
  codeOf,
  decision,
  inversionSteps,
  isForEffect,
  isInjected,
  isModuleFile,
  lastName,
  layerDirection,
  localsOf,
  mayImport,
  needsOf,
  obstacleToPart,
  otherUsers,
  readsOf,
  staticConstantsRead,
  subjectOf,
  wantedBy,
} from '../../packages/analysis/index.js';
import {
  cyclesOf,
  importedNames,
  nameOf,
  originOf,
  shortList,
  toArray,
  type Import,
  type Project,
} from '../../packages/engine/index.js';
import { isScript, isUsedOnlyAsType } from '../../packages/languages/index.js';
import { cycleFrom } from './cheapest-edge.js';
import { needersOutside } from './cuts.js';

/** An import that is there to run code would only take the cycle along to wherever it moved. */
function cutElsewhere(project: Project, { file, target }: Import, members: readonly string[]): string {
  const named = members
    .flatMap((member) => project.memo(cyclesOf).importsInside(member))
    .filter((each) => importedNames(each).length > 0)
    .map((each) => `${each.file} takes ${subjectOf(each)} from ${each.target}`);
  return decision(
    `${file} loads ${target} to run it, so removing that import would change the program.`,
    named.length > 0
      ? `Cut the cycle where names are taken: ${shortList(named, 2)}. Move those names to a file that imports nothing of the cycle.`
      : 'No import in the cycle takes a name: decide which file must run first, and remove its import of the others.',
  );
}

function valuesOf(project: Project, imported: Import): string[] {
  const { target = '' } = imported;
  return importedNames(imported).flatMap(({ imported: name, local, typeOnly }) =>
    typeOnly || originOf(project, target, name)?.typeOnly ? [] : [local],
  );
}

function hasDecorator(project: Project, file: string, name: RegExp): boolean {
  const decorators = isScript(file) ? (project.syntax(file)?.nodes('Decorator') ?? []) : [];
  return decorators.some(({ expression }) =>
    name.test(lastName(expression.type === 'CallExpression' ? expression.callee : expression) ?? ''),
  );
}

/** Only a file outside the cycle can hand over what one of its imports brings. */
export function cutDirection(project: Project, edge: Import, members: readonly string[]): string | undefined {
  const { file, target = '' } = edge;
  const mayHave = (caller: string): boolean =>
    caller === target || (!members.includes(caller) && mayImport(project, caller, target));
  if (file === target) return undefined;
  if (isForEffect(edge)) return cutElsewhere(project, edge, members);
  const refused = [file, target]
    .flatMap((member) => project.memo(cyclesOf).importsInside(member))
    .find((each) => breaksLayers(project, each) && [file, target].includes(each.target ?? ''));
  if (refused && !isForEffect(refused)) {
    const step = layerDirection(project, refused)?.replace('Design decision: ', '');
    return decision(
      `cut the import of ${refused.target} in ${refused.file}, which the layers refuse too. There, ${step}`,
    );
  }
  const back = project
    .memo(cyclesOf)
    .importsInside(target)
    .find((each) => each.target === file);
  for (const each of [edge, ...toArray(back)]) {
    const constants = staticConstantsRead(project, each);
    if (constants)
      return decision(
        `${each.file} reads only ${shortList(constants)} of ${each.target}. Keep that value in a file of its own, which both import.`,
      );
  }
  const wanted = wantedBy(project, edge, target);
  const needs = edge.kind === 'export' ? undefined : needsOf(project, wanted);
  const part = needs && codeOf(project, wanted);
  const obstacle = part && obstacleToPart(project, part);
  if (part && needs.every((each) => each.typeOnly || !members.includes(each.target ?? '')))
    return decision(
      `move ${subjectOf(edge)} from ${wanted.file} to a file of its own, with the statements that set it up, and import it from there. It needs nothing from the cycle.`,
      obstacle !== undefined && `See to this too: ${obstacle}.`,
      otherUsers(project, edge, wanted),
    );
  if (hasDecorator(project, file, /^(?:One|Many)To(?:One|Many)$/) && hasDecorator(project, target, /^Entity$/))
    return decision(
      `${file} and ${target} are related entities. Where the ORM takes an entity's name as a string, name ${subjectOf(edge)} so in the relation, and import only its type.`,
    );
  const cut = `That cuts the import of ${target} in ${file}.`;
  const names = needersOutside(project, edge, members);
  if (names)
    return decision(
      `move ${shortList(names)} out of ${file}, to a file of its own. Nothing else there needs ${subjectOf(edge)}, and no file of the cycle uses it.`,
      cut,
    );
  const inversion = inversionSteps(project, edge, mayHave);
  if (inversion !== undefined) return decision(inversion, cut);
  if (isModuleFile(file) && isModuleFile(target))
    return decision(
      `move the providers that ${file} needs of ${subjectOf(edge)} into a module of their own, and import that from both.`,
      'If those providers inject some of this module, the cycle is between the providers: cut it there first.',
    );
  const turned =
    back &&
    inversionSteps(
      project,
      back,
      (caller) => caller === file || (!members.includes(caller) && mayImport(project, caller, file)),
    );
  if (turned !== undefined) return decision(turned, `That cuts the import of ${file} in ${target}.`);
  const takesAll =
    !readsOf(project, edge).some((each) => each.includes('.')) &&
    project.exports(wanted.file).every(({ name, typeOnly }) => typeOnly || wanted.names.includes(name));
  if (takesAll) {
    const cycle = cycleFrom(project, [edge]);
    const steps = cycle.map((each) => `${nameOf(each.file)} takes ${subjectOf(each)}`);
    return decision(
      `${shortList(steps, 5)}, which closes the cycle.`,
      'Cut it where a file takes something from the code that it serves: move that to a file which imports nothing of the cycle, or pass it in.',
      `The cheapest way cuts the import of ${target} in ${file}.`,
    );
  }
  const held = (needs ?? []).filter(
    (each) => !each.typeOnly && !isUsedOnlyAsType(project, each) && members.includes(each.target ?? ''),
  );
  const [only, second] = held;
  const theirs = only?.target === file && !second ? needsOf(project, wantedBy(project, only, file)) : undefined;
  if (
    only &&
    theirs?.every((each) => each.typeOnly || each.target === target || !members.includes(each.target ?? '')) &&
    !isInjected(project, file, localsOf(edge)) &&
    project.exports(file).length > localsOf(only).length
  )
    return decision(
      `${subjectOf(edge)} needs ${subjectOf(only)}. Move both, from ${wanted.file} and ${file}, into one new file that the two import.`,
      cut,
    );
  const taken = (each: Import): string => shortList(readsOf(project, each), 4) || subjectOf(each);
  return decision(
    `${file} uses ${taken(edge)}${back ? `, and ${target} uses ${taken(back)}` : ''}.`,
    `Move ${back ? 'the former' : 'that'} out of ${wanted.file}, into ${isInjected(project, file, localsOf(edge)) ? 'a service of its own that both inject' : 'a file of its own'}, and let it take as arguments whatever it needs from the cycle${held.length > 0 && !readsOf(project, edge).some((each) => each.includes('.')) ? ` (${shortList(held.flatMap((each) => valuesOf(project, each)))})` : ''}.`,
    cut,
  );
}
