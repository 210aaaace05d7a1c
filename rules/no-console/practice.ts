import { isHabit, isRunByHand, packageTotal, startsProgram } from '../../packages/analysis/index.js';
import { folderOf, type Fact, type Project } from '../../packages/engine/index.js';
import { isComponentFile } from '../../packages/languages/index.js';
import { consoleUsesFact, type ConsoleUse } from './console-uses.js';
import { isLoggerFile } from './logger.js';

/** Output is a habit only where it is this common. */
const SHARE_THAT_PRINTS = 1 / 20;

export const logsFact: Fact<boolean> = {
  id: 'calls-a-logger',
  compute: ({ text }) => /\b(?:\w*[lL]ogger|log)\??\.(?:info|warn|error|debug|log)\(/.test(text),
};

/** Whoever picks a level has thought about it. `log` is what debugging leaves behind. */
export const hasLevel = ({ method }: ConsoleUse): boolean => !/^(?:log|dir|table)$/.test(method);
const prints = (use: ConsoleUse): boolean => !hasLevel(use) && !use.isAnnounced;
const usesIn = (project: Project, file: string): ConsoleUse[] =>
  isLoggerFile(file, undefined) ? [] : (project.fact(consoleUsesFact, file) ?? []);

export const rebindsFact: Fact<boolean> = {
  id: 'rebinds-console',
  compute: ({ text }) =>
    /\bconsole(?:\.(?:log|info)|\[\w+\])\s*=[^=].*log|\breplaceConsole\b|\.wrap(?:Console|All)\(/i.test(text),
};

const filesThatRebind = packageTotal((project, file) => project.fact(rebindsFact, file) ?? false);
const allFiles = packageTotal(() => true);
const loggers = packageTotal((_project, file) => isLoggerFile(file, undefined));
const filesThatLog = packageTotal((project, file) => project.fact(logsFact, file) ?? false);
const filesThatReport = packageTotal((project, file) => usesIn(project, file).some(hasLevel));
const filesThatPrint = packageTotal((project, file) => usesIn(project, file).some(prints));

function hasLogger(project: Project, file: string, configured: string | undefined): boolean {
  return configured !== undefined || loggers(project, file) + filesThatLog(project, file) > 0;
}

function isCommandLineProgram(project: Project, file: string): boolean {
  return project.resolver.manifests.nearest(folderOf(file))?.json.bin !== undefined;
}

/** A command-line program with no logger has no other way to speak. */
export function printsByTrade(project: Project, file: string, logger: string | undefined): boolean {
  return isCommandLineProgram(project, file) && !hasLogger(project, file, logger);
}

const SPEAKS_TO_TERMINAL = /(?:^|[/.-])(?:commands?|output|print(?:er)?|reporters?|terminal|bench(?:mark)?s?)[/.]/i;

export function isRunAsCommand(project: Project, file: string): boolean {
  return (
    isCommandLineProgram(project, file) ||
    startsProgram(project, file) ||
    SPEAKS_TO_TERMINAL.test(file) ||
    isRunByHand(project, file)
  );
}

/** More prints than this in one file are a report. */
const MOST_STRAY_PRINTS = 2;

/** Old output is surely worth mending where it was left from debugging, or is a stray print beside a logger that is in use. */
export function isMinorOutput(project: Project, file: string, use: ConsoleUse): boolean {
  if (use.isLeftover) return false;
  if (hasLevel(use) || isRunAsCommand(project, file) || usesIn(project, file).filter(prints).length > MOST_STRAY_PRINTS)
    return true;
  const standsOut = filesThatLog(project, file) > 0 && !isHabit(filesThatPrint(project, file));
  return !project.fact(logsFact, file) && !standsOut;
}

export function isUsualThere(project: Project, file: string, use: ConsoleUse, logger: string | undefined): boolean {
  if (use.isLeftover) return isRunByHand(project, file);
  const goesRoundLogger = prints(use) && project.fact(logsFact, file) && usesIn(project, file).length === 1;
  if (isRunAsCommand(project, file)) return !goesRoundLogger;
  if (use.isAnnounced || filesThatRebind(project, file) > 0) return true;
  // A server's logger is of no use in a browser.
  const isView = isComponentFile(file) || file.endsWith('x');
  if (hasLevel(use) && isView && !project.fact(logsFact, file)) return true;
  const logging = (): number => filesThatLog(project, file);
  if (hasLevel(use)) return !hasLogger(project, file, logger) || isHabit(filesThatReport(project, file), logging);
  // Outside a command, a value with no words around it is never a message to anyone.
  if (use.isBareValue) return false;
  const printing = filesThatPrint(project, file);
  return isHabit(printing, logging) && printing >= allFiles(project, file) * SHARE_THAT_PRINTS;
}
