// Adopting the tool, and keeping up.
export { critique } from './critic/critique.js';
export { formatCritique } from './critic/format.js';
export { examine } from './doctor/examine.js';
export { formatDoctor } from './doctor/format.js';
export { planInit } from './init/plan.js';
export { formatFindings, formatNextSteps, toInitReport } from './init/report.js';
export { destinationOf, refuseToOverwrite, writePlan } from './init/write.js';
export { AGENT_NAMES } from './install/agents-in-use.js';
export { isHookSettings, switchesHooksOff } from './install/hook-switches.js';
export { applyInstallation, planInstallation } from './install/installation.js';
export { formatInstallation } from './install/text.js';
export { formatScaffold } from './scaffold/report.js';
export { scaffoldProject } from './scaffold/scaffold.js';
export { changesOf, planSync } from './sync/plan.js';
export { formatSync, toSyncReport } from './sync/report.js';
export { pagePath, updatePage, writeUpdates } from './sync/updates.js';
