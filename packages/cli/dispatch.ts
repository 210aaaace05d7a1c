import fs from 'node:fs';
import { isUserError, nearest, UserError, VERSION } from '../engine/index.js';
import { detachedValueHint, parseInvocation } from './arguments.js';
import type { Command, ExitCode } from './command.js';
import { commandHelp, overviewHelp } from './help.js';
import { writeError, writeOut } from './output.js';

export type CommandLoaders = Readonly<Record<string, () => Promise<{ command: Command }>>>;

const ASKS_FOR_ACTION = /^--(?:action|plan|create|modify|delete|move|import|content)(?:=|$)/;
const TAKES_VALUE = /^--(?:root|config|format|rule|action|plan|content|create|modify|delete|move|to|import|from)$/;

/** The command's name, and the arguments without it. Flags may come before it. */
function splitCommand(args: string[], names: readonly string[]): { name: string; rest: string[]; isNamed: boolean } {
  const at = args.findIndex((arg, index) => !arg.startsWith('-') && !TAKES_VALUE.test(args[index - 1] ?? ''));
  const word = args[at];
  const isNamed = word !== undefined && names.includes(word) && !args.slice(0, at).includes('--');
  const rest = isNamed ? args.filter((_, index) => index !== at) : args;
  if (isNamed && word !== 'check') return { name: word, rest, isNamed };
  if (args.some((arg) => ASKS_FOR_ACTION.test(arg))) return { name: 'action', rest, isNamed: true };
  const meant =
    !isNamed && word !== undefined && /^[a-z]+$/.test(word) && !fs.existsSync(word) ? nearest(word, names) : undefined;
  if (meant !== undefined) throw new UserError(`There is no command "${word}". Did you mean "${meant}"?`);
  return { name: 'check', rest, isNamed };
}

async function run(loaders: CommandLoaders, given: string[]): Promise<ExitCode> {
  const args = given[0] === 'help' ? [...given.slice(1), '--help'] : given;
  if (args[0] === '--version' || args[0] === '-v') return (writeOut(`${VERSION}\n`), 0);
  const { name, rest, isNamed } = splitCommand(args, Object.keys(loaders));
  const load = async (each: string): Promise<Command> => (await (loaders[each] as CommandLoaders[string])()).command;
  if (!rest.includes('--help') && !rest.includes('-h')) {
    const command = await load(name);
    try {
      return await command.run(parseInvocation(name, command, rest, process.cwd()));
    } catch (error) {
      throw isUserError(error) ? new UserError(error.message + detachedValueHint(command, rest, error.message)) : error;
    }
  }
  if (isNamed) writeOut(commandHelp(await load(name)));
  else
    writeOut(
      overviewHelp(
        new Map(await Promise.all(Object.keys(loaders).map(async (each) => [each, await load(each)] as const))),
      ),
    );
  return 0;
}

/** Runs a command line. A user's mistake gives its message; only a fault of ours gives a stack. */
export async function dispatch(loaders: CommandLoaders, args: string[]): Promise<ExitCode> {
  try {
    return await run(loaders, args);
  } catch (error) {
    const detail = error instanceof Error ? error.stack : String(error);
    writeError(
      isUserError(error)
        ? `harness-verify: ${error.message}\n`
        : `harness-verify has a bug. Please report this:\n${detail}\n`,
    );
    return 2;
  }
}
