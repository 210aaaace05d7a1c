import type * as Os from 'node:os';
import nodePath from 'node:path';
import type * as V8 from 'node:v8';
import { loadLibrary, type Project, type Workload } from '../engine/index.js';

/** Below these, a second thread takes as long to start and warm up as it saves. */
const FILES_WORTH_A_THREAD = { withTrees: 1500, withoutTrees: 8000 };

const MOST_FILES_IN_SMALL_HEAP = 8000;

/** V8's flags are private to it, and it complains of one that it lacks. So none is set under a Node that is not here. */
const OPTIMISE_LATER: Readonly<Record<number, string>> = {
  20: '--interrupt-budget=500000',
  22: '--invocation-count-for-turbofan=25000',
  24: '--invocation-count-for-turbofan=25000',
};

function setFlags(flags: string): void {
  const optimiseLater = OPTIMISE_LATER[parseInt(process.versions.node)];
  if (optimiseLater === undefined || 'bun' in process.versions || 'deno' in process.versions) return;
  loadLibrary<typeof V8>('node:v8').setFlagsFromString(`${optimiseLater} ${flags}`);
}

function letYoungHeapGrow(): void {
  setFlags('--semi-space-growth-factor=2');
}

/**
 * V8 is set up for programs that run for minutes. A check ends before its costliest optimisations pay, and they take
 * a core from it. Unless the project is large, the young heap stays small, since fresh memory is slow to get.
 */
export function tuneForOneCheck(project: Project): void {
  setFlags('--no-turbo-inlining --no-allocation-site-pretenuring --semi-space-growth-factor=1');
  if (project.files().length > MOST_FILES_IN_SMALL_HEAP) letYoungHeapGrow();
}

/** Makes room for a run that must read its files, and returns the script of a second thread if it is worth one. */
export function prepareForReading({ files, needsTrees }: Workload): string | undefined {
  const isLarge = files >= FILES_WORTH_A_THREAD[needsTrees ? 'withTrees' : 'withoutTrees'];
  // Syntax trees must die young, which takes a young heap that can hold them.
  if (needsTrees || isLarge) letYoungHeapGrow();
  if (!isLarge || loadLibrary<typeof Os>('node:os').availableParallelism() < 2) return undefined;
  // In the quick bundle, this is a path.
  return nodePath.join(nodePath.dirname(import.meta.url), 'helper.cjs');
}
