import path from 'node:path';
import { cosmiconfigSync, defaultLoadersSync, getDefaultSearchPlacesSync } from 'cosmiconfig';
import { expect, test } from 'vitest';
import { makeProject, type Files } from '../../../test/support/project.js';
import { DiskView } from '../view/disk-view.js';
import { readConfigFile } from './config-file.js';
import { locateProject } from './places.js';

const SETTINGS = { ignore: ['a/**'], rules: { 'no-cycles': 'off' } };

function textFor(place: string) {
  if (place === 'package.json') return JSON.stringify({ 'harness-verify': SETTINGS });
  if (/\.(?:c?js|ts)$/.test(place)) return `module.exports = ${JSON.stringify(SETTINGS)};`;
  return place.endsWith('.json') ? JSON.stringify(SETTINGS) : 'ignore:\n  - a/**\nrules: { no-cycles: "off" }\n';
}

function expectCosmiconfigsAnswer(files: Files, expected: string | undefined) {
  const top = makeProject({ ...files, 'app/src/a.ts': '' });
  const cwd = path.join(top, 'app/src');
  // Its own TypeScript loader would start the compiler, and these configs hold no types.
  const loaders = { '.ts': defaultLoadersSync['.js'] };
  const theirs = cosmiconfigSync('harness-verify', { stopDir: top, loaders }).search(cwd);
  const { root, configFile } = locateProject({ cwd });
  expect(theirs?.filepath).toBe(expected && path.join(top, expected));
  expect(configFile && path.join(root, configFile)).toBe(theirs?.filepath);
  expect(configFile && readConfigFile(new DiskView(root), configFile).value).toEqual(theirs?.config);
}

test.each(getDefaultSearchPlacesSync('harness-verify'))('finds and loads %s as cosmiconfig does', (place) => {
  expectCosmiconfigsAnswer({ '.harness-verifyrc.json': {}, [`app/${place}`]: textFor(place) }, `app/${place}`);
});

test.each<[string, Files]>([
  ['a package.json without the key', { 'app/package.json': { name: 'app' } }],
  ['the key at another level', { 'app/package.json': { overrides: { 'harness-verify': { yaml: '2' } } } }],
  ['a folder with the name of a config', { 'app/.harness-verifyrc/notes.txt': '' }],
  ['a file named .config', { 'app/.config': '' }],
  ['a link that leads nowhere', { 'app/.harness-verifyrc.json': { link: 'gone' } }],
  ['the root of a repository', { 'app/.git/HEAD': '' }],
])('goes on past %s as cosmiconfig does', (_, files) => {
  expectCosmiconfigsAnswer({ ...files, '.harness-verifyrc.json': SETTINGS }, '.harness-verifyrc.json');
  expectCosmiconfigsAnswer(files, undefined);
});
