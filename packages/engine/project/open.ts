import { FactCache } from '../cache/fact-cache.js';
import { configFromValue, loadConfig } from '../config/load.js';
import { locateProject, type LocateOptions } from '../config/places.js';
import type { Catalog, ConfigInput, Project } from '../model.js';
import { DiskView } from '../view/disk-view.js';
import type { FileView } from '../view/file-view.js';
import { Snapshot } from './snapshot.js';

export interface OpenOptions extends LocateOptions {
  /** False neither reads nor writes the cache. A project with no config file has none on disk. */
  cache?: boolean | FactCache | undefined;
  /** A config to use in place of the project's file. */
  settings?: ConfigInput | undefined;
  /** Wraps the disk, to overlay or to observe it. */
  wrapView?: ((disk: FileView) => FileView) | undefined;
}

/** Reads the config and nothing else. Throws a `UserError` for a bad one. */
export function openProjectWith(catalog: Catalog, options: OpenOptions = {}): Project {
  const { root, configFile } = locateProject(options);
  const disk = new DiskView(root);
  const view = options.wrapView?.(disk) ?? disk;
  // A config that is not staged yet still holds for the staged files.
  const configView = configFile === undefined || view.kind(configFile) ? view : disk;
  const config = options.settings
    ? configFromValue(view, catalog, options.settings)
    : loadConfig(configView, catalog, configFile);
  const wantsCache = options.cache !== false && config.file !== undefined;
  const cache = typeof options.cache === 'object' ? options.cache : wantsCache ? new FactCache(root) : undefined;
  return new Snapshot({ view, config, catalog, cache });
}
