import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';

const NAMED_IMPORT = /^(import|export) \{([^}]*)\} from '(\.[^']*)\.js';/gm;

function valuesIn(list: string): string[] {
  return list.split(',').flatMap((entry) => (/^\s*(?:type |$)/.test(entry) ? [] : [entry.trim()]));
}

/** The file behind each name of a part's index. */
function sourcesIn(index: string): Map<string, string> {
  const statements = [...fs.readFileSync(`${index}.ts`, 'utf8').matchAll(NAMED_IMPORT)];
  return new Map(
    statements.flatMap(({ 2: list = '', 3: file = '' }) =>
      valuesIn(list).map((name) => [name, path.resolve(index, '..', `${file}.ts`)] as const),
    ),
  );
}

/** Imports each name from its own file. Through an index, a command would load the whole part with its libraries. */
export const skipIndexes: Plugin = {
  name: 'skip-indexes',
  setup(bundler) {
    const indexes = new Map<string, Map<string, string>>();
    bundler.onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
      const rewrite = (statement: string, keyword: string, list: string, specifier: string): string => {
        const index = path.resolve(file, '..', specifier);
        if (path.basename(index) !== 'index') return statement;
        const sources = indexes.get(index) ?? sourcesIn(index);
        indexes.set(index, sources);
        const sourceOf = (entry: string): string => sources.get(entry.split(' ')[0] ?? '') ?? `${index}.ts`;
        return valuesIn(list)
          .map((entry) => `${keyword} { ${entry} } from ${JSON.stringify(sourceOf(entry))};`)
          .join(' ');
      };
      return { loader: 'ts', contents: fs.readFileSync(file, 'utf8').replace(NAMED_IMPORT, rewrite) };
    });
  },
};
