import { plural, printable } from '../../engine/index.js';
import { formatFinding } from '../../report/index.js';
import { COMMITS_SEARCHED } from './like-commits.js';
import { FILL_IN } from './name-forms.js';
import type { LearnReport, RecipeListReport, RecipeRunReport } from './reports.js';
import type { MarkedPlace } from './run.js';

const MOST_LEFT_OUT = 20;

function listUnder(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [[title, ...lines].map(printable).join('\n  ')];
}

function markedList(marked: readonly MarkedPlace[]): string[] {
  const lines = marked.map(({ file, line, text }) => `${file}:${line}  ${text}`);
  return listUnder(`${plural(marked.length, 'place')} marked ${FILL_IN}, where the commits differ:`, lines);
}

function paragraphs(...parts: string[]): string {
  return `${parts.join('\n\n')}\n`;
}

export function formatRecipeList({ recipes, likeCommits }: RecipeListReport): string {
  return paragraphs(
    ...recipes.flatMap(({ name, description, paths }) => listUnder(`${name}  ${description}`.trim(), paths)),
    recipes.length > 0 ? 'Run one with `harness-verify recipe run NAME VALUE`.' : 'There is no recipe yet.',
    ...likeCommits.flatMap(({ commits, paths }) =>
      listUnder('These commits are alike:', [
        ...commits.map(({ commit, subject, name }) => `${commit.slice(0, 9)} ${subject} (${name})`),
        `All write ${paths.join(', ')}`,
        `harness-verify recipe learn NAME ${commits.map(({ commit }) => commit.slice(0, 9)).join(' ')}`,
      ]),
    ),
    ...(likeCommits.length > 0
      ? []
      : [`No ${recipes.length > 0 ? 'other ' : ''}run of like commits was found among the last ${COMMITS_SEARCHED}.`]),
  );
}

export function formatLearned(report: LearnReport): string {
  const { recipe, folder, reason, written, learnedFrom, created, extended, marked, leftOut } = report;
  if (reason !== undefined) return paragraphs(`✗ No recipe was learned. ${reason}`);
  const more = leftOut.length - MOST_LEFT_OUT;
  const guess = 'Each name is one word, so the case for a name of several words is a guess. Read the placeholders.';
  return paragraphs(
    ...listUnder(
      'The name that varies:',
      learnedFrom.map(({ commit, name }) => `${commit.slice(0, 9)} ${name}`),
    ),
    ...listUnder('Creates:', created),
    ...listUnder('Inserts into:', extended),
    ...markedList(marked),
    ...listUnder('Left out:', [
      ...leftOut.slice(0, MOST_LEFT_OUT).map(({ path, reason: why }) => `${path}: ${why}`),
      ...(more > 0 ? [`… and ${more} more, which --json lists`] : []),
    ]),
    ...(learnedFrom.some(({ name }) => name.includes('-')) ? [] : [guess]),
    written
      ? `✓ Wrote ${folder}, to edit and commit. \`harness-verify recipe run ${recipe} VALUE\` runs it, and \`harness-verify sync\` tells agents of it.`
      : 'Nothing was written.',
  );
}

export function formatRecipeRun({
  ok,
  written,
  created,
  extended,
  marked,
  obstacles,
  findings,
}: RecipeRunReport): string {
  const found = findings.map(formatFinding);
  if (!ok)
    return paragraphs(...listUnder('The recipe cannot be followed:', obstacles), ...found, '✗ Nothing was written.');
  return paragraphs(
    ...listUnder(written ? 'Created:' : 'Would create:', created),
    ...listUnder(written ? 'Inserted into:' : 'Would insert into:', extended),
    ...markedList(marked),
    ...found,
    written ? `✓ Wrote ${plural(created.length + extended.length, 'file')}.` : 'Nothing was written.',
  );
}
