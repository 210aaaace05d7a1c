import { editText, isRecord, parseJsonc, toRecord, UserError, VERSION, type Project } from '../../engine/index.js';
import { packageManagerOf, type PackageManager } from '../../languages/index.js';
import { formatJson } from '../../report/index.js';
import { addOwnPackage, OWN_PACKAGE } from '../add-own-package.js';

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies'];
/** What `npm init` writes. It only fails. */
const NO_TEST = 'echo "Error: no test specified" && exit 1';

const CI_INSTALL: Record<PackageManager, string> = {
  npm: 'npm ci',
  pnpm: 'npx --yes pnpm install --frozen-lockfile',
  yarn: 'corepack enable && yarn install --frozen-lockfile',
  bun: 'npm install --global bun && bun install --frozen-lockfile',
};

function fieldOf(manifest: unknown, field: string): Record<string, unknown> {
  return toRecord(toRecord(manifest)[field]);
}

function declares(manifest: unknown, name: string): boolean {
  return DEPENDENCY_FIELDS.some((field) => name in fieldOf(manifest, field));
}

export function forPackageManager(template: string, manager: PackageManager): string {
  return template.replace('run: npm ci', `run: ${CI_INSTALL[manager]}`).replaceAll('`npm run ', `\`${manager} run `);
}

/** The command that installs all that the skeleton needs. */
export function installStep(project: Project): string {
  const manifest = project.resolver.manifests.at('')?.json;
  if (declares(manifest, OWN_PACKAGE)) return `${packageManagerOf(project)} install`;
  return addOwnPackage(project);
}

/** A project's package.json with the skeleton's scripts and dependencies added. Its own values stay. */
export function mergeManifest(
  present: string | undefined,
  template: string,
  folderName: string,
): { text: string; notes: string[] } {
  const wanted = JSON.parse(template) as Record<string, unknown>;
  const tools = Object.entries({ ...fieldOf(wanted, 'devDependencies'), [OWN_PACKAGE]: `^${VERSION}` });
  wanted.devDependencies = Object.fromEntries(tools.sort());
  const name =
    folderName
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || 'app';
  if (present === undefined) return { text: formatJson({ name, ...wanted }), notes: [] };
  const own = parseJsonc(present, 'package.json');
  if (!isRecord(own)) throw new UserError('package.json holds no object. Nothing was written.');
  let text = present;
  const notes: string[] = [];
  for (const field of ['scripts', ...DEPENDENCY_FIELDS]) {
    for (const [key, value] of Object.entries(fieldOf(wanted, field))) {
      const script = field === 'scripts' ? fieldOf(own, field)[key] : undefined;
      const isFree = field === 'scripts' ? script === undefined || script === NO_TEST : !declares(own, key);
      if (isFree) text = editText(text, 'json', { path: [field, key], value, layout: 'own line' });
      if (script === NO_TEST) notes.push(`The test script, which was npm's placeholder, is now "${String(value)}".`);
      else if (script !== undefined && script !== value)
        notes.push(`Your ${key} script was kept. The skeleton's is "${String(value)}".`);
    }
  }
  return { text, notes };
}
