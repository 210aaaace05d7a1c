// Comparing a project with the disk for each file of a run would take quadratic time, and no linter tells a plugin
// where a run ends. So files share a comparison only while the run can be seen to go on. In doubt, each has its own.
import { Workspace } from '../catalog/index.js';

/** The oxlint command and a worker of `eslint --concurrency` end with their run. */
const LIVES_FOR_ONE_RUN =
  /[\\/](?:oxlint|eslint[\\/]worker\.js)$/.test(process.argv[1] ?? '') && !process.argv.includes('--lsp');
/** `lintFiles` keeps up to 100 reads under way until its last file. A host may have a few of its own. */
const READS_OF_A_RUN = 4;

let run: { workspace: Workspace; files: Set<string>; lastFile: string } | undefined;

function runGoesOn(): boolean {
  let reads = 0;
  const isEnough = (kind: string): boolean =>
    (kind === 'FSReqPromise' || kind === 'CloseReq') && ++reads === READS_OF_A_RUN;
  return LIVES_FOR_ONE_RUN || process.getActiveResourcesInfo().some(isEnough);
}

function endRun(): void {
  run?.workspace.close();
  run = undefined;
}

/** Ends the run in the first turn of the event loop that finds the reading over. It keeps no process awake. */
function awaitEnd(watched: typeof run): void {
  if (run !== watched) return;
  if (runGoesOn()) setImmediate(awaitEnd, watched).unref();
  else endRun();
}

/** The workspace to judge a file in: that of the run to which it belongs, or else a new one. */
export function workspaceFor(file: string): Workspace {
  // Within one run, a file comes again only at once: for a further pass of `--fix`, or a further script block.
  const comesAgain = run?.lastFile !== file && run?.files.has(file);
  if (!runGoesOn()) endRun();
  else if (!run || (comesAgain && !LIVES_FOR_ONE_RUN))
    awaitEnd((run = { workspace: new Workspace(), files: new Set(), lastFile: file }));
  if (!run) return new Workspace();
  run.files.add((run.lastFile = file));
  return run.workspace;
}
