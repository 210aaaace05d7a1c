import { listIfPossible, nameOf, type Language } from '../../engine/index.js';
import { pythonImportsFact } from './imports.js';
import { isPythonManifest } from './manifests.js';
import { PythonResolver } from './resolver.js';
import { pythonTerms } from './terms.js';

export const python: Language = {
  name: 'Python',
  extensions: ['.py', '.pyi'],
  tests: ['**/{*_test.py,test_*.py,conftest.py,tests.py}'],
  imports: pythonImportsFact,
  isSettingsFile: (path) => isPythonManifest(nameOf(path)) || nameOf(path) === 'pyvenv.cfg',
  isInstalledFolder: (folder, view) =>
    /(?:^|\/)(?:site-packages|__pycache__|__pypackages__)$/.test(folder) ||
    (listIfPossible(view, folder)?.has('pyvenv.cfg') ?? false),
  createResolver: (context) => new PythonResolver(context),
  terms: pythonTerms,
};
