import { childPath, folderOf, nameOf, type Language, type Project } from '../../engine/index.js';
import { isNeverBuilt } from './build-constraints.js';
import { goHeaderFact } from './header.js';
import { goCallsFact } from './names.js';
import { GoResolver } from './resolver.js';
import { goTerms } from './terms.js';

/** A package's files are compiled together, and its tests read their samples from testdata. */
function loadedWith(project: Project, file: string): string[] {
  const folder = folderOf(file);
  const isTest = file.endsWith('_test.go');
  const embeds = project.fact(goHeaderFact, file)?.sites.some(({ specifier }) => specifier === 'embed');
  return project.files(folder).filter((other) => {
    if (isTest && other.startsWith(childPath(folder, 'testdata/'))) return true;
    if (!other.endsWith('.go'))
      return embeds || (folderOf(other) === folder && /\.(?:[chsS]|cc|cpp|syso)$/.test(other));
    if (folderOf(other) !== folder || (!isTest && other.endsWith('_test.go'))) return false;
    return !isNeverBuilt(project.fact(goHeaderFact, other)?.constraint ?? '');
  });
}

export const go: Language = {
  name: 'Go',
  extensions: ['.go'],
  tests: ['**/*_test.go'],
  imports: goHeaderFact,
  calls: goCallsFact,
  isSettingsFile: (path) => /(?:^|\/)go\.(?:mod|work)$/.test(path),
  isInstalledFolder: (folder, view) =>
    nameOf(folder) === 'vendor' && ['go.mod', 'go.work'].some((name) => view.kind(childPath(folderOf(folder), name))),
  createResolver: (context) => new GoResolver(context),
  packageOf: folderOf,
  loadedWith,
  isRunnableTest: (path) => path.endsWith('_test.go'),
  isEntryPoint: (project, file) => project.fact(goHeaderFact, file)?.package === 'main',
  terms: goTerms,
};
