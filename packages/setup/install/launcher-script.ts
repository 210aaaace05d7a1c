/** The source of the launcher. `fallback` is a copy of the tool on this machine, for a project that has none. */
export function launcherScript(fallback = ''): string {
  return `// Written by \`harness-verify install\`. Commit it, and leave it as it is.
// It starts harness-verify for agents' hooks, git's pre-commit hook and MCP clients, also in a fresh worktree.
const fs = require('node:fs');
const path = require('node:path');

const FALLBACK = ${JSON.stringify(fallback)};
const SCRIPT = 'dist/cli.cjs';
const project = path.dirname(__dirname);
const args = process.argv.slice(2);

function upward(folder) {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...upward(parent)];
}

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function read(file) {
  return attempt(() => fs.readFileSync(file, 'utf8').trim());
}

// The project's folder here, then in the main checkout and in the other worktrees.
function* checkouts() {
  yield project;
  const top = upward(project).find((folder) => fs.existsSync(path.join(folder, '.git')));
  const link = top && read(path.join(top, '.git'));
  if (!link) return;
  const own = path.resolve(top, link.replace(/^gitdir: /, ''));
  const common = path.resolve(own, read(path.join(own, 'commondir')) ?? '');
  const others = (attempt(() => fs.readdirSync(path.join(common, 'worktrees'))) ?? []).map((name) => {
    const folder = path.join(common, 'worktrees', name);
    return path.resolve(folder, read(path.join(folder, 'gitdir')) ?? '');
  });
  for (const entry of [common, ...others]) yield path.join(path.dirname(entry), path.relative(top, project));
}

function inNodeModules(folder) {
  const script = path.join(folder, 'node_modules/harness-verify', SCRIPT);
  return fs.existsSync(script) ? [script] : undefined;
}

// Yarn's Plug'n'Play keeps packages in archives, which Node reads only with Yarn's loaders.
function inPlugAndPlay(folder, checkout) {
  const map = path.join(folder, '.pnp.cjs');
  if (!fs.existsSync(map)) return undefined;
  const place = (issuer) => attempt(() => require(map).resolveToUnqualified('harness-verify', issuer + path.sep));
  const found = upward(checkout).map(place).find(Boolean);
  const archive = found && /^.*\\.zip/.exec(require(map).resolveVirtual(found) ?? found);
  if (!found || (archive && !fs.existsSync(archive[0]))) return undefined;
  const loader = path.join(folder, '.pnp.loader.mjs');
  const esm = fs.existsSync(loader) ? ['--experimental-loader', require('node:url').pathToFileURL(loader).href] : [];
  return ['--no-warnings', '--require', map, ...esm, path.join(found, SCRIPT)];
}

function onPath(folder) {
  const real = attempt(() => fs.realpathSync(path.join(folder, 'harness-verify')));
  return real && real.endsWith(path.normalize(SCRIPT)) ? [real] : real && inNodeModules(folder);
}

// Node's arguments for the tool.
function find() {
  for (const checkout of checkouts()) {
    for (const folder of upward(checkout)) {
      const found = inNodeModules(folder) ?? inPlugAndPlay(folder, checkout);
      if (found) return found;
    }
  }
  if (FALLBACK && fs.existsSync(FALLBACK)) return [FALLBACK];
  return (process.env.PATH ?? '').split(path.delimiter).filter(path.isAbsolute).map(onPath).find(Boolean);
}

// Nothing may be blocked, or nobody could install what is missing.
function giveUp(reason) {
  const text = \`harness-verify \${reason}, so nothing is checked. Install the dependencies of \${project}.\`;
  console.error(text);
  if (args[0] === 'mcp') process.exitCode = 1;
  if (args[0] !== 'hook') return;
  const isCursor = /"(?:cursor_version|workspace_roots)"/.test(read(0) ?? '');
  console.log(JSON.stringify(isCursor ? { user_message: text } : { systemMessage: text }));
}

try {
  const found = find();
  if (args[0] === 'hook' || args[0] === 'mcp') process.chdir(project);
  if (!found) giveUp('is not installed');
  else if (found.length === 1) require(found[0]);
  else {
    const { status } = require('node:child_process').spawnSync(process.execPath, [...found, ...args], { stdio: 'inherit' });
    process.exitCode = args[0] === 'hook' ? 0 : (status ?? 2);
  }
} catch (error) {
  giveUp(\`could not start (\${String(error.message).split('\\n')[0]})\`);
}
`;
}

/** Whether a text is today's launcher, whatever its fallback and its line ends. */
export function isCurrentLauncher(text: string): boolean {
  return (
    text.replaceAll('\r\n', '\n').replace(/^const FALLBACK = "(?:[^"\\]|\\.)*"/m, 'const FALLBACK = ""') ===
    launcherScript()
  );
}
