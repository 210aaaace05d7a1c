import { createHash } from 'node:crypto';
import { configSources } from '../catalog/index.js';
import { BASELINE_FILE, BUILD_ID, isExpired, type Project } from '../engine/index.js';
import { languages } from '../languages/index.js';

/** Changes with every file that steers the verdicts of all the others. */
export function fingerprintOf(projects: readonly Project[]): string {
  const hash = createHash('sha1').update(BUILD_ID);
  for (const project of projects) {
    const settings = project.files().filter((file) => languages.isSettingsFile(file));
    for (const file of [...configSources(project), BASELINE_FILE, ...settings])
      hash.update(`${file}\0${project.text(file)}\0`);
    hash.update(project.config.exceptions.map(isExpired).join());
  }
  return hash.digest('hex');
}
