import { globsOption, markdownLimitPassedBy } from '../../packages/analysis/index.js';
import {
  closed,
  defineRule,
  folderOf,
  nameOf,
  relativePath,
  replace,
  shortList,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { mentionsFact, type Mention } from './mentions.js';
import { deadLink, deadPath, successorOf } from './paths.js';
import { respelling } from './respelling.js';
import { deadScripts, declaredIn } from './scripts.js';

const AGENT_DOCS = [
  '**/{AGENTS,AGENTS.override,CLAUDE,GEMINI}.md',
  '{ARCHITECTURE.md,.cursorrules,.github/copilot-instructions.md}',
  '.claude/rules/**/*.md',
  '.cursor/rules/**/*.mdc',
  '.github/instructions/**/*.md',
];

function missingPath(project: Project, page: string, { kind, text, start }: Mention, missing: string): ViolationInput {
  const range = { start, end: start + text.length };
  return {
    ...range,
    key: text,
    message: kind === 'link' ? `the link to ${text} leads nowhere` : `the path ${text} does not exist`,
    *remedies() {
      const successor = successorOf(project, missing);
      if (successor === undefined || successor === page) return;
      const path = kind === 'link' ? encodeURI(relativePath(folderOf(page), successor)) : successor;
      const written = path + (/[#:][^/]*$|\/$/.exec(text)?.[0] ?? '');
      const isVerbatim = project.text(page)?.startsWith(text, start);
      yield {
        description: `Write ${written}, if that is what it has become.`,
        edits: isVerbatim ? [replace(page, range, written)] : [],
      };
    },
    fallback: `Name what has taken the place of ${missing}, or remove the mention.`,
  };
}

function* missingScripts(project: Project, page: string, { text, start }: Mention): Iterable<ViolationInput> {
  for (const { name, at } of deadScripts(project, text)) {
    const range = { start: start + at, end: start + at + name.length };
    const { scripts } = project.memo(declaredIn);
    const related = scripts.filter((script) => script.split(/[:-]/)[0] === name.split(/[:-]/)[0]);
    const choices = related.length > 0 ? related : scripts;
    yield {
      ...range,
      key: `script ${name}`,
      message: `no package.json has the script "${name}"`,
      *remedies() {
        const meant = respelling(name, scripts);
        if (meant !== undefined) yield { description: `Write "${meant}".`, edits: [replace(page, range, meant)] };
      },
      fallback: `Name a script that exists${choices.length > 0 ? ` (${shortList(choices, 8)})` : ''}, or remove the command.`,
    };
  }
}

export const rule = defineRule({
  id: 'no-dead-references',
  description: "A link, a path in backticks or an npm script in the agents' docs that does not exist.",
  why: 'An agent trusts its instructions, and loses time or guesses when they name something that is gone.',
  files: 'all',
  deferred: true,
  options: closed({
    files: globsOption(AGENT_DOCS),
  }),
  *checkFile({ project, options }, page) {
    if (!options.files.matches(page)) return;
    const limit = markdownLimitPassedBy(project.text(page) ?? '');
    if (limit !== undefined) {
      const message = `${page} ${limit}, so its references were not checked`;
      return yield { key: 'size', message, fallback: 'Split it into shorter pages.' };
    }
    for (const mention of project.fact(mentionsFact, page) ?? []) {
      const { kind, text, isHypothetical } = mention;
      if (kind !== 'link') yield* missingScripts(project, page, mention);
      if (kind === 'shell' || isHypothetical) continue;
      const missing = (kind === 'link' ? deadLink : deadPath)(project, page, text);
      if (missing !== undefined) yield missingPath(project, page, mention, missing);
    }
  },
  reach({ options }, { before, after, paths }) {
    const mayRemove = (path: string): boolean =>
      nameOf(path) === 'package.json' || (before.has(path) && !after.has(path));
    return [...paths].some(mayRemove) ? after.files().filter((file) => options.files.matches(file)) : [];
  },
});
