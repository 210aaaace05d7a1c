/** Ids of the findings that the engine makes itself. They cannot be switched off. */
export const UNCHECKED_FILE = 'unchecked-file';
export const CONFIG_NOTICE = 'config';
export const STALE_BASELINE = 'stale-baseline';
export const ENGINE_RULE_IDS: readonly string[] = [UNCHECKED_FILE, CONFIG_NOTICE, STALE_BASELINE];
