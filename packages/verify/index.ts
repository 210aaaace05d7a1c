// What a change can break, and running it.
export { affected, selectFor } from './affected/affected.js';
export type { ChangeRequest } from './affected/changes.js';
export { formatAffected, toAffectedReport, type AffectedReport } from './affected/report.js';
export { formatRun, runSelection } from './affected/run.js';
export {
  formatArguments,
  MATCHES_NO_TEST,
  RUNNER_FORMS,
  runnerArguments,
  type RunnerForm,
} from './affected/runner-forms.js';
export { withUnknownEffects, type Selection } from './affected/selection.js';
export { requireFeature } from './features/lookup.js';
export { describeNext, formatFeatures, formatNext, listFeatures } from './features/overview.js';
export { formatPass, passFeature } from './features/pass.js';
export { passedSince } from './features/passes.js';
export { forgetFailedTries } from './features/tries.js';
export type { GateRequest } from './gate/attempt.js';
export { tryChange } from './gate/change-trial.js';
export { formatGate } from './gate/report.js';
export { REVIEW_ANSWER } from './gate/review-input.js';
export { runGate } from './gate/run-gate.js';
export { proposeMap } from './map-proposal/propose.js';
export { formatProposal, isEmptyProposal } from './map-proposal/text.js';
export { writeProposal } from './map-proposal/write.js';
export { DEFAULT_TIMEOUT, type Supervision } from './runners/run-command.js';
