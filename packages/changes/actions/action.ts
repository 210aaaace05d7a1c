/** What an operand is, when its spelling alone would not tell. */
export type OperandKind = 'file' | 'folder' | 'layer' | 'package';

export interface WriteAction {
  type: 'create' | 'modify';
  path: string;
  kind?: OperandKind | undefined;
  /** A folder or layer that `path` lies in. */
  in?: string | undefined;
  /** The whole text after the change. */
  content?: string | undefined;
}

export interface DeleteAction {
  type: 'delete';
  path: string;
  kind?: OperandKind | undefined;
}

export interface MoveAction {
  /** They differ in how a bare name is read: "rename" keeps the folder. */
  type: 'move' | 'rename';
  path: string;
  to: string;
  toKind?: OperandKind | undefined;
}

export interface ImportAction {
  type: 'import';
  /** A file, folder or layer. */
  importer: string;
  importerKind?: OperandKind | undefined;
  /** A file, folder, layer or package; or, with the kind "specifier", what an import statement would hold. */
  target: string;
  targetKind?: OperandKind | 'specifier' | undefined;
  /** What is taken, as an import clause such as "{ a, b }". */
  names?: string | undefined;
  typeOnly?: boolean | undefined;
  /** Loaded on demand, with `import()`. */
  lazy?: boolean | undefined;
  reexport?: boolean | undefined;
}

/** One planned step. */
export type Action = WriteAction | DeleteAction | MoveAction | ImportAction;

/** Actions of which the words may mean any one. */
export interface Doubt {
  options: Action[];
  /** They may also mean none. */
  orNothing: boolean;
  /** The words name no importer and no import, so one legal option settles it. */
  isLoose?: boolean;
}

/** Some actions, with the words in which they were asked. */
export interface Question {
  asked: string;
  actions: Action[];
  doubts?: Doubt[];
  /** What else there is to say about how the words were read. */
  notes?: string[];
}

export const ACTION_LIMITS = { sentenceLength: 4000, actions: 1000, pathLength: 1024 } as const;

export function isWrite(action: Action): action is WriteAction {
  return action.type === 'create' || action.type === 'modify';
}

/** A sentence that asks for an action. `isExact` keeps every detail, for a sentence that is to be read again. */
export function inWords(action: Action, isExact = false): string {
  const operand = (text: string, kind?: string): string => {
    const quoted = isExact && /[\s,;'()]/.test(text) ? `"${text}"` : text;
    return isExact && (kind === 'layer' || kind === 'package') ? `${kind} ${quoted}` : quoted;
  };
  if (action.type !== 'import')
    return `${action.type} ${operand(action.path)}${'to' in action ? ` to ${operand(action.to)}` : ''}`;
  const { importer, importerKind, target, targetKind, typeOnly, names = '* as all' } = action;
  if (!isExact) return `import ${target} from ${importer}`;
  const type = typeOnly ? 'type ' : '';
  if (targetKind === 'specifier') return `import ${type}${names} from "${target}" in ${operand(importer)}`;
  return `${operand(importer, importerKind)} imports ${type}${operand(target, targetKind)}`;
}

/** What an action names, its importer or source first. */
export function pathsOf(action: Action): string[] {
  if (action.type === 'import') return [action.importer, action.target];
  return 'to' in action ? [action.path, action.to] : [action.path];
}
