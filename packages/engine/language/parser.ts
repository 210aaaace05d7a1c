/** Why a file was not fully understood. */
export interface Trouble {
  kind: 'syntax' | 'nesting' | 'memory' | 'binary' | 'unreadable';
  message: string;
  offset: number;
}

export type Parsed<Tree> = { tree?: Tree; trouble?: Trouble };

/** Never throws on bad text. It calls `onDeepText` before it parses text that may exhaust the stack. */
export type Parser<Tree> = (path: string, text: string, onDeepText?: () => void) => Parsed<Tree>;

/**
 * The first language of a catalog is the one that `project.syntax`, `project.resolver` and `project.scripts` speak of.
 * It merges its `syntax` and `resolver` types into this interface, so that the engine hands them on without knowing them.
 */
export interface ScriptTypes {
  [part: string]: unknown;
}

export type ScriptSyntax = ScriptTypes['syntax'];
