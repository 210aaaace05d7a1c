// The command's entry. It is built as CommonJS, which Node starts sooner than a module.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadMain } from './load-main.js';

const args = process.argv.slice(2);
const { main } = loadMain(__dirname, require);

let isQuick = true;

function importCommand(name: string): ReturnType<Parameters<typeof main>[1]> {
  isQuick = false;
  return import(pathToFileURL(path.join(__dirname, 'commands', `${name}.js`)).href);
}

// Under Yarn's Plug'n'Play, only `import()` loads the parser quickly. A failure shows when the parser is needed.
const start = (): ReturnType<typeof main> => main(args, importCommand);
const running = process.versions.pnp ? import('oxc-parser').then(start, start) : start();

void running.then((code) => {
  process.exitCode = code;
  // Their output is already written, except on Windows, and an orderly end takes longer than many answers.
  if (isQuick && process.platform !== 'win32') process.exit();
});
