import fs from 'node:fs';
import path from 'node:path';
import { cruise, type ICruiseResult } from 'dependency-cruiser';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { openProject } from '../packages/catalog/index.js';
import { importedNames, type ImportSite } from '../packages/engine/index.js';
import { languages } from '../packages/languages/index.js';
import { readHeaderImports } from '../packages/languages/javascript/syntax/header-imports.js';
import { parsedImports } from '../packages/languages/javascript/syntax/imports-fact.js';
import { salvageImports } from '../packages/languages/javascript/syntax/salvaged-imports.js';
import { REPOSITORY } from './support/project.js';

// The sources that the pinned rxjs package ships.
const root = fs.realpathSync(path.join(REPOSITORY, 'node_modules/rxjs/src'));
const project = openProject({ root, settings: {}, cache: false });
const relative = (file: string) => path.relative(root, file);
const sorted = (edges: string[]) => [...new Set(edges)].filter((edge) => !edge.includes('-> ..')).sort();
const ours = sorted(
  project
    .scripts()
    .flatMap((file) => project.imports(file).flatMap(({ target }) => (target ? [`${file} -> ${target}`] : []))),
);

test("our edges are the TypeScript compiler's", () => {
  const options = { moduleResolution: ts.ModuleResolutionKind.Bundler, allowJs: true };
  const theirs = project.scripts().flatMap((file) => {
    const absolute = path.join(root, file);
    const { importedFiles, referencedFiles } = ts.preProcessFile(fs.readFileSync(absolute, 'utf8'), true, true);
    return [
      ...importedFiles.flatMap(
        ({ fileName }) =>
          ts.resolveModuleName(fileName, absolute, options, ts.sys).resolvedModule?.resolvedFileName ?? [],
      ),
      ...referencedFiles.map(({ fileName }) => ts.resolveTripleslashReference(fileName, absolute)),
    ].map((target) => `${file} -> ${relative(target)}`);
  });
  expect(ours.length).toBeGreaterThan(1000);
  expect(ours).toEqual(sorted(theirs));
});

test("our edges are dependency-cruiser's", async () => {
  const { output } = await cruise(['.'], { baseDir: root, tsPreCompilationDeps: true });
  const theirs = (output as ICruiseResult).modules.flatMap(({ source, dependencies }) =>
    dependencies.filter(({ couldNotResolve }) => !couldNotResolve).map(({ resolved }) => `${source} -> ${resolved}`),
  );
  expect(ours).toEqual(sorted(theirs));
});

test('the header reader, the parser and the token search agree', () => {
  const facts = (sites: ImportSite[]) =>
    sites.map((site) => [
      site.specifier,
      site.kind,
      site.start,
      site.end,
      site.statementStart,
      site.typeOnly,
      importedNames(site),
    ]);
  let readByHeader = 0;
  for (const file of project.scripts()) {
    const text = project.text(file)!;
    const parsed = parsedImports(languages.source(file, text));
    const header = readHeaderImports(text);
    if (!header) continue;
    readByHeader++;
    expect(facts(header)).toEqual(facts(parsed));
    expect(header.map(({ statementEnd }) => statementEnd)).toEqual(parsed.map(({ statementEnd }) => statementEnd));
    expect(facts(salvageImports(text, false).sort((a, b) => a.start - b.start))).toEqual(facts(parsed));
  }
  expect(readByHeader).toBeGreaterThan(100);
});
