import { childPath, isRecord, joinPath, listIfPossible, type Project } from '../../engine/index.js';
import { ok, own, trouble, type Diagnosis } from './diagnosis.js';
import { foldersToTop } from './repository.js';

const CI_FOLDERS = ['.github/workflows', '.circleci', '.buildkite', '.woodpecker', '.forgejo/workflows', '.ci'];
const CI_FILES = ['.gitlab-ci.yml', 'azure-pipelines.yml', 'bitbucket-pipelines.yml', '.travis.yml', 'Jenkinsfile'];

/** The command with `check`, `gate` or no subcommand, which checks too. */
const RUNS_CHECK =
  /(?<![\w./-]|name: |\b(?:install|add|i) (?:-\S+ ){0,3})(?:\S{0,200}\.bin\/)?harness-verify(?:@\S+)?(?=[ \t]+(?:check|gate)\b|[ \t]+--(?!version|help|action)|[ \t]*(?:$|[&|;'"]))/m;
const RUNS_SCRIPT = /\b(?:npm|pnpm|yarn|bun|turbo|run-[sp])\b[^\n&|;]*/g;
const RUNS_FILE = /(?<![\w./-])(?:\.\/[\w./-]+|[\w./-]+\.sh\b)/g;

function ciFiles({ view }: Project, top: string): string[] {
  const listed = CI_FOLDERS.flatMap((folder) =>
    [...(listIfPossible(view, childPath(top, folder))?.keys() ?? [])].sort().map((name) => `${folder}/${name}`),
  );
  return [...listed, ...CI_FILES]
    .map((file) => childPath(top, file))
    .filter((path) => view.kind(path) === 'file' && !path.endsWith('.md'));
}

/** Follows the package scripts and shell scripts that a text runs. */
function runsCheck(project: Project, top: string, start: string): boolean {
  const scripts = project.resolver.manifests
    .above('')
    .flatMap(({ json }) => (isRecord(json.scripts) ? Object.entries(json.scripts) : []));
  const texts = new Set([start]);
  for (const text of texts) {
    const commands = text.replace(/(?:^|\s)#.*/gm, '');
    if (RUNS_CHECK.test(commands)) return true;
    const words = new Set(commands.match(RUNS_SCRIPT)?.flatMap((command) => command.split(/[\s'"]+/)));
    for (const [name, script] of scripts)
      if (words.has(name) || words.has(name.replace(/^(?:pre|post)/, ''))) texts.add(String(script));
    for (const file of commands.match(RUNS_FILE) ?? []) {
      const path = joinPath(top, file);
      if (project.view.kind(path) === 'file') texts.add(project.text(path) ?? '');
    }
  }
  return false;
}

export function diagnoseCi(project: Project): Diagnosis {
  const top = foldersToTop(project.view).at(-1) ?? '';
  const files = ciFiles(project, top);
  const wired = files.find((file) => runsCheck(project, top, project.text(file) ?? ''));
  if (wired !== undefined) return ok(`${wired} runs the check`);
  if (files.length === 0) return trouble('missing', 'no CI set-up found', own('check'), 'Have your CI run');
  const main = files.find((file) => /\/(?:ci|build|lint|test|checks?)\.ya?ml$/.test(file)) ?? files[0];
  return trouble('missing', 'no CI job runs the check', own('check'), `Add a step to ${main} that runs`);
}
