export { AGENT_NAMES, applyInstallation, planInstallation, type Installation } from './installation.js';
export { installedHooks, type HookStatus } from './status.js';
export { formatInstallation } from './text.js';
