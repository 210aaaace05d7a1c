import type { AnyRule, Severity } from '../check/rule.js';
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

export interface ActiveRule {
  rule: AnyRule;
  severity: Severity;
  options: unknown;
}

/** A config with all that it extends merged in, and its defaults filled. */
export interface Config extends Pick<Settings, 'surfaces' | 'features' | 'gate' | 'trace'> {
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
  domains: WithOrigin<DomainsEntry> | undefined;
  forbid: WithOrigin<ForbidEntry>[];
  protected: string[];
  exceptions: WithOrigin<ExceptionEntry>[];
  /** The rules that are on, by id. */
  rules: ReadonlyMap<string, ActiveRule>;
  /** Every built-in rule and principle, on or off. */
  knownRules: ReadonlyMap<string, AnyRule>;
  /** Where a top-level key was last set. */
  origins: Partial<Record<keyof Settings, Origin>>;
}

export const DEFAULT_TESTS: readonly string[] = [
  '**/*.{test,spec,cy,e2e,e2e-spec,test-d}.*',
  '**/{__tests__,__test__,__mocks__,__fixtures__,test,tests,e2e,cypress}/**',
  '**/{*_test.go,*_test.py,test_*.py,conftest.py}',
  '**/{setupTests,setup-tests,test-setup,test-utils,testUtils,vitest.setup,jest.setup}.*',
];
