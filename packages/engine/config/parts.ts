import nodePath from 'node:path';
import type * as OxcResolver from 'oxc-resolver';
import * as v from 'valibot';
import { remember } from '../collections.js';
import { isUserError } from '../errors.js';
import { loadLibrary } from '../load-library.js';
import type { Catalog, Preset } from '../model.js';
import { folderOf, toAbsolutePath, toProjectPath } from '../paths/paths.js';
import { isRecord } from '../records.js';
import { suggestion } from '../text/wording.js';
import type { FileView } from '../view/file-view.js';
import { readConfigFile, type DataFile } from './config-file.js';
import { below, schemaMistakes, type Mistake, type Origin } from './mistakes.js';
import { configSchema, type Settings } from './schema.js';
import type { BanChecks } from './sections/principles.js';

/** One config file or preset, valid on its own. */
export interface ConfigPart {
  settings: Settings;
  origin: Origin;
}

export function presetAsFile({ id, config }: Preset): DataFile {
  return { value: config, origin: { source: id, isPreset: true, path: [], lineOf: () => undefined } };
}

const schemas = new Map<BanChecks, v.GenericSchema>();

/** Follows `extends`. The parts come in the order in which they apply, each once; mistakes are added to the list. */
export function collectParts(view: FileView, catalog: Catalog, first: DataFile, mistakes: Mistake[]): ConfigPart[] {
  const parts: ConfigPart[] = [];
  const schema = remember(schemas, catalog.principles, configSchema);
  const visit = ({ value, origin }: DataFile, ancestors: readonly string[]): void => {
    if (parts.some((part) => part.origin.source === origin.source)) return;
    const settings = validate(schema, value, origin, mistakes);
    const trail = [...ancestors, origin.source];
    for (const [index, name] of (settings.extends ?? []).entries()) {
      const complain = (message: string): number => mistakes.push({ origin: below(origin, 'extends', index), message });
      try {
        const base = readBase(view, catalog, name, origin);
        const presets = catalog.presets.map(({ id }) => id);
        if (!base) complain(`"${name}" is no preset, file or installed package. ${suggestion(name, presets)}`);
        else if (trail.includes(base.origin.source))
          complain(`extends itself: ${[...trail, base.origin.source].join(' → ')}.`);
        else visit(base, trail);
      } catch (error) {
        if (!isUserError(error)) throw error;
        complain(error.message);
      }
    }
    parts.push({ settings, origin });
  };
  visit(first, []);
  return parts;
}

/** Valibot keeps what it could read of a faulty config, which lets the later checks add their mistakes too. */
function validate(schema: v.GenericSchema, value: unknown, origin: Origin, mistakes: Mistake[]): Settings {
  if (!isRecord(value) || value instanceof Promise) {
    mistakes.push({ origin, message: 'must hold an object, such as { "extends": ["six-layers"] }.' });
    return {};
  }
  const { output, issues = [] } = v.safeParse(schema, value);
  mistakes.push(...schemaMistakes(origin, issues));
  for (const { path = [], type } of issues)
    dropFaulty(
      output,
      path.map(({ key }) => key as string | number),
      type === 'never',
    );
  return output as Settings;
}

/** Removes a faulty value. A list of entries keeps its indices, and a list of names goes whole. */
function dropFaulty(settings: unknown, path: readonly (string | number)[], isUnknownKey: boolean): void {
  const keys = path.slice(0, isUnknownKey ? undefined : path.findLastIndex((key) => typeof key === 'string') + 1);
  const last = keys.pop();
  const holder = keys.reduce<unknown>((value, key) => (value as Record<string, unknown> | undefined)?.[key], settings);
  if (isRecord(holder) && last !== undefined) Reflect.deleteProperty(holder, last);
}

function readBase(view: FileView, catalog: Catalog, name: string, from: Origin): DataFile | undefined {
  const preset = catalog.presets.find(({ id }) => id === name);
  if (preset) return presetAsFile(preset);
  const folder = toAbsolutePath(view.root, from.isPreset ? '' : folderOf(from.source));
  const local = toProjectPath(view.root, nodePath.resolve(folder, name.replaceAll('\\', '/')));
  if (view.kind(local) === 'file') return readConfigFile(view, local);
  const { ResolverFactory } = loadLibrary<typeof OxcResolver>('oxc-resolver');
  const options = {
    conditionNames: ['node', 'import', 'require'],
    extensions: ['.json', '.js', '.mjs', '.cjs', '.ts', '.yaml'],
  };
  const { path } = new ResolverFactory(options).sync(folder, name);
  return path === undefined ? undefined : readConfigFile(view, toProjectPath(view.root, path));
}
