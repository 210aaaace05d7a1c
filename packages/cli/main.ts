import { catalog } from '../catalog/index.js';
import { helpMainThread } from '../engine/index.js';
import type { ExitCode } from './command.js';
import { otherCommands, quickCommands } from './commands.generated.js';
import { dispatch, type CommandLoaders } from './dispatch.js';
import { divertStrayOutput } from './output.js';

/** The commands that run on every edit are in this bundle. `importCommand` loads any other from its own file. */
export function main(
  args: string[],
  importCommand: (name: string) => ReturnType<CommandLoaders[string]>,
): Promise<ExitCode> {
  divertStrayOutput();
  const others = Object.fromEntries(otherCommands.map((name) => [name, () => importCommand(name)]));
  return dispatch({ ...quickCommands, ...others }, args);
}

/** The entry of a second thread. */
export function help(): void {
  helpMainThread(catalog);
}
