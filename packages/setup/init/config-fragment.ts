import type { ConfigInput } from '../../engine/index.js';

export interface LayerSetting {
  name: string;
  files: string[];
  mayImport?: string[];
  mayImportTypes?: string[];
  why?: string;
}

export interface DomainsSetting {
  folders: string[];
  public?: string[];
  publicToSiblings?: string[];
  mayImport?: Record<string, string[]>;
  sealed?: boolean;
  why?: string;
}

export interface ForbidSetting {
  from: string[];
  to: string[];
  transitive?: boolean;
  allowTypes?: boolean;
  severity?: 'warn';
  why?: string;
}

export interface Settings {
  extends?: string[];
  ignore?: string[];
  aliases?: Record<string, string | string[]>;
  layers?: LayerSetting[];
  domains?: DomainsSetting[];
  forbid?: ForbidSetting[];
  rules?: ConfigInput['rules'];
  exceptions?: ConfigInput['exceptions'];
  features?: string;
}

/** A boundary that is likely and not evident. It is enforced only if the user says so. */
export interface Offer {
  /** What it would refuse, and the evidence. */
  reason: string;
  settings: Pick<Settings, 'domains' | 'forbid'>;
}

/** Some of a config, with its explanation. */
export interface ConfigFragment {
  settings: Settings;
  /** For the file. A comment stands above the key that it names, or above an entry such as "forbid.0" or "rules.ID". */
  comments: Record<string, string>;
  /** For the terminal: what was found and why, a sentence each. */
  notes: string[];
  offers?: Offer[];
}

export const EMPTY_FRAGMENT: ConfigFragment = { settings: {}, comments: {}, notes: [] };

const LISTS = ['extends', 'ignore', 'layers', 'domains', 'forbid', 'exceptions'] as const;

export function noted(...notes: string[]): ConfigFragment {
  return { ...EMPTY_FRAGMENT, notes };
}

/** Some settings, with a comment above the first of their layers, domains and prohibitions. */
export function commented(settings: Settings, comment: string): ConfigFragment {
  const keys = (['layers', 'domains', 'forbid'] as const).filter((key) => settings[key]?.length);
  return { settings, comments: Object.fromEntries(keys.map((key) => [`${key}.0`, comment])), notes: [] };
}

/** Lists add up, and of other keys and of each rule the later one wins. */
export function joinFragments(...fragments: ConfigFragment[]): ConfigFragment {
  return fragments.reduce((all, { settings, comments, notes, offers = [] }) => {
    const lists = LISTS.map((key) => [key, [...(all.settings[key] ?? []), ...(settings[key] ?? [])]] as const);
    const moved = (path: string): string =>
      path.replace(/^(layers|domains|forbid)\.(\d+)$/, (_, key: 'layers' | 'domains' | 'forbid', at: string) =>
        [key, Number(at) + (all.settings[key]?.length ?? 0)].join('.'),
      );
    const rules = { ...all.settings.rules, ...settings.rules };
    const entries = Object.entries({ ...all.settings, ...settings, ...Object.fromEntries(lists), rules });
    return {
      settings: Object.fromEntries(entries.filter(([, value]) => Object.keys(value).length > 0)),
      comments: {
        ...all.comments,
        ...Object.fromEntries(Object.entries(comments).map(([key, text]) => [moved(key), text])),
      },
      notes: [...all.notes, ...notes],
      offers: [...(all.offers ?? []), ...offers],
    };
  }, EMPTY_FRAGMENT);
}

export function joinSettings(all: readonly Settings[]): Settings {
  return joinFragments(...all.map((settings) => ({ ...EMPTY_FRAGMENT, settings }))).settings;
}
