import fs from 'node:fs';
import nodePath from 'node:path';
import url from 'node:url';
import { toAbsolutePath, type Project } from '../../../engine/index.js';
import { standIn } from './stand-in.js';

const READERS = ['existsSync', 'readdirSync', 'readFileSync', 'statSync', 'lstatSync', 'realpathSync'] as const;

/** A built-in as a config in `folder` gets it: paths and reading work from there, and the rest does nothing. */
export function builtinFor({ root }: Project, folder: string, name: string): unknown {
  const cwd = toAbsolutePath(root, folder);
  const resolve = (...parts: string[]): string => nodePath.resolve(cwd, ...parts);
  if (name === 'url') return url;
  if (name === 'path' || name === 'path/posix') return { ...nodePath, resolve };
  if (name === 'process') return standIn(name, { cwd: () => cwd, env: {}, argv: [], platform: process.platform });
  if (name !== 'fs') return standIn(name);
  const readers = READERS.map((reader) => {
    const read = fs[reader] as (path: string | URL, options: unknown) => unknown;
    return [
      reader,
      (path: string | URL, options: unknown) => read(typeof path === 'string' ? resolve(path) : path, options),
    ];
  });
  return standIn(name, Object.fromEntries(readers));
}
