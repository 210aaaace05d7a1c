import {
  isRunFromTerminal,
  option,
  reportable,
  runsItselfFact,
  selects,
  strictOption,
  toShippedCode,
  type Breach,
} from '../../packages/analysis/index.js';
import { closed, defineRule, nameList, nonEmptyTextSchema, optionalKey } from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';
import { consoleUsesFact, type ConsoleUse } from './console-uses.js';
import { debugAids, debugAidsFact } from './debug-aids.js';
import { isLoggerFile, loggerRemedies } from './logger.js';
import { hasLevel, isMinorOutput, isUsualThere, logsFact, printsByTrade, rebindsFact } from './practice.js';
import { printsIn } from './prints.js';

export const rule = defineRule({
  id: 'no-console',
  description: 'A use of `console` outside scripts, command-line entries and the logger.',
  why: 'Console output has no level, context or destination, so it cannot be searched or switched off.',
  options: closed({
    allow: option(nameList, [], 'Methods that may be used, such as "error", or "*" for all.'),
    scripts: option(nameList, [], 'Further layers or globs whose files talk to a terminal.'),
    logger: optionalKey(nonEmptyTextSchema, "The path of the project's logger, where it is not found by its name."),
    strict: strictOption,
  }),
  files: 'code',
  appliesTo: toShippedCode,
  facts: () => [consoleUsesFact, debugAidsFact, logsFact, rebindsFact, runsItselfFact],
  *checkFile(context, file) {
    const { project } = context;
    const { allow, scripts, logger, strict } = context.options;
    const mayPrint = (): boolean => isLoggerFile(file, logger) || selects(project, scripts, file);
    if (!isScript(file)) {
      if (!mayPrint()) yield* reportable(context, file, printsIn(project, file, allow));
      return;
    }
    const isExempt = (isLeftover = false): boolean =>
      mayPrint() ||
      isRunFromTerminal(project, file) ||
      (!(isLeftover && !strict) && printsByTrade(project, file, logger));
    const allowsAll = allow.includes('*');
    const aids = debugAids(project, file, (isLeftover) => allowsAll || isExempt(isLeftover)).filter(
      ({ key = '' }) => !allow.includes(key),
    );
    // Who allows the console has not asked for what debugging leaves behind.
    const isAllowed = ({ method, isLeftover }: ConsoleUse): boolean =>
      allow.includes(method) || (allowsAll && (strict || !isLeftover));
    const uses = (project.fact(consoleUsesFact, file) ?? []).filter(
      (use) => !isAllowed(use) && !isExempt(use.isLeftover),
    );
    const breaches = uses.map((use): Breach => ({
      start: use.start,
      end: use.end,
      key: `console.${use.method}`,
      message: `console.${use.method} is used in application code`,
      remedies: () => loggerRemedies(project, file, use, logger),
      fallback:
        'This package has no logger. Remove the call, hand the message to the caller, or add a logger.ts and log through it.',
      cause: use.isLeftover ? 'debugging' : use.method,
      isMinor: () => isMinorOutput(project, file, use),
      isRoutine: !strict && !use.isLeftover,
      isSeldomMended: () => hasLevel(use) && !use.isLeftover,
      isTolerated: (state) => allowsAll || isUsualThere(state, file, use, logger),
    }));
    yield* reportable(context, file, [...aids, ...breaches]);
  },
});
