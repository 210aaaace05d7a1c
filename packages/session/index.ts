export { Batch } from './batch.js';
export { configSources } from './config-sources.js';
export { configuredProjectAt, configuredProjectsAround } from './nearby-projects.js';
export { sessionAt } from './session.js';
export { Workspace, type OpenFile } from './workspace.js';
