import { childPath, entryNames, foldersToTop, joinPath, toRecord, type Project } from '../../engine/index.js';
import { ok, own, trouble, type Diagnosis } from './diagnosis.js';

const CI_FOLDERS = ['.github/workflows', '.circleci', '.buildkite', '.woodpecker', '.forgejo/workflows', '.ci'];
const CI_FILES = ['.gitlab-ci.yml', 'azure-pipelines.yml', 'bitbucket-pipelines.yml', '.travis.yml', 'Jenkinsfile'];

/** The command with `check`, `gate` or no subcommand, which checks too. */
const RUNS_CHECK =
  /(?<![\w./-]|name: |\b(?:install|add|i) (?:-\S+ ){0,3})(?:\S{0,200}\.bin\/)?harness-verify(?:@\S+)?(?=[ \t]+(?:check|gate)\b|[ \t]+--(?!version|help|action)|[ \t]*(?:$|[&|;'"]))/m;
const RUNS_SCRIPT = /(?<![\w./-])(?:npm|pnpm|yarn|bun|turbo|run-[sp])[ \t][^\n&|;]*/g;
/** A file in the place of a command, or given to a shell. One that is only an argument is not run. */
const RUNS_FILE =
  /(?:^[ \t-]*|[&|;] *|\b(?:run|script|command|commands): *['"]?|\b(?:(?:ba|z)?sh|source) +['"]?)((?:\.{1,2}\/)?[\w.-]+\/[\w./-]+|[\w.-]+\.sh\b)/gm;
/** Lines that name a command and do not run it. */
const NO_CALL =
  /(?:^|\s)#.*|^[ \t-]*(?:name|description|key|path|if|id|label|displayName):.*|\b(?:echo|printf|grep|which)\b[^\n&|;]*/gm;

const MOST_TEXTS = 200;

function ciFiles({ view }: Project, top: string): string[] {
  const listed = CI_FOLDERS.flatMap((folder) =>
    entryNames(view, childPath(top, folder))
      .sort()
      .map((name) => `${folder}/${name}`),
  );
  return [...listed, ...CI_FILES]
    .map((file) => childPath(top, file))
    .filter((path) => view.kind(path) === 'file' && !path.endsWith('.md'));
}

/** The calls of the check that a text makes, also through the package scripts and shell scripts that it runs. */
function checkCalls(project: Project, top: string, start: string): string[] {
  const scripts = project.resolver.manifests.above('').flatMap(({ json }) => Object.entries(toRecord(json.scripts)));
  const texts = new Set([start]);
  const calls: string[] = [];
  for (const text of texts) {
    const commands = text.replace(/\\\r?\n/g, ' ').replace(NO_CALL, '');
    calls.push(...commands.split(/\r?\n/).filter((line) => RUNS_CHECK.test(line)));
    for (const command of commands.match(RUNS_SCRIPT) ?? []) {
      const words = command.split(/[\s'"]+/);
      if (/^(?:install|i|add|ci)$/.test(words[1] ?? '')) continue;
      const flags = words.filter((word) => word.startsWith('--changed')).join(' ');
      for (const [name, script] of scripts)
        if ([name, name.replace(/^(?:pre|post)/, '')].some((each) => words.includes(each)) && texts.size < MOST_TEXTS)
          texts.add(`${String(script)} ${flags}`);
    }
    for (const [, file = ''] of commands.matchAll(RUNS_FILE)) {
      const path = joinPath(top, file);
      if (project.view.kind(path) === 'file' && !/\.(?:jsonc?|ya?ml|md|lock)$/.test(path))
        texts.add(project.text(path) ?? '');
    }
  }
  return calls;
}

export function diagnoseCi(project: Project): Diagnosis {
  const top = foldersToTop(project.view).at(-1) ?? '';
  const files = ciFiles(project, top);
  const callers = files
    .map((file) => ({ file, calls: checkCalls(project, top, project.text(file) ?? '') }))
    .filter(({ calls }) => calls.length > 0);
  const guarding = callers.find(({ calls }) =>
    calls.some((call) => /--changed=/.test(call) && !/harness-verify\S* gate/.test(call)),
  );
  if (guarding) return ok(`${guarding.file} runs the check and the guard`);
  if (callers[0])
    return ok(`${callers[0].file} runs the check; only with --changed=REF would it refuse loosened rules too`);
  const command = own('check --changed=origin/main');
  if (files.length === 0) return trouble('missing', 'no CI set-up found', command, 'Have your CI run');
  const main = files.find((file) => /\/(?:ci|build|lint|test|checks?)\.ya?ml$/.test(file)) ?? files[0];
  return trouble('missing', 'no CI job runs the check', command, `Add a step to ${main} that runs`);
}
