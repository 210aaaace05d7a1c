import { childPath, folderOf, isWithin, plural, unique } from '../../../engine/index.js';
import { isIndex } from '../../../languages/index.js';
import { below, compact } from '../patterns.js';
import { layoutOf } from '../survey.js';
import type { Boundary } from './boundary.js';
import type { Program } from './parts.js';

const FEWEST = { folders: 5, imports: 25 };

/** Folders that are entered through their index. A habit may look just the same, so it is only offered. */
export function throughIndexes({ project, parts, links }: Program): Boundary[] {
  const fitting = parts.flatMap(({ folder }) => {
    const source = childPath(folder, 'src');
    const layout = layoutOf(project, {
      domains: [{ folders: [below(source, '**/<domain>')], public: ['index.*'], sealed: true }],
    });
    const own = links.filter(({ from, to }) => isWithin(source, from) && isWithin(source, to));
    const entering = own.filter(({ from, to }) => isIndex(to) && !isWithin(folderOf(to), from));
    const strays = own.filter(({ from, to }) => layout.crossing(from, to)).length;
    const isCustom =
      entering.length >= FEWEST.imports &&
      unique(entering.map(({ to }) => to)).length >= FEWEST.folders &&
      strays <= entering.length * 0.05;
    return isCustom ? { source, count: entering.length, strays } : [];
  });
  const [count = 0, strays] = (['count', 'strays'] as const).map((key) =>
    fitting.reduce((sum, each) => sum + each[key], 0),
  );
  const folders = fitting.map(({ source }) => source);
  const domains = [
    { folders: compact(folders.map((source) => below(source, '**/<domain>'))), public: ['index.*'], sealed: true },
  ];
  const reason = `A folder with an index is entered only through it, as by ${plural(count, 'import')} today. Imports that pass one by: ${strays}.`;
  return count === 0 ? [] : [{ reason, settings: { domains }, isEvident: false, folders }];
}
