import { childPath, folderOf, nameOf, type Language } from '../../engine/index.js';
import { phpCallsFact } from './calls.js';
import { phpImportsFact } from './imports.js';
import { PhpResolver } from './resolver.js';
import { phpTerms } from './terms.js';

export const php: Language = {
  name: 'PHP',
  extensions: ['.php'],
  tests: ['**/*Test.php', '**/Tests/**/*.php'],
  imports: phpImportsFact,
  calls: phpCallsFact,
  fragmentPrefix: '<?php ',
  isSettingsFile: (path) => nameOf(path) === 'composer.json',
  isInstalledFolder: (folder, view) =>
    nameOf(folder) === 'vendor' && view.kind(childPath(folderOf(folder), 'composer.json')) === 'file',
  createResolver: (context) => new PhpResolver(context),
  isRunnableTest: (path) => path.endsWith('Test.php'),
  isEntryPoint: (_project, file) => /(?:^|\/)(?:public|web)\/[^/]*$/.test(file),
  terms: phpTerms,
};
