import { unique } from '../collections.js';
import { below, type Origin } from '../config/mistakes.js';
import { Resolvers } from '../language/resolvers.js';
import type { SetupNote } from '../language/settings-files.js';
import type { ActiveRule, Language, Project } from '../model.js';
import { GlobSet, isExclusion } from '../paths/glob-set.js';
import { matchesName } from '../paths/glob.js';
import { folderOf, isOutside } from '../paths/paths.js';
import type { DomainBlock } from '../project/domains.js';
import { resolverContext } from '../project/resolver-context.js';
import { mayNamePackage, Selector } from '../project/selector.js';
import { tagPatternOf } from '../project/tags.js';
import { locateInJson } from '../text/jsonc.js';
import { nearest, suggestion } from '../text/wording.js';
import { isExpired, type Exception } from './exceptions.js';
import { CONFIG_NOTICE } from './rule-ids.js';
import { awaitsSources } from './selection.js';
import { uncheckedFile } from './unchecked-file.js';
import type { Violation } from './violation.js';

const WHY_EMPTY = 'A pattern that matches nothing checks nothing.';

function notice(project: Project, origin: Origin, message: string, why: string, fallback: string): Violation {
  const file = origin.isPreset ? (project.config.file ?? 'package.json') : origin.source;
  const line = origin.lineOf(origin.path) ?? 1;
  const start = project.lines(file).offsetAt({ line, column: 1 });
  return {
    project,
    rule: CONFIG_NOTICE,
    severity: 'warning',
    file,
    start,
    end: start,
    key: message,
    message,
    why,
    fallback,
  };
}

/** Resolvers of their own, so that the notes do not depend on which imports came from the cache. */
function setupReaders(project: Project): Resolvers {
  return new Resolvers(project.catalog.languages, {
    ...resolverContext(project),
    aliases: {},
    isGitIgnored: () => false,
  });
}

function setupNotes(project: Project, language: Language, files: readonly string[] | undefined): SetupNote[] {
  const isOwn = (file: string): boolean => project.catalog.languages.of(file) === language;
  // For a whole check, the folders with settings of their own are found without listing any folder again.
  const folders = unique((files?.filter(isOwn) ?? project.files().filter(language.isSettingsFile)).map(folderOf));
  const governing = files ? folders : ['', ...folders.filter((folder) => project.files(folder).some(isOwn))];
  return [...project.memo(setupReaders).of(language).setupNotes(governing, !files)];
}

/** What is wrong with the settings files that govern the imports of some files, or of all. */
export function setupNotices(project: Project, files: readonly string[] | undefined): Violation[] {
  const { languages } = project.catalog;
  const present = new Set<Language | undefined>();
  for (const file of files ?? project.sources()) present.add(languages.of(file));
  const notes = languages.all.flatMap((language) =>
    present.has(language) ? setupNotes(project, language, files) : [],
  );
  const tagNotes = [...(project.layout.tags?.notes ?? [])].filter(
    ({ file }) => !notes.some((each) => each.file === file),
  );
  return [...notes, ...tagNotes].map(({ file, key, message, fix, isError }) => ({
    project,
    rule: CONFIG_NOTICE,
    severity: isError && !isOutside(file) ? 'error' : 'warning',
    file,
    ...(key ? locateInJson(project.text(file) ?? '', key) : {}),
    key: message,
    message,
    why: 'Imports are resolved by this file, so some may be misjudged.',
    fallback: fix,
  }));
}

/** What only a whole check can tell: parts of the config that match nothing, and folders that were left out. */
export function projectNotices(project: Project): Violation[] {
  const { nestedProjects, unreadableFolders } = project.fileSet;
  return [
    ...emptyPatterns(project),
    ...[...unreadableFolders].map(([folder, message]) =>
      uncheckedFile(project, folder || '.', { kind: 'unreadable', message, offset: 0 }),
    ),
    ...[...nestedProjects].map(([folder, file]): Violation => {
      const message = `${folder} has a config of its own, so its files were not checked`;
      const fallback = `Run harness-verify in ${folder}, and list that folder under "ignore" here.`;
      const why = 'Each file is judged by its nearest config.';
      return { project, rule: CONFIG_NOTICE, severity: 'warning', file, message, why, fallback };
    }),
  ];
}

function emptyPatterns(project: Project): Violation[] {
  if (awaitsSources(project)) {
    const [message, why] = ['there is no source file yet, so nothing was checked', 'The rules judge source files.'];
    const file = project.config.file ?? '';
    return [
      { project, rule: CONFIG_NOTICE, severity: 'warning', file, message, why, fallback: 'Write the first one.' },
    ];
  }
  return [
    ...emptyLayerPatterns(project),
    ...emptyForbidEntries(project),
    ...project.layout.domainBlocks.flatMap((block) => domainNotices(project, block)),
  ];
}

function emptyLayerPatterns(project: Project): Violation[] {
  return project.config.layers.flatMap(({ name, ownPatterns }) =>
    ownPatterns.flatMap(({ pattern, origin }) => {
      if (tagPatternOf(pattern) !== undefined) {
        const tagged = new Selector(project, [pattern]);
        if (project.files().some((file) => tagged.hasFile(file))) return [];
      }
      const globs = new GlobSet([pattern]);
      const base = globs.includes[0]?.base ?? '';
      const matches = (file: string): boolean => globs.matches(file);
      if (project.files(base).some(matches) || project.files().some(matches)) return [];
      const meant = project.view.kind(base) ? undefined : nearest(base, new Set(project.files().map(folderOf)));
      const advice = meant === undefined ? 'Correct the pattern, or remove it.' : `Did you mean the folder ${meant}?`;
      return [notice(project, origin, `the pattern "${pattern}" of layer ${name} matches no file`, WHY_EMPTY, advice)];
    }),
  );
}

function emptyForbidEntries(project: Project): Violation[] {
  const layers = project.config.layers.map(({ name }) => name);
  return project.config.forbid.flatMap((entry) =>
    (['from', 'to'] as const).flatMap((side) =>
      entry[side].flatMap((selected) => {
        if (entry.origin.isPreset || isExclusion(selected) || layers.includes(selected)) return [];
        const selector = new Selector(project, [selected]);
        if (project.files().some((file) => selector.hasFile(file))) return [];
        const layer = nearest(selected, layers);
        // A package is often forbidden so that it never comes to be used.
        const isDeclared = project.catalog.languages.all.some((each) =>
          project.resolvers.of(each).declares?.(selected),
        );
        if (side === 'to' && mayNamePackage(project, selected) && (layer === undefined || isDeclared)) return [];
        const advice = layer === undefined ? 'Correct it, or remove the entry.' : `Did you mean the layer ${layer}?`;
        return [
          notice(
            project,
            below(entry.origin, side),
            `"${selected}" in a forbid entry matches no file`,
            WHY_EMPTY,
            advice,
          ),
        ];
      }),
    ),
  );
}

function domainNotices(project: Project, block: DomainBlock): Violation[] {
  const domains = block.entry;
  if (domains.origin.isPreset) return [];
  const found = unique(project.files().flatMap((file) => block.domainsOf(file).map(({ name }) => name)));
  if (found.length === 0) {
    const message = `the domain folders ${domains.folders?.join(', ')} match no folder`;
    return [
      notice(
        project,
        below(domains.origin, 'folders'),
        message,
        WHY_EMPTY,
        'Correct the pattern, or remove "domains".',
      ),
    ];
  }
  return Object.entries(domains.mayImport ?? {}).flatMap(([domain, allowed]) =>
    unique([domain, ...allowed])
      .filter((name) => !found.some((each) => matchesName(name, each)))
      .map((name) =>
        notice(
          project,
          below(domains.origin, 'mayImport', domain),
          `there is no domain "${name}"`,
          WHY_EMPTY,
          suggestion(name, found),
        ),
      ),
  );
}

/** An exception is unused only if every rule that it names has run, or is off. */
export function exceptionNotices(
  project: Project,
  ran: readonly ActiveRule[],
  used: ReadonlySet<Exception>,
): Violation[] {
  const wasJudged = (id: string): boolean => {
    const active = project.config.rules.get(id);
    return !active || (ran.includes(active) && !active.rule.checkChange);
  };
  return project.config.exceptions.flatMap((exception) => {
    const { rule, files, expires, origin } = exception;
    const name = `the exception to ${rule.join(', ')} for ${files.join(', ')}`;
    if (isExpired(exception)) {
      return [
        notice(
          project,
          origin,
          `${name} expired on ${expires}`,
          exception.why,
          'Mend what it covered, then remove it.',
        ),
      ];
    }
    if (used.has(exception) || origin.isPreset || !rule.every(wasJudged)) return [];
    return [
      notice(project, origin, `${name} is unused`, 'An unused exception would hide the next violation.', 'Remove it.'),
    ];
  });
}
