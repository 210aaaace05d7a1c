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

/** Some actions, with the words in which they were asked. */
export interface Question {
  asked: string;
  actions: Action[];
}

export const ACTION_LIMITS = { sentenceLength: 4000, actions: 1000, pathLength: 1024 } as const;

export function isWrite(action: Action): action is WriteAction {
  return action.type === 'create' || action.type === 'modify';
}
