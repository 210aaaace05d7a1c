import fs from 'node:fs';
import path from 'node:path';
import { REPOSITORY } from '../support/project.js';

const inFolder = (folder: string) => fs.readdirSync(path.join(REPOSITORY, folder)).map((name) => `${folder}/${name}`);

export const PAGES = [
  'README.md',
  'ARCHITECTURE.md',
  'AGENTS.md',
  ...inFolder('docs').filter((file) => file.endsWith('.md')),
  ...[...inFolder('rules'), ...inFolder('presets')].map((folder) => `${folder}/README.md`),
];

export const textOf = (page: string) => fs.readFileSync(path.join(REPOSITORY, page), 'utf8');

/** The fenced blocks of a page, each with the level-two heading that it stands under. */
export function blocksOf(page: string) {
  const blocks: { info: string; text: string; section: string }[] = [];
  let section = '';
  for (const [, heading, , info, text] of textOf(page).matchAll(/^## (.*)$|^(`{3,})(.*)\n([^]*?)^\2$/gm)) {
    if (heading === undefined) blocks.push({ info: info!, text: text!, section });
    else section = heading;
  }
  return blocks;
}
