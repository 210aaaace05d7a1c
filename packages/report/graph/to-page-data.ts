import nodePath from 'node:path';
import { importedNames, isCode, printable, toFinding, type Finding, type Project } from '../../engine/index.js';
import { groupByCause } from '../findings/causes.js';
import { detailLines } from '../findings/text.js';
import type { ImportGraph, Link, Mark } from './import-graph.js';
import type { PageCause, PageData, PageFile, PageFinding, PageImport } from './page-data.js';
import type { Level } from './vocabulary.js';

/** Each remedy is tried on an overlay, so a flood of findings cannot all have one. */
const MOST_EXPLAINED = { onImports: 1000, ofOtherCause: 10 };
const LONGEST_STATEMENT = 240;

function pageFile(project: Project, path: string): PageFile {
  const { layout } = project;
  const layer = layout.layerOf(path)?.name;
  const domain = layout.domainOf(path)?.name;
  return {
    path: printable(path),
    isSource: isCode(path) && project.has(path),
    ...(layout.isTest(path) ? { isTest: true } : {}),
    ...(layer === undefined ? {} : { layer: printable(layer) }),
    ...(domain === undefined ? {} : { domain: printable(domain) }),
  };
}

function pageImports({ project, files, links }: ImportGraph): PageImport[] {
  const places = new Map(files.map((file, at) => [file, at]));
  return links.map((link) => [
    places.get(link.file) as number,
    places.get(link.target) as number,
    project.lines(link.file).positionAt(link.start).line,
    link.typeOnly ? 'type' : link.lazy ? 'lazy' : 'value',
    printable(
      importedNames(link)
        .map(({ imported, local }) => (imported === 'default' ? local : imported))
        .join(', '),
    ),
  ]);
}

function statementOf(project: Project, { file, statementStart, statementEnd }: Link): string {
  const text = printable((project.text(file) ?? '').slice(statementStart, statementEnd).replace(/\s+/g, ' '));
  const half = LONGEST_STATEMENT / 2;
  return text.length > LONGEST_STATEMENT ? `${text.slice(0, half)} … ${text.slice(-half)}` : text;
}

function pageFindings({ project, links, marks }: ImportGraph): Pick<PageData, 'findings' | 'causes'> {
  const places = new Map(links.map((link, at) => [link, at]));
  const markOf = new Map<Finding, Mark>(marks.map((mark) => [toFinding(mark.violation), mark]));
  const groups = [false, true].flatMap((baselined) =>
    groupByCause([...markOf.keys()].filter((finding) => markOf.get(finding)?.baselined === baselined)).map(
      ({ rule, title, severity, findings }) => ({
        cause: { rule, title: printable(title), status: baselined ? 'baselined' : severity } satisfies PageCause,
        findings,
      }),
    ),
  );
  let explained = 0;
  const findings = groups.flatMap((group, cause) =>
    group.findings.map((finding, at): PageFinding => {
      const link = markOf.get(finding)?.link;
      const isExplained = at < MOST_EXPLAINED.ofOtherCause || (link && explained++ < MOST_EXPLAINED.onImports);
      return {
        cause,
        file: printable(finding.file),
        line: finding.line,
        message: printable(finding.message),
        ...(link ? { import: places.get(link), statement: statementOf(project, link) } : {}),
        ...(isExplained ? { details: detailLines(finding) } : {}),
      };
    }),
  );
  return { findings, causes: groups.map(({ cause }) => cause) };
}

export function toPageData(graph: ImportGraph, level: Level): PageData {
  const { project, files } = graph;
  return {
    schemaVersion: 1,
    name: printable(project.resolver.manifests.nearest('')?.name ?? nodePath.basename(project.root)),
    level,
    assumed: project.config.assumed ?? null,
    layers: project.config.layers.map(({ name, description = '', why = '', mayImport, mayImportTypes }) => ({
      name: printable(name),
      description,
      why,
      mayImport: mayImport.map(printable),
      mayImportTypes: mayImportTypes.map(printable),
    })),
    files: files.map((file) => pageFile(project, file)),
    imports: pageImports(graph),
    ...pageFindings(graph),
  };
}
