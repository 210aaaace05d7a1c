import { openProject } from '../../packages/catalog/index.js';
import { makeProject, type Files } from '../support/project.js';

export const LAYERS = [
  { name: 'repo', files: ['**/{repo,Repo}/**'] },
  { name: 'ui', files: ['**/{ui,Ui}/**'] },
];

export function projectOf(files: Files, config: Record<string, unknown> & { rules?: object } = {}) {
  const root = makeProject({
    'harness-verify.config.json': { layers: LAYERS, ...config, rules: { 'no-unlayered': 'off', ...config.rules } },
    ...files,
  });
  return openProject({ root, cache: false });
}

/** Where each import of a file leads: a path, or the kind of resolution with the specifier. */
export function targetsOf(files: Files, file: string) {
  return projectOf(files)
    .imports(file)
    .map(({ target, resolution, specifier }) => (resolution.to === 'file' ? target : `${resolution.to} ${specifier}`));
}

export const GO = {
  'go.mod': 'module example.com/shop\n\nrequire (\n\tgithub.com/lib/pq v1.0.0 // indirect\n)\n',
  'ui/menu.go': 'package ui\n\nvar Menu = 1\n',
  'ui/page.go': 'package ui\n\nconst (\n\tPage = 1\n\tOther, Last = 2, 3\n)\n',
  'repo/user.go': 'package repo\n',
};
export const PYTHON = {
  'pyproject.toml': '[project]\nname = "shop"\ndependencies = ["redis>=5", "Django"]\n',
  'src/shop/__init__.py': '',
  'src/shop/repo/__init__.py': '',
  'src/shop/repo/user.py': '',
  'src/shop/ui/__init__.py': '',
  'src/shop/ui/page.py': '',
};
export const PHP = {
  'composer.json': { autoload: { 'psr-4': { 'App\\': 'app/' } } },
  'app/Repo/User.php': '<?php namespace App\\Repo; class User {}',
  'app/Ui/Page.php': '<?php namespace App\\Ui; class Page {}',
};
