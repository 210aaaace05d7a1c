import { childPath, folderOf, nameOf, type Language } from '../../engine/index.js';
import { goHeaderFact } from './header.js';
import { GoResolver } from './resolver.js';
import { goTerms } from './terms.js';

export const go: Language = {
  name: 'Go',
  extensions: ['.go'],
  tests: ['**/*_test.go'],
  imports: goHeaderFact,
  isSettingsFile: (path) => /(?:^|\/)go\.(?:mod|work)$/.test(path),
  isInstalledFolder: (folder, view) =>
    nameOf(folder) === 'vendor' && ['go.mod', 'go.work'].some((name) => view.kind(childPath(folderOf(folder), name))),
  createResolver: (context) => new GoResolver(context),
  terms: goTerms,
  packageOf: folderOf,
};
