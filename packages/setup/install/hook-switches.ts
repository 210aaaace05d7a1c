import { isRecord, parseJsonc, toArray, toRecord, unlessUserError } from '../../engine/index.js';
import { isCurrentLauncher } from './launcher-script.js';
import { isOurHook, LAUNCHER_FILE } from './recognise.js';

const HOOK_SETTINGS =
  /(?:^|\/)(?:\.claude\/settings(?:\.local)?\.json|\.codex\/(?:hooks\.json|config\.toml)|\.cursor\/hooks\.json|\.gemini\/settings\.json|\.github\/(?:hooks\/[^/]+|copilot\/settings(?:\.local)?)\.json|\.copilot\/(?:config|settings)\.json|\.vscode\/settings\.json|\.opencode\/plugins\/harness-verify\.js|\.harness-verify\/launcher)$/;

/** Each host's own switch, in the off position. */
const SWITCHES: readonly RegExp[] = [
  /"disableAllHooks"\s*:\s*true/,
  /"hooks(?:Config)?"\s*:\s*\{[^{}]*"enabled"\s*:\s*false/,
  /"hooks(?:Config)?"\s*:\s*\{[^{}]*"disabled"\s*:\s*\[[^\]]*harness-verify/,
  /"(?:enableHooks|chat\.useHooks|chat\.hooks\.enabled)"\s*:\s*false/,
  /(?:^|[{,.])[ \t]*["']?(?:codex_)?hooks["']?[ \t]*=[ \t]*false/m,
];

/** Whether a file, at any place, can decide whether our hooks run. */
export function isHookSettings(path: string): boolean {
  return HOOK_SETTINGS.test(path);
}

export function commandOf(handler: unknown): string {
  const command = isRecord(handler) ? (handler.command ?? handler.bash) : undefined;
  return typeof command === 'string' ? command : '';
}

/** Some hosts nest their handlers in groups. */
export function handlersOf(entry: unknown): unknown[] {
  return isRecord(entry) && Array.isArray(entry.hooks) ? entry.hooks : [entry];
}

export interface InstalledHook {
  event: string;
  command: string;
  matcher: string;
}

/** Our handlers in a host's settings. A host reads none from a file that does not parse. */
export function ourHooksIn(text: string): InstalledHook[] {
  const settings = toRecord(unlessUserError(() => parseJsonc(text, '')));
  return Object.entries(toRecord(settings.hooks)).flatMap(([event, entries]) =>
    toArray(entries).flatMap((entry) => {
      const matcher = isRecord(entry) && typeof entry.matcher === 'string' ? entry.matcher : '';
      const blocking = handlersOf(entry).filter((handler) => !(isRecord(handler) && handler.async === true));
      return blocking
        .map(commandOf)
        .filter(isOurHook)
        .map((command) => ({ event, command, matcher }));
    }),
  );
}

export function matchesTool(matcher: string, tool: string): boolean {
  if (matcher === '' || matcher === '*') return true;
  try {
    return new RegExp(`^(?:${matcher.replace(/ *, */g, '|')})$`).test(tool);
  } catch {
    return false;
  }
}

function switchesThatAreOff(text: string): RegExp[] {
  const bare = text.replace(/^\s*(?:\/\/|#).*/gm, '');
  return SWITCHES.filter((form) => form.test(bare));
}

export function hasHooksOff(text: string): boolean {
  return switchesThatAreOff(text).length > 0;
}

/** Whether a new text takes out one of our hooks, narrows its tools, or sets the host's switch for hooks to off. */
export function switchesHooksOff(path: string, old: string, now: string): boolean {
  if (path.endsWith(LAUNCHER_FILE)) return old !== '' && old !== now && !isCurrentLauncher(now);
  if (path.endsWith('.js')) return isOurHook(old) && !isOurHook(now);
  if (switchesThatAreOff(now).some((form) => !switchesThatAreOff(old).includes(form))) return true;
  const heirs = ourHooksIn(now);
  return ourHooksIn(old).some(({ event, matcher }) =>
    (matcher.match(/\w+/g) ?? ['any']).some(
      (tool) =>
        !heirs.some((heir) => heir.event === event && (heir.matcher === matcher || matchesTool(heir.matcher, tool))),
    ),
  );
}
