import { flagsOf } from './arguments.js';
import type { Command } from './command.js';

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

export function commandHelp(command: Command): string {
  const flags = Object.entries(flagsOf(command)).map(([name, { value, optionalValue, help }]) => {
    const shown = value === undefined ? '' : optionalValue ? `[=${value}]` : ` ${value}`;
    return [`--${name}${shown}`, help] as const;
  });
  const examples = command.examples.map((example) => `  ${example}`).join('\n');
  return `${command.summary}\n\nUsage: harness-verify ${command.usage}\n\n${table(flags)}\n\nExamples:\n${examples}\n`;
}

export function overviewHelp(commands: ReadonlyMap<string, Command>): string {
  const rows = [...commands].map(
    ([name, { summary }]) => [name === 'action' ? '--action, --plan' : name, summary] as const,
  );
  return [
    "harness-verify keeps a codebase's architecture intact.",
    'Usage: harness-verify [command] [flags]    (the default command is check)',
    table(rows),
    'Examples:\n  harness-verify\n  harness-verify --action "create file src/service/billing.ts"\n  harness-verify check --help',
    'Exit 0: no error. 1: findings, or an invalid action. 2: could not tell.\n',
  ].join('\n\n');
}
