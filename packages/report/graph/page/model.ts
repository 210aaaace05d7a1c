import type { PageCause, PageData, PageFile, PageFinding, PageImport } from '../page-data.js';

export interface FileNode extends PageFile {
  imports: Import[];
  importers: Import[];
}

export interface Import {
  from: FileNode;
  to: FileNode;
  line: number;
  kind: PageImport[3];
  names: string;
  findings: Finding[];
}

export type Finding = Omit<PageFinding, 'cause'> & { cause: PageCause };
export type Status = PageCause['status'] | 'fine';

/** The page's data, with its references followed. */
export interface Model extends Omit<PageData, 'files' | 'imports' | 'findings'> {
  files: FileNode[];
  imports: Import[];
  findings: Finding[];
  byPath: ReadonlyMap<string, FileNode>;
}

export function toModel(data: PageData): Model {
  const files = data.files.map((file): FileNode => ({ ...file, imports: [], importers: [] }));
  const imports = data.imports.map(([from, to, line, kind, names]) => {
    const made: Import = { from: files[from] as FileNode, to: files[to] as FileNode, line, kind, names, findings: [] };
    made.from.imports.push(made);
    made.to.importers.push(made);
    return made;
  });
  const findings = data.findings.map((finding) => ({ ...finding, cause: data.causes[finding.cause] as PageCause }));
  for (const finding of findings) if (finding.import !== undefined) imports[finding.import]?.findings.push(finding);
  return { ...data, files, imports, findings, byPath: new Map(files.map((file) => [file.path, file])) };
}

export const STATUSES = ['error', 'warning', 'baselined'] as const;

/** The gravest among some findings. */
export function statusOf(findings: readonly Finding[]): Status {
  return STATUSES.find((status) => findings.some(({ cause }) => cause.status === status)) ?? 'fine';
}

export function findingsOn(imports: readonly Import[]): Finding[] {
  const rank = ({ cause }: Finding): number => STATUSES.indexOf(cause.status);
  return imports.flatMap(({ findings }) => findings).sort((a, b) => rank(a) - rank(b));
}

export function countSources(files: readonly FileNode[]): number {
  return files.filter(({ isSource }) => isSource).length;
}
