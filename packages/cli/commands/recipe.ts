import { openProject } from '../../catalog/index.js';
import {
  formatLearned,
  formatRecipeList,
  formatRecipeRun,
  listRecipes,
  runRecipe,
  saveLearnedRecipe,
} from '../../changes/index.js';
import { suggestion, UserError } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import type { Command, ExitCode } from '../command.js';
import { writeOut } from '../output.js';

export const command: Command = {
  summary: 'Turn like commits into a generator, run one, or list them',
  usage: 'recipe [list | learn NAME COMMIT… | run NAME VALUE] [flags]',
  operands: Infinity,
  formats: ['text', 'json'],
  flags: { 'dry-run': { help: 'For learn and run: report, and write nothing' } },
  examples: [
    'harness-verify recipe',
    'harness-verify recipe learn add-endpoint HEAD~2 HEAD~1 HEAD',
    'harness-verify recipe run add-endpoint line-item',
  ],
  run({ operands: [job = 'list', name, ...rest], format, where, has }) {
    const answer = <Report extends { schemaVersion: 1; ok?: boolean }>(
      report: Report,
      toText: (report: Report) => string,
    ): ExitCode => {
      writeOut(format === 'json' ? formatJson(report) : toText(report));
      return report.ok === false ? 1 : 0;
    };
    const [value] = rest;
    switch (job) {
      case 'list':
        if (name !== undefined) throw new UserError('"recipe list" takes no name.');
        return answer(listRecipes(openProject(where)), formatRecipeList);
      case 'learn':
        if (name === undefined || value === undefined)
          throw new UserError('Usage: harness-verify recipe learn NAME COMMIT…');
        return answer(saveLearnedRecipe(openProject(where), name, rest, has('dry-run')), formatLearned);
      case 'run':
        if (name === undefined || value === undefined || rest.length > 1)
          throw new UserError('Usage: harness-verify recipe run NAME VALUE');
        return answer(runRecipe(openProject(where), name, value, has('dry-run')), formatRecipeRun);
      default:
        throw new UserError(`There is no "recipe ${job}". ${suggestion(job, ['list', 'learn', 'run'])}`);
    }
  },
};
