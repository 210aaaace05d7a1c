import { childPath, folderOf, nameOf, type Language, type Project } from '../../engine/index.js';
import { foldersUpFrom } from '../common/folders.js';
import { pythonCallsFact } from './calls.js';
import { pythonImportsFact } from './imports.js';
import { isPythonManifest } from './manifests.js';
import { PythonResolver } from './resolver.js';
import { pythonTerms } from './terms.js';

const RUNNABLE_TEST = /(?:^|\/)(?:test_[^/]*|[^/]*_test|tests)\.py$/;
const ENTRY_POINT = /(?:^|\/)(?:__main__|setup|manage|noxfile|fabfile)\.py$|(?:^|\/)management\/commands\//;

/** Loading a module runs the `__init__.py` of each package around it first. */
function loadedWith(project: Project, file: string): string[] {
  const names = RUNNABLE_TEST.test(file) ? ['__init__.py', 'conftest.py'] : ['__init__.py'];
  return foldersUpFrom(folderOf(file))
    .flatMap((folder) => names.map((name) => childPath(folder, name)))
    .filter((each) => project.has(each));
}

function isEntryPoint(project: Project, file: string): boolean {
  if (ENTRY_POINT.test(file) || project.fact(pythonImportsFact, file)?.isProgram) return true;
  return (project.resolvers.forFile(file) as PythonResolver).isCommand(file);
}

export const python: Language = {
  name: 'Python',
  extensions: ['.py', '.pyi'],
  tests: ['**/{*_test.py,test_*.py,conftest.py,tests.py}'],
  imports: pythonImportsFact,
  calls: pythonCallsFact,
  isSettingsFile: (path) => isPythonManifest(nameOf(path)) || nameOf(path) === 'pyvenv.cfg',
  isInstalledFolder: (folder, view) =>
    /(?:^|\/)(?:site-packages|__pycache__|__pypackages__)$/.test(folder) ||
    (/\/(?:bin|Scripts)$/.test(folder) && view.kind(childPath(folderOf(folder), 'pyvenv.cfg')) === 'file'),
  createResolver: (context) => new PythonResolver(context),
  loadedWith,
  isRunnableTest: (path) => RUNNABLE_TEST.test(path),
  isEntryPoint,
  terms: pythonTerms,
};
