export type ExportKind = 'function' | 'class' | 'variable' | 'enum' | 'namespace' | 'type' | 'forwarded';

export interface Export {
  /** "default" for the default export; "*" for `export * from`. */
  name: string;
  kind: ExportKind;
  /** The declaration's own name, where it has one. */
  local?: string;
  /** The range of the name. */
  start: number;
  end: number;
  typeOnly: boolean;
  /** For a forwarded name: the `start` of the import that brings it, and its name there ("*" for the module). */
  from?: { site: number; name: string };
}
