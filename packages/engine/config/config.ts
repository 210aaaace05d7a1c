import type { Origin } from './mistakes.js';
import type { Settings } from './schema.js';
import type { ExceptionEntry } from './sections/exceptions.js';
import type { DomainsEntry, ForbidEntry, LayerEntry } from './sections/layers.js';

export type WithOrigin<Entry> = Entry & { origin: Origin };

export interface Layer extends WithOrigin<LayerEntry> {
  /** 0 for the lowest layer. */
  level: number;
  files: string[];
  /** Every other layer that it may import. */
  mayImport: string[];
  mayImportTypes: string[];
  /** The patterns that the project wrote itself, which are expected to match something. */
  ownPatterns: { pattern: string; origin: Origin }[];
}

/** A config with all that it extends merged in and its defaults filled, but for its rules. */
export interface ConfigData extends Pick<Settings, 'surfaces' | 'features' | 'gate' | 'trace'> {
  /** Undefined when the project has no config. */
  file: string | undefined;
  /** The preset that stands in for a missing config. */
  assumed: string | undefined;
  /** The config file and every file that it extends. */
  files: string[];
  ignore: string[];
  tests: string[];
  aliases: Record<string, string[]>;
  layers: Layer[];
  layerMatch: 'outermost' | 'innermost';
  domainBlocks: WithOrigin<DomainsEntry>[];
  /** The first of them. */
  domains: WithOrigin<DomainsEntry> | undefined;
  forbid: WithOrigin<ForbidEntry>[];
  protected: string[];
  exceptions: WithOrigin<ExceptionEntry>[];
  /** Where a top-level key was last set. */
  origins: Partial<Record<keyof Settings, Origin>>;
}
