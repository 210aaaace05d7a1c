// The command's entry. It is built as CommonJS, which Node starts sooner than a module.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { kindOfRun, loadQuickBundle } from './quick-bundle.js';

const args = process.argv.slice(2);
const { main } = loadQuickBundle(path.join(__dirname, 'quick.cjs'), kindOfRun(args), require).exports;

const commandUrl = (name: string): string => pathToFileURL(path.join(__dirname, 'commands', `${name}.js`)).href;

void main(args, (name) => import(commandUrl(name))).then((code) => {
  process.exitCode = code;
  // Their output is already written, except on Windows, and an orderly end takes longer than many answers.
  if (process.platform !== 'win32' && (args[0] === 'hook' || args[0] === '--action')) process.exit();
});
