import { VERSION, type Project } from '../engine/index.js';
import { installCommand } from '../languages/index.js';

export const OWN_PACKAGE = 'harness-verify';

/** The package is in no registry, where its name could be another's. */
export function addOwnPackage(project: Project): string {
  const tarball = `${OWN_PACKAGE}-${VERSION}.tgz`;
  return installCommand(project, project.view.kind(tarball) ? `./${tarball}` : `PATH/TO/${tarball}`);
}
