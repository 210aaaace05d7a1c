import { parse as parseToml } from 'smol-toml';
import {
  childPath,
  errorMessage,
  folderOf,
  isRecord,
  joinPath,
  listIfPossible,
  readIfPossible,
  remember,
  stringsIn,
  toArray,
  type FileView,
  type SetupNote,
} from '../../engine/index.js';

/** What the settings files in one folder say of a Python project. */
export interface PythonProject {
  folder: string;
  /** Its distribution's name, spelled as a module's. */
  name: string | undefined;
  /** The folders that its top-level modules are in, in the order of search. */
  roots: string[];
  /** Packages whose folder has another name than theirs. */
  packageFolders: Map<string, string>;
  /** The distributions that it needs, spelled as modules. */
  dependencies: Set<string>;
  /** The folders of those that it takes from a path. */
  linked: string[];
  /** The modules that its commands start in. */
  commands: string[];
}

const MANIFEST = /^(?:pyproject\.toml|setup\.(?:cfg|py)|pytest\.ini|tox\.ini|requirements\.txt|manage\.py)$/;

/** Where pyproject.toml names a root, for each build and checking tool. "*" is each item of a list or table. */
const ROOT_KEYS = `setuptools.packages.find.where poetry.packages.*.from pdm.build.package-dir maturin.python-source
  uv.build-backend.module-root hatch.build.sources hatch.build.targets.wheel.sources pytest.ini_options.pythonpath
  pytest.pythonpath mypy.mypy_path pyright.extraPaths`;
const PACKAGE_KEYS = 'hatch.build.packages hatch.build.targets.wheel.packages scikit-build.wheel.packages';
const LINK_KEYS = 'uv.sources.*.path poetry.dependencies.*.path poetry.group.*.dependencies.*.path';

export function isPythonManifest(name: string): boolean {
  return MANIFEST.test(name);
}

function valuesAt(data: unknown, paths: string): unknown[] {
  const step = (values: unknown[], key: string): unknown[] =>
    values.flatMap((value) =>
      typeof value !== 'object' || !value
        ? []
        : key === '*'
          ? Object.values(value)
          : [(value as Record<string, unknown>)[key]],
    );
  return paths.split(/\s+/).flatMap((path) => path.split('.').reduce(step, [data]));
}

function asModuleName(requirement: string): string {
  return (/^[\w.-]*/.exec(requirement.trim())?.[0] ?? '').toLowerCase().replace(/[-.]/g, '_');
}

/** The lines of an option in a setup.cfg, pytest.ini or tox.ini. */
function optionLines(text: string, option: string): string[] {
  const value = new RegExp(`^${option}[ \\t]*[=:](.*(?:\\n[ \\t]+.*)*)`, 'm').exec(text.replace(/\r\n?/g, '\n'))?.[1];
  return (value ?? '')
    .split('\n')
    .map((line) => line.replace(/#.*/, '').trim())
    .filter(Boolean);
}

export class PythonManifests {
  readonly notes = new Map<string, SetupNote>();
  private readonly projects = new Map<string, PythonProject | undefined>();

  constructor(private readonly view: FileView) {}

  /** Undefined for a folder with no manifest. Inside a package, setup.py and manage.py are modules like any other. */
  at(folder: string): PythonProject | undefined {
    return remember(this.projects, folder, () => {
      const entries = listIfPossible(this.view, folder);
      const marks = [...(entries?.keys() ?? [])].filter(isPythonManifest);
      const isProject = entries?.has('__init__.py')
        ? marks.includes('pyproject.toml') || (marks.includes('manage.py') && marks.length > 1)
        : marks.length > 0;
      return isProject || folder === '' ? this.read(folder) : undefined;
    });
  }

  private read(folder: string): PythonProject {
    const textOf = (name: string): string => readIfPossible(this.view, childPath(folder, name)) ?? '';
    const pyproject = this.readToml(childPath(folder, 'pyproject.toml'));
    const strings = (paths: string, data = pyproject.tool): string[] => valuesAt(data, paths).flatMap(stringsIn);
    const [setupCfg, setupPy, requirements] = [textOf('setup.cfg'), textOf('setup.py'), textOf('requirements.txt')];
    const inFolder = (path: string): string => joinPath(folder, path.replaceAll('\\', '/'));
    const packageDirs = [
      ...valuesAt(pyproject.tool, 'setuptools.package-dir').filter(isRecord).flatMap(Object.entries),
      ...optionLines(setupCfg, 'package_dir').map((line) => line.split(/\s*=\s*/)),
      ...[
        ...(/package_dir\s*=\s*\{[^}]*/.exec(setupPy)?.[0].matchAll(/["']([\w.]*)["']\s*:\s*["']([^"']*)/g) ?? []),
      ].map((match) => match.slice(1)),
    ].map(([name, path]): [string, string] => [String(name), inFolder(String(path))]);
    const roots = [
      ...strings(ROOT_KEYS),
      ...strings(PACKAGE_KEYS).map(folderOf),
      ...optionLines(setupCfg, 'where'),
      ...[setupCfg, textOf('pytest.ini'), textOf('tox.ini')].flatMap((text) =>
        optionLines(text, 'pythonpath').flatMap((line) => line.split(/\s+/)),
      ),
    ];
    const needed = [
      ...strings('project.dependencies project.optional-dependencies.* dependency-groups.*', pyproject),
      ...valuesAt(pyproject.tool, 'poetry.dependencies poetry.group.*.dependencies')
        .filter(isRecord)
        .flatMap(Object.keys),
      ...optionLines(setupCfg, 'install_requires'),
      ...requirements.split(/[\r\n]+/),
    ];
    const [name] = strings('project.name tool.poetry.name', pyproject);
    return {
      folder,
      name: name && asModuleName(name),
      roots: [
        ...packageDirs.flatMap(([name, path]) => (name === '' ? [path] : [])),
        ...[...roots, '', 'src'].map(inFolder),
      ],
      packageFolders: new Map(packageDirs.filter(([name]) => name !== '')),
      dependencies: new Set(needed.map(asModuleName)),
      linked: [
        ...strings(LINK_KEYS),
        ...needed.flatMap((line) => toArray(/^(?:-e\s+)?(\.[^\s[#]*)/.exec(line)?.[1])),
      ].map(inFolder),
      commands: strings('project.scripts.* project.gui-scripts.* tool.poetry.scripts.*', pyproject).map((entry) =>
        entry.replace(/\s*:.*/, ''),
      ),
    };
  }

  private readToml(file: string): Record<string, unknown> {
    try {
      return parseToml(this.view.read(file) ?? '');
    } catch (error) {
      const message = `${file} cannot be read: ${errorMessage(error).split('\n')[0]}`;
      // The usual roots are still searched, and a project template's manifest is often no TOML yet.
      this.notes.set(file, { file, message, fix: 'Repair the file: the roots that it names are not searched.' });
      return {};
    }
  }
}
