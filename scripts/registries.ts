import fs from 'node:fs';

const NOTICE = '// Written by the build from the folders that exist. Do not edit.\n';

/** These run on every edit, so they share one bundle that starts quickly. */
const QUICK_COMMANDS = ['check', 'action', 'hook'];

function commandNames(): string[] {
  return fs.readdirSync('packages/cli/commands').flatMap((file) => /^([a-z]+)\.ts$/.exec(file)?.[1] ?? []);
}

export function otherCommands(): string[] {
  return commandNames().filter((name) => !QUICK_COMMANDS.includes(name));
}

function camelCase(id: string): string {
  return id.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

function entriesOf(folder: string, name: string): { imports: string; list: string } {
  const ids = fs.readdirSync(folder).filter((id) => fs.existsSync(`${folder}/${id}/${name}.ts`));
  const local = (id: string): string => camelCase(`${id}-${name}`);
  return {
    imports: ids.map((id) => `import { ${name} as ${local(id)} } from '../../${folder}/${id}/${name}.js';\n`).join(''),
    list: `[${ids.map(local).join(', ')}]`,
  };
}

/** Lists the rules, presets and commands, so that adding one means adding its folder or file and nothing else. */
export function writeRegistries(): void {
  const rules = entriesOf('rules', 'rule');
  const presets = entriesOf('presets', 'preset');
  fs.writeFileSync(
    'packages/catalog/entries.generated.ts',
    `${NOTICE}import type { AnyRule, Preset } from '../engine/index.js';\n${rules.imports}${presets.imports}\n` +
      `export const rules: AnyRule[] = ${rules.list};\nexport const presets: Preset[] = ${presets.list};\n`,
  );
  const names = commandNames();
  const loaders = QUICK_COMMANDS.filter((name) => names.includes(name)).map(
    (name) => `  ${name}: () => import('./commands/${name}.js'),\n`,
  );
  fs.writeFileSync(
    'packages/cli/commands.generated.ts',
    `${NOTICE}import type { CommandLoaders } from './dispatch.js';\n\n` +
      `export const quickCommands: CommandLoaders = {\n${loaders.join('')}};\n` +
      `export const otherCommands: string[] = ${JSON.stringify(otherCommands())};\n`,
  );
}
