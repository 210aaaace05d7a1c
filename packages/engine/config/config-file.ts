import type * as Yaml from 'yaml';
import { remember } from '../collections.js';
import { errorMessage, UserError } from '../errors.js';
import { loadLibrary } from '../load-library.js';
import { extensionOf, nameOf } from '../paths/paths.js';
import { isRecord } from '../records.js';
import { locateInJson, parseJsonc, type KeyPath } from '../text/jsonc.js';
import { lineAt } from '../text/line-map.js';
import type { FileView } from '../view/file-view.js';
import type { Origin } from './mistakes.js';
import { CONFIG_KEY } from './places.js';
import { runCode } from './run-code.js';

export type ConfigForm = 'json' | 'yaml' | 'code';

export interface DataFile {
  value: unknown;
  origin: Origin;
}

export function configForm(path: string, text: string): ConfigForm {
  const extension = extensionOf(path);
  if (/^\.[cm]?[jt]s$/.test(extension)) return 'code';
  if (extension.startsWith('.json')) return 'json';
  return /^\.ya?ml$/.test(extension) || !/^\s*[{/]/.test(text) ? 'yaml' : 'json';
}

/** Reads a JSON, YAML or code file of settings. Code always runs from disk: planned text is never executed. */
export function readDataFile(view: FileView, path: string): DataFile {
  const text = view.read(path);
  if (text === undefined) throw new UserError(`${path} does not exist.`);
  const form = configForm(path, text);
  const offsetOf = { json: offsetInJson, yaml: offsetInYaml, code: offsetInCode }[form];
  const lines = new Map<string, number>();
  const lineOf = (keys: KeyPath): number => remember(lines, keys.join('\0'), () => lineAt(text, offsetOf(text, keys)));
  const origin: Origin = { source: path, isPreset: false, path: [], lineOf };
  if (form === 'code') return { value: runCode(view.root, path), origin };
  return { value: form === 'json' ? parseJsonc(text, path) : parseYaml(text, path), origin };
}

export function readConfigFile(view: FileView, path: string): DataFile {
  const { value, origin } = readDataFile(view, path);
  if (nameOf(path) !== 'package.json') return { value, origin };
  return { value: isRecord(value) ? value[CONFIG_KEY] : undefined, origin: { ...origin, path: [CONFIG_KEY] } };
}

function offsetInJson(text: string, keys: KeyPath): number {
  return locateInJson(text, keys).start;
}

function offsetInYaml(text: string, keys: KeyPath): number {
  const { parseDocument, isNode } = loadLibrary<typeof Yaml>('yaml');
  const document = parseDocument(text);
  for (let length = keys.length; length > 0; length--) {
    const node = document.getIn(keys.slice(0, length), true);
    if (isNode(node) && node.range) return node.range[0];
  }
  return 0;
}

/** Code can build its config in any way, so this follows the keys through the text as far as they can be seen. */
function offsetInCode(text: string, keys: KeyPath): number {
  let at = 0;
  for (const key of keys) {
    const next = typeof key === 'number' ? nthItem(text, at, key) : text.indexOf(key, at);
    if (next < 0) break;
    at = next;
  }
  return at;
}

function nthItem(text: string, from: number, wanted: number): number {
  let depth = 0;
  let item = 0;
  for (const token of text.slice(from).matchAll(/\/\/.*|\/\*[^]*?\*\/|'[^'\n]*'|"[^"\n]*"|\S/g)) {
    if (token[0].startsWith('/') && token[0].length > 1) continue;
    if (depth === 1 && item === wanted) return from + token.index;
    if ('[{('.includes(token[0])) depth++;
    else if (']})'.includes(token[0]) && --depth <= 0) break;
    else if (token[0] === ',' && depth === 1) item++;
  }
  return -1;
}

function parseYaml(text: string, path: string): unknown {
  try {
    return loadLibrary<typeof Yaml>('yaml').parse(text.replace(/\r(?!\n)/g, '\n'), { logLevel: 'error' });
  } catch (error) {
    throw new UserError(`${path}: not valid YAML: ${errorMessage(error).split('\n')[0]?.replace(/:$/, '')}.`);
  }
}
