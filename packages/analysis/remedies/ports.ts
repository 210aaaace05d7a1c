import {
  folderOf,
  isWithin,
  nameOf,
  shortList,
  stemOf,
  unique,
  type Import,
  type Project,
} from '../../engine/index.js';
import { isScript, libraryOf, type Node } from '../../languages/index.js';
import { lastName } from '../code/trees.js';
import { hasLoadEffects } from './excerpts.js';
import { isInjected, moduleOf } from './injection.js';
import { interfaceOf } from './inversion.js';
import { membersUsed, valueUses } from './members-used.js';
import { importsInReach, scriptsIn } from './nearby.js';
import { localsOf, subjectOf } from './needers.js';
import { isInType } from './receivers.js';
import { wantedBy } from './wanted.js';

const ENTRY_NAMES = ['main', 'index', 'app', 'server', 'bootstrap'];

/** The file around another that starts the program: it runs code, and is named as entries are. */
export function entryAround(project: Project, file: string, mayHave: (file: string) => boolean): string | undefined {
  const library = libraryOf(project, file);
  for (let folder = folderOf(file); isWithin(library, folder) || folder === library; folder = folderOf(folder)) {
    const entry = ENTRY_NAMES.flatMap((name) =>
      scriptsIn(project, folder).filter((each) => stemOf(each) === name && /^\w+\.\w+$/.test(nameOf(each))),
    ).find(
      (each) =>
        each !== file && mayHave(each) && hasLoadEffects(project, each) && importsInReach(project, each).length === 0,
    );
    if (entry !== undefined || folder === '') return entry;
  }
  return undefined;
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
  return reads.filter((read) => !members.some((other) => read.startsWith(`${other}.`)));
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

/** For a class that a container injects: an interface and a token on the importer's side. */
export function tokenSteps(project: Project, imported: Import, mayHave: (file: string) => boolean): string {
  const { file, target = '' } = imported;
  const what = subjectOf(imported);
  const shape = shapeOf(project, imported);
  const binder = moduleOf(project, wantedBy(project, imported, target).file);
  const declared = shape?.exists
    ? `a token for ${shape.text}`
    : `${shape?.text ?? 'an interface with what this file calls'}, and a token for it,`;
  return `inject an interface in place of ${what}. Declare ${declared} in ${folderOf(file)}, and inject by that token. Bind the token to ${what} in ${binder !== undefined && mayHave(binder) ? binder : 'a module that may import it'}, and make that binding visible to the module that provides this class.`;
}

/** For code with many callers that needs something from above: a module of its own side, which the program fills once. */
export function portSteps(
  project: Project,
  imported: Import,
  mayHave: (file: string) => boolean,
  isRendered: boolean,
): string {
  const { file } = imported;
  const what = subjectOf(imported);
  const entry = entryAround(project, file, mayHave);
  const reads =
    shortList(
      readsOf(project, imported).map((each) => `\`${each}\``),
      4,
    ) || what;
  const root = entry === undefined ? 'near the root of the application' : `near the root that ${entry} renders`;
  if (isRendered && /^use[A-Z]/.test(what))
    return `declare a context in ${folderOf(file)} for the values and operations that this file gets from ${what}, and read that here. Fill it in a provider that may import ${what}, mounted once ${root}.`;
  if (isRendered)
    return `declare a context in ${folderOf(file)} that holds ${what}, and read that here. Provide it once ${root}.`;
  return `reach ${what} through a port: a small module in ${folderOf(file)} with a setter, which holds a function for each thing that this file needs (${reads}). Call those here, and set them once from ${entry ?? 'the code that starts the program'}, before their first use.`;
}
