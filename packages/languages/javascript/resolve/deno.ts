import {
  childPath,
  folderOf,
  hasFile,
  isRecord,
  isRelative,
  joinPath,
  remember,
  stringsIn,
  type FileView,
  type SettingsFiles,
} from '../../../engine/index.js';
import { mappedTargets } from './package-entries.js';
import { packageNameOf } from './specifier-patterns.js';
import type { Workspaces } from './workspaces.js';

/** What a bare name stands for in Deno: a project path, or a specifier such as "npm:zod@4". */
export type DenoTarget = { path: string } | { specifier: string };

interface DenoConfig {
  folder: string;
  json: Record<string, unknown>;
}

/** The package that "npm:zod@4/mini" or "jsr:@std/path@1" names. */
export function registryPackageOf(specifier: string): string | undefined {
  const path = /^(?:npm|jsr):\/?(.+)/.exec(specifier)?.[1];
  return path && packageNameOf(path).replace(/(?!^)@.*/, '');
}

/** The import maps and workspaces of deno.json files. */
export class DenoConfigs {
  private readonly chains = new Map<string, readonly DenoConfig[]>();
  private readonly members = new Map<DenoConfig, DenoConfig[]>();
  /** Each import of a file asks again. */
  private latest: { importer: string; configs: readonly DenoConfig[] } | undefined;

  constructor(
    private readonly view: FileView,
    private readonly settings: SettingsFiles,
    private readonly workspaces: Workspaces,
  ) {}

  find(importer: string, specifier: string): DenoTarget | undefined {
    if (this.latest?.importer !== importer) this.latest = { importer, configs: this.above(folderOf(importer)) };
    for (const config of this.latest.configs) {
      const target = this.mapped(config, specifier) ?? this.exported(config, specifier);
      if (target) return target;
    }
    return undefined;
  }

  private above(folder: string): readonly DenoConfig[] {
    return (
      this.chains.get(folder) ??
      remember(this.chains, folder, () => [...this.at(folder), ...(folder === '' ? [] : this.above(folderOf(folder)))])
    );
  }

  private at(folder: string): DenoConfig[] {
    const name = ['deno.json', 'deno.jsonc'].find((each) => hasFile(this.view, folder, each));
    return name === undefined ? [] : [{ folder, json: this.settings.read(childPath(folder, name)) ?? {} }];
  }

  private mapped({ folder, json }: DenoConfig, specifier: string): DenoTarget | undefined {
    const file = typeof json.importMap === 'string' ? joinPath(folder, json.importMap) : undefined;
    const imports = file === undefined ? json.imports : this.settings.read(file)?.imports;
    if (!isRecord(imports)) return undefined;
    const covers = (key: string): boolean =>
      key === specifier ||
      specifier.startsWith(
        /^(?:npm|jsr):/.test(String(imports[key])) ? key.replace(/\/?$/, '/') : key.endsWith('/') ? key : '\0',
      );
    const [key] = Object.keys(imports)
      .filter(covers)
      .sort((a, b) => b.length - a.length);
    if (key === undefined) return undefined;
    const target = String(imports[key]) + specifier.slice(key.length);
    return isRelative(target)
      ? { path: joinPath(file === undefined ? folder : folderOf(file), target) }
      : { specifier: target };
  }

  private exported(root: DenoConfig, specifier: string): DenoTarget | undefined {
    const { workspace } = root.json;
    const members = remember(this.members, root, () =>
      stringsIn(isRecord(workspace) ? workspace.members : workspace)
        .flatMap((pattern) => this.workspaces.expand(root.folder, [...joinPath('', pattern).split('/'), 'deno.json']))
        .flatMap((folder) => this.at(folder)),
    );
    const name = packageNameOf(specifier);
    const member = [root, ...members].find(({ json }) => json.name === name);
    const [entry] = member ? mappedTargets(member.json.exports, `.${specifier.slice(name.length)}`, false) : [];
    return member && entry !== undefined ? { path: joinPath(member.folder, entry) } : undefined;
  }
}
