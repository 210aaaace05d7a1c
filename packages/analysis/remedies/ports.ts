import { folderOf, shortList, unique, type Import, type Project } from '../../engine/index.js';
import { isScript, type Node } from '../../languages/index.js';
import { onlyProgramEntry } from '../code/entry-points.js';
import { lastName } from '../code/trees.js';
import { hasLoadEffects } from './excerpts.js';
import { injectedNames, isInjected, isInjectedByToken, moduleOf } from './injection.js';
import { interfaceOf } from './inversion.js';
import { membersUsed, valueUses } from './members-used.js';
import { localsOf, subjectOf } from './needers.js';
import { isInType } from './receivers.js';
import { wantedBy } from './wanted.js';

/** Where to wire a file up. Wiring in one entry of several would be missing from the others. */
export function entryAround(project: Project, file: string, mayHave: (file: string) => boolean): string {
  const manifest = project.resolver.manifests.nearest(folderOf(file));
  const entry = manifest && onlyProgramEntry(project, manifest);
  return entry !== undefined && entry !== file && mayHave(entry) && hasLoadEffects(project, entry)
    ? entry
    : 'each entry that starts the program';
}

/** What a file does with an import, as written: "store.getState().user" or "mailer.send". */
export function readsOf(project: Project, imported: Import): string[] {
  const { file, kind } = imported;
  const syntax = kind === 'planned' || !isScript(file) ? undefined : project.syntax(file);
  const grows = (node: Node): boolean => {
    const { parent } = node;
    if (parent?.type === 'MemberExpression') return parent.object === node && !parent.computed;
    return (
      parent?.type === 'CallExpression' &&
      parent.callee === node &&
      parent.arguments.length === 0 &&
      lastName(node) === 'getState'
    );
  };
  const uses = syntax ? localsOf(imported).flatMap((local) => valueUses(syntax, local)) : [];
  const reads = unique(
    uses
      .filter((use) => !isInType(use))
      .map((use) => {
        let node = use;
        for (let steps = 0; steps < 4 && node.parent && grows(node); steps++) node = node.parent;
        return (project.text(file) ?? '')
          .slice(node.start, node.end)
          .replace(/\s+/g, '')
          .replace(/^this\./, '');
      }),
  );
  const members = reads.filter((read) => read.includes('.'));
  if (members.length > 0 && isInjected(project, file, localsOf(imported))) return members;
  // A value of an imported type has a name of its own, which tells nothing without a member.
  return reads.filter((read) =>
    members.includes(read) ? !members.some((other) => read.startsWith(`${other}.`)) : localsOf(imported).includes(read),
  );
}

/** The interface that can stand for what an import brings. */
export function shapeOf(project: Project, imported: Import): { text: string; exists: boolean } | undefined {
  const { file, target, kind } = imported;
  const known =
    target === undefined || !isScript(target)
      ? undefined
      : interfaceOf(project, file, wantedBy(project, imported, target));
  if (known) return { text: `${known.name} of ${known.file}`, exists: true };
  const [local = '', other] = localsOf(imported);
  const syntax = kind === 'planned' || other || !isScript(file) ? undefined : project.syntax(file);
  const { members = [], isAll = false } = syntax ? membersUsed(syntax, local) : {};
  const quoted = members.map((each) => `\`${each}\``);
  return isAll && members.length > 0 ? { text: `an interface with ${shortList(quoted, 6)}`, exists: false } : undefined;
}

/** For a class that a container injects: an interface on the importer's side, and a token unless it has one. */
export function tokenSteps(project: Project, imported: Import, mayHave: (file: string) => boolean): string {
  const { file, target = '' } = imported;
  const what = subjectOf(imported);
  const shape = shapeOf(project, imported);
  const side = project.layout.layerOf(file)?.name ?? folderOf(file);
  const wanted = shape?.text ?? `an interface with all that this file needs of ${what}`;
  if (isInjectedByToken(project, file, localsOf(imported)))
    return shape?.exists
      ? `type what is injected by ${wanted}, in place of ${what}. Its token and binding stay as they are.`
      : `declare in ${side} ${wanted}, let ${what} implement it, and type what is injected by it. Its token and binding stay as they are.`;
  const binder = moduleOf(project, wantedBy(project, imported, target).file);
  const declared = shape?.exists ? `a token for ${wanted}` : `${wanted}, and a token for it,`;
  const binding =
    binder === undefined
      ? 'where the container is set up'
      : `in ${mayHave(binder) ? binder : 'a module that may import it'}, and make that binding visible to the module that provides this class`;
  return `inject an interface in place of ${what}. Declare ${declared} in ${side}, and inject by that token. Bind the token to ${what} ${binding}.`;
}

/** For a class that a container builds, and that imports what it could be given. */
export function injectionSteps(project: Project, imported: Import): string {
  const { file, target } = imported;
  const what = subjectOf(imported);
  const [side, other] = [file, target ?? ''].map((each) => project.layout.layerOf(each)?.name);
  const shape = shapeOf(project, imported);
  const opening = `this class is marked for a container, so have it inject what the class needs of ${what}${readsNote(project, imported)}`;
  if (shape?.exists) return `${opening}, typed by ${shape.text}.`;
  const given = injectedNames(project, file);
  const known =
    given.length > 0
      ? `It is given ${shortList(given, 4)} already: use or extend the one whose job this is. Otherwise inject`
      : 'Inject';
  return `${opening}. ${known} the plain value, or an interface declared in ${side ?? folderOf(file)}, whose implementation ${other === undefined || other === side ? '' : `in ${other} or above `}may import ${what}.`;
}

/** What a file reads of an import, in brackets, where that says more than its names. */
export function readsNote(project: Project, imported: Import): string {
  const reads = readsOf(project, imported).filter((each) => !localsOf(imported).includes(each));
  return reads.length > 0
    ? ` (${shortList(
        reads.map((each) => `\`${each}\``),
        4,
      )})`
    : '';
}
