import { UserError, type CheckResult } from '../../engine/index.js';

/** While a tsconfig or package.json is broken, imports lead nowhere, and a write would take that for the truth. */
export function assertSoundSetUp({ notices }: CheckResult): void {
  const broken = notices.find(({ severity }) => severity === 'error');
  if (broken) throw new UserError(`Repair ${broken.file} first; nothing was changed: ${broken.message}`);
}
