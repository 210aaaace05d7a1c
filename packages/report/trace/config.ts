import type { Project } from '../../engine/index.js';

export function isTracing({ config }: Project): boolean {
  const isSwitchedOff = /^(?:0|false|off|no)$/i.test(process.env.HARNESS_VERIFY_TRACE ?? '');
  return config.file !== undefined && config.trace !== false && !isSwitchedOff;
}
