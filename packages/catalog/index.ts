// The engine, joined with the languages, rules and presets.
export { catalog, openProject, openStagedProject } from './catalog.js';
export { factSources } from './fact-sources.js';
export { packageRoot, pageOf } from './package-files.js';
export { configSources } from './session/config-sources.js';
export { configuredProjectAt, configuredProjectsAround } from './session/nearby-projects.js';
export { sessionAt } from './session/session.js';
export { Workspace, type OpenFile } from './session/workspace.js';
