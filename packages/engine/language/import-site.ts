export type ImportKind =
  | 'import'
  | 'export'
  | 'dynamic'
  | 'require'
  | 'import-type'
  | 'reference'
  | 'jsdoc'
  | 'glob'
  | 'url'
  /** Named by an action, and not written anywhere yet. */
  | 'planned';

/** One place where a file names another module. Offsets count UTF-16 units. */
export interface ImportSite {
  specifier: string;
  kind: ImportKind;
  /** The range of the specifier, with its quotes. */
  start: number;
  end: number;
  statementStart: number;
  statementEnd: number;
  /** Written as erased at compile time. */
  typeOnly: boolean;
  /** Loaded on demand, not while the importer loads. */
  lazy: boolean;
  /** What is taken, in the syntax of an import clause. Read it with `importedNames`. */
  clause: string;
  /** For a glob: the patterns that it leaves out. */
  except?: string[];
}

export interface ImportedName {
  /** The name in the other module: "default" for a default import, "*" for the whole module. */
  imported: string;
  /** The name in this file, or the one that it is exported under. "*" when there is none. */
  local: string;
  typeOnly: boolean;
}

const WORD = /"(?:[^"\\]|\\.)*"|'[^']*'|[^\s,{}*]+|[,{}*]/g;

export function importedNames({ clause, typeOnly }: Pick<ImportSite, 'clause' | 'typeOnly'>): ImportedName[] {
  const names: ImportedName[] = [];
  let words: string[] = [];
  let inBraces = false;
  for (const word of [...(clause.match(WORD) ?? []), ',']) {
    if (word !== ',' && word !== '{' && word !== '}') {
      words.push(word.replace(/^["']|["']$/g, ''));
      continue;
    }
    // "type a" and "type a as b" have an even number of words; "type" and "type as b" name an export.
    const markedType = words.length % 2 === 0 && words[0] === 'type';
    const [first, , alias] = markedType ? words.slice(1) : words;
    if (first !== undefined) {
      const imported = inBraces || first === '*' ? first : 'default';
      names.push({ imported, local: alias ?? first, typeOnly: typeOnly || markedType });
    }
    words = [];
    if (word !== ',') inBraces = word === '{';
  }
  return names;
}

/** Whether every name of a clause carries its own `type` mark. */
export function takesOnlyTypes(clause: string): boolean {
  if (!/^\{\s*type\s/.test(clause)) return false;
  return importedNames({ clause, typeOnly: false }).every(({ typeOnly }) => typeOnly);
}

/** A site that has no statement of its own and takes the whole module. */
export function bareSite(specifier: string, kind: ImportKind, start: number, end: number): ImportSite {
  const typeOnly = kind === 'import-type' || kind === 'jsdoc' || kind === 'reference';
  const lazy = kind === 'dynamic' || kind === 'glob' || kind === 'url';
  const clause = kind === 'reference' || kind === 'url' ? '' : '*';
  return { specifier, kind, start, end, statementStart: start, statementEnd: end, typeOnly, lazy, clause };
}

export interface FileImports {
  sites: readonly ImportSite[];
  /** Whether the text might export an imported binding by another route than `export … from`. */
  mayForward: boolean;
}
