import path from 'node:path';
import type { Contender } from './measure.js';
import type { Subject } from './subject.js';

export function harness(root: string, args: readonly string[], rest?: Partial<Contender>): Contender {
  const command = [process.execPath, path.resolve('dist/cli.cjs'), ...args];
  return { name: `harness-verify ${args.join(' ')}`, command, cwd: root, exits: [0, 1], ...rest };
}

export function coldCheck({ root }: Pick<Subject, 'root'>, rest?: Partial<Contender>): Contender {
  return harness(root, ['check', '--no-cache'], rest);
}

/** A hook exits with 0 whatever happens, so only its silence shows that it judged the change and let it pass. */
export function hook({ root }: Subject, payload: object, rest?: Partial<Contender>): Contender {
  return harness(root, ['hook'], { input: JSON.stringify({ cwd: root, ...payload }), isSilent: true, ...rest });
}

export function writeHook(subject: Subject, file: string, content: string, rest?: Partial<Contender>): Contender {
  const tool_input = { file_path: path.join(subject.root, file), content };
  return hook(subject, { hook_event_name: 'PreToolUse', tool_name: 'Write', tool_input }, rest);
}

export function nodeStart({ root }: Subject): Contender {
  return { name: 'a bare Node start', command: [process.execPath, '-e', '0'], cwd: root, exits: [0] };
}
