import { childPath, entryNames, folderOf, foldersToTop, isOutside, nameOf, type Project } from '../../engine/index.js';
import { addOwnPackage } from '../add-own-package.js';
import { ok, skipped, trouble, type Diagnosis } from './diagnosis.js';

const LINT_CONFIG = /^(?:eslint\.config\.[cm]?[jt]s|\.oxlintrc\.jsonc?|\.eslintrc(?:\.\w+)?)$/;
const PLUGIN = 'harness-verify/eslint';

/** Without running it: a shared config that the file imports from the project counts too. */
function loadsPlugin(project: Project, config: string): boolean {
  const files = new Set([config]);
  for (const file of files) {
    const code = (project.text(file) ?? '').replace(/^\s*(?:\/\/|\/?\*).*/gm, '');
    if (code.includes(PLUGIN)) return true;
    for (const { target } of project.imports(file)) if (target !== undefined && !isOutside(target)) files.add(target);
  }
  return false;
}

export function diagnoseEslint(project: Project): Diagnosis {
  const folders = foldersToTop(project.view);
  const above = folders.flatMap((folder) =>
    entryNames(project.view, folder)
      .sort()
      .map((name) => childPath(folder, name)),
  );
  const configs = [...above, ...project.files()].filter((path) => LINT_CONFIG.test(nameOf(path)));
  const [first] = configs;
  if (first === undefined) return skipped('not in use here');
  const { manifests } = project.resolver;
  const isDeclared = (config: string): boolean =>
    manifests.declaring(folderOf(config), 'harness-verify') !== undefined ||
    manifests.nearest('')?.name === 'harness-verify';
  const wired = configs.find((config) => loadsPlugin(project, config));
  const install = addOwnPackage(project);
  if (wired !== undefined) {
    const isLoadable = isDeclared(wired) || manifests.installed(folderOf(wired), 'harness-verify') !== undefined;
    return isLoadable
      ? ok(`${wired} loads the plugin`)
      : trouble('broken', `${wired} loads the plugin, which is no dependency`, install);
  }
  const flat = configs.find((config) => nameOf(config).startsWith('eslint.config'));
  if (flat === undefined && nameOf(first).startsWith('.eslintrc')) {
    return trouble(
      'missing',
      `${first} is in the old format, and the plugin needs a flat config`,
      `npx @eslint/migrate-config ${nameOf(first)}`,
    );
  }
  const [addition, linter] =
    flat === undefined
      ? [`"jsPlugins": ["${PLUGIN}"] and its rules`, 'oxlint']
      : [`\`import harness from '${PLUGIN}'\` and \`harness.configs.recommended\``, 'eslint'];
  const config = flat ?? first;
  return trouble(
    'missing',
    `${config} does not load the plugin`,
    isDeclared(config) ? `npx ${linter} .` : install,
    `Add ${addition} to it, then run`,
  );
}
