import { parseArgs } from 'node:util';
import { nearest, suggestion, UserError } from '../engine/index.js';
import type { Command, Flag, Invocation } from './command.js';

export function flagsOf({ flags, formats }: Command): Record<string, Flag> {
  return {
    ...flags,
    ...(formats ? { format: { value: 'FORMAT', help: `${formats.join(', ')} (default: ${formats[0]})` } } : {}),
    ...(formats?.includes('json') ? { json: { help: 'The same as --format json' } } : {}),
    root: { value: 'DIR', help: 'The project root (default: the folder of the nearest config)' },
    config: { value: 'FILE', help: 'The config file' },
    'no-cache': { help: 'Neither read nor write the cache' },
    help: { help: 'Show this help' },
  };
}

export function parseInvocation(name: string, command: Command, args: string[], cwd: string): Invocation {
  const flags = flagsOf(command);
  const options = Object.fromEntries(
    Object.entries(flags).map(([flag, { value, optionalValue }]) => [
      flag,
      { type: value && !optionalValue ? 'string' : 'boolean' } as const,
    ]),
  );
  const given = new Map<string, string[]>();
  const operands: string[] = [];
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') operands.push(token.value);
    if (token.kind !== 'option') continue;
    const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined;
    if (!flag) {
      const meant = nearest(token.name, Object.keys(flags));
      throw new UserError(
        `${name} has no flag ${token.rawName}. ${meant ? `Did you mean --${meant}?` : 'See --help.'}`,
      );
    }
    const tookNextFlag = !token.inlineValue && /^--[a-z]/.test(token.value ?? '');
    const lacksValue = flag.value && !flag.optionalValue && (token.value === undefined || tookNextFlag);
    if (lacksValue) throw new UserError(`${token.rawName} needs a value: ${token.rawName} ${flag.value}.`);
    if (flag.optionalValue && token.value === '') {
      throw new UserError(`${token.rawName}= has no ${flag.value} after it. Is a variable unset?`);
    }
    if (!flag.value && token.value !== undefined) throw new UserError(`${token.rawName} takes no value.`);
    if (flag.value && !flag.repeatable && given.has(token.name))
      throw new UserError(`${token.rawName} is given twice.`);
    given.set(token.name, [...(given.get(token.name) ?? []), token.value ?? '']);
  }
  const extra = operands[command.operands ?? 0];
  if (extra !== undefined) throw new UserError(`Unexpected "${extra}". Usage: harness-verify ${command.usage}`);
  const value = (flag: string): string | undefined => given.get(flag)?.[0];
  return {
    operands,
    cwd,
    format: chooseFormat(command, value('format'), given.has('json')),
    where: { cwd, root: value('root'), config: value('config'), cache: !given.has('no-cache') },
    has: (flag) => given.has(flag),
    value,
    values: (flag) => given.get(flag) ?? [],
    list: (flag) => given.get(flag)?.flatMap((joined) => joined.split(',')),
  };
}

function chooseFormat({ formats = ['text'] }: Command, named: string | undefined, json: boolean): string {
  if (json && named !== undefined && named !== 'json')
    throw new UserError(`--json and --format ${named} contradict each other.`);
  const format = json ? 'json' : (named ?? formats[0] ?? 'text');
  if (!formats.includes(format)) throw new UserError(`There is no format "${format}". ${suggestion(format, formats)}`);
  return format;
}

/** A flag whose value is optional takes none after a space, which is easy to miss: the advice for `--changed main`. */
export function detachedValueHint(command: Command, args: readonly string[], message: string): string {
  const at = args.findIndex(
    (arg, index) => command.flags?.[arg.slice(2)]?.optionalValue && /^[^-]/.test(args[index + 1] ?? ''),
  );
  const value = args[at + 1] ?? '';
  return at >= 0 && message.includes(value) ? ` If it is meant for ${args[at]}, write ${args[at]}=${value}.` : '';
}
