import fs from 'node:fs';
import nodePath from 'node:path';
import {
  importedNames,
  isOutside,
  projectPathOf,
  selectFiles,
  shortList,
  suggestion,
  toArray,
  UNCHECKED_FILE,
  UserError,
  type Finding,
  type Import,
  type ImportKind,
  type Layer,
  type Project,
  type Range,
} from '../engine/index.js';
import { checkAdHoc, TEST_ORIGIN } from './ad-hoc-check.js';
import type { ProjectOptions } from './check.js';
import { currentProject } from './current-project.js';

export interface AnalyzeImportsRequest extends ProjectOptions {
  sourceLayer: string;
  forbiddenLayers: readonly string[];
  /** Whether type-only imports pass. By default they pass for the layers in the source's `mayImportTypes`. */
  allowTypes?: boolean | undefined;
  /** False also returns what the baseline and the exceptions accept. */
  baseline?: boolean | undefined;
}

/** One import of a file. The range is that of the specifier. */
export interface ExtractedImport extends Range {
  specifier: string;
  kind: ImportKind;
  /** As the other module names them: "default" for its default export, "*" for all of it. */
  names: string[];
  typeOnly: boolean;
  /** Loaded on demand, as by `import()`. */
  lazy: boolean;
  resolvesTo: Import['resolution']['to'];
  /** The project path that it leads to, and that file's layer. */
  target: string | null;
  layer: string | null;
  /** The name of the package or built-in. */
  package: string | null;
}

function layerNamed({ layout, config }: Project, name: unknown): Layer {
  const layer = typeof name === 'string' ? layout.layerNamed(name) : undefined;
  if (layer) return layer;
  const names = config.layers.map((each) => each.name);
  throw new UserError(`There is no layer "${String(name)}". ${suggestion(String(name), names)}`);
}

/** The layer as the test wants it. It keeps the team's reason when the config already forbids as much. */
function tighten(layer: Layer, forbidden: readonly string[], allowTypes: boolean | undefined): Layer {
  const isKept = (name: string): boolean => !forbidden.includes(name);
  const types = allowTypes === false ? layer.mayImportTypes.filter(isKept) : layer.mayImportTypes;
  const mayImport = layer.mayImport.filter(isKept);
  const isStricter = mayImport.length < layer.mayImport.length || types.length < layer.mayImportTypes.length;
  const why = `${layer.name} must not depend on ${forbidden.join(', ')}.`;
  return {
    ...layer,
    mayImport,
    mayImportTypes: allowTypes ? [...types, ...forbidden] : types,
    ...(isStricter ? { why, origin: TEST_ORIGIN } : {}),
  };
}

/**
 * The imports by which one layer uses any of the others, directly or through re-exports, as the checker's findings.
 * Throws a `UserError` for an unknown layer, or when there is nothing to look at.
 */
export function analyzeImports(request: AnalyzeImportsRequest): Finding[] {
  const { sourceLayer, forbiddenLayers, allowTypes, baseline, ...where } = request;
  const project = currentProject(where);
  const { layout, config } = project;
  const source = layerNamed(project, sourceLayer);
  const forbidden = toArray(forbiddenLayers).map((name) => layerNamed(project, name).name);
  if (forbidden.length === 0) throw new UserError('forbiddenLayers names no layer, so nothing could be found.');
  if (forbidden.includes(source.name)) throw new UserError(`${source.name} cannot be forbidden to import itself.`);
  const files = project.sources().filter((file) => layout.layerOf(file) === source);
  if (files.length === 0)
    throw new UserError(`The layer ${source.name} has no source file in ${project.root}: ${shortList(source.files)}`);
  const layers = config.layers.map((layer) => (layer === source ? tighten(layer, forbidden, allowTypes) : layer));
  const exceptions = baseline === false ? [] : config.exceptions;
  const rules = ['layer-imports', 'layer-reexports'];
  return checkAdHoc(project, { files, rules, baseline, config: { layers, exceptions } })
    .filter(
      ({ rule, target }) => rule === UNCHECKED_FILE || forbidden.includes(layout.layerOf(target ?? '')?.name ?? ''),
    )
    .map((finding) => ({ ...finding }));
}

function readableSource(project: Project, written: string, cwd: string): string {
  const path = projectPathOf(project, written, cwd);
  const kind = isOutside(path) ? undefined : project.view.kind(path);
  if (kind === 'file' && !project.has(path)) throw new UserError(`${path} is ignored, so its imports are not read.`);
  // It names the nearest path for one that does not exist.
  if (kind === undefined) selectFiles(project, [written], cwd);
  if (kind !== 'file' || !project.catalog.languages.of(path))
    throw new UserError(`${written} is not a JavaScript, TypeScript, Vue, Svelte, Astro, Go, Python or PHP file.`);
  project.imports(path);
  const trouble = project.facts.troubleOf(path);
  if (trouble?.kind === 'unreadable') throw new UserError(trouble.message);
  return path;
}

/** Every import of a file, in source order, with where it leads. Throws a `UserError` when they cannot be read. */
export function extractImports(file: string, options: ProjectOptions = {}): ExtractedImport[] {
  const cwd = options.cwd ?? process.cwd();
  const onDisk = nodePath.resolve(cwd, file);
  // In a monorepo, the file's own project need not be that of the working folder.
  const start = !options.root && !options.config && fs.existsSync(onDisk) ? nodePath.dirname(onDisk) : cwd;
  const project = currentProject({ ...options, cwd: start });
  const path = readableSource(project, file, cwd);
  return project.imports(path).map((imported) => {
    const { specifier, kind, typeOnly, lazy, resolution, target } = imported;
    const end = project.lines(path).positionAt(imported.end);
    return {
      specifier,
      kind,
      names: importedNames(imported).map((name) => name.imported),
      typeOnly,
      lazy,
      resolvesTo: resolution.to,
      target: target ?? null,
      layer: (target === undefined ? undefined : project.layout.layerOf(target)?.name) ?? null,
      package: 'package' in resolution ? resolution.package : null,
      ...project.lines(path).positionAt(imported.start),
      endLine: end.line,
      endColumn: end.column,
    };
  });
}
