import type * as Os from 'node:os';
import nodePath from 'node:path';
import { loadLibrary, type Workload } from '../engine/index.js';

/** Below these, a second thread takes as long to start and warm up as it saves. */
const FILES_WORTH_A_THREAD = { trees: 1500, imports: 2000, stats: 20_000 };

/** The script of a second thread, for a run that is worth one. */
export function helperScriptFor({ files, needs }: Workload): string | undefined {
  const isLarge = files >= FILES_WORTH_A_THREAD[needs];
  if (!isLarge || loadLibrary<typeof Os>('node:os').availableParallelism() < 2) return undefined;
  // In the quick bundle, this is a path.
  return nodePath.join(nodePath.dirname(import.meta.url), 'helper.cjs');
}
