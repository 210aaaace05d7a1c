import {
  applyExceptions,
  forbidFor,
  isExclusion,
  mayNamePackage,
  placeOf,
  runRules,
  Selector,
  type Change,
  type Origin,
  type PlannedImport,
  type Project,
  type Violation,
} from '../../engine/index.js';

/** One thing that the config forbids, tried on an overlay. */
export interface Trial {
  subject: string;
  origin: Origin | undefined;
  /** Undefined when the violation was refused. */
  silence?: string | undefined;
  /** No violation of it can be made up. */
  isUntried?: boolean;
}

const MOST_IMPORTERS = 40;

/** Why a change is not refused by a rule in a file, or undefined when it is. */
export function silenceOf(
  project: Project,
  rule: string,
  file: string,
  change: Change,
  isIt: (violation: Violation) => boolean,
): string | undefined {
  const active = project.config.rules.get(rule);
  if (!active) return `the rule ${rule} is off`;
  const after = project.withChange(change, { keepConfig: true });
  const context = { before: project, after, paths: new Set([file]) };
  const found = runRules(after, { rules: [active], files: [file], whole: false, change: context }).filter(
    (violation) => violation.rule === rule && violation.file === file && isIt(violation),
  );
  if (found.length === 0) return `a violation in ${file} passed`;
  const { kept, used } = applyExceptions(after, found);
  return kept.length > 0
    ? undefined
    : `the exception at ${[...used].map(({ origin }) => placeOf(origin))[0]} covers it`;
}

/** The files that no exception to a rule covers come first. */
export function unexceptedFirst(project: Project, rule: string, files: readonly string[]): string[] {
  const standIns = files.map((file): Violation => ({ project, rule, file, severity: 'error', message: '', why: '' }));
  return [...new Set([...applyExceptions(project, standIns).kept.map(({ file }) => file), ...files])];
}

function tryImport(project: Project, rule: string, planned: PlannedImport, origin?: Origin): string | undefined {
  // A planned import has no place in the text.
  const isIt = (violation: Violation): boolean => violation.end === 0 && (!origin || violation.origin === origin);
  return silenceOf(project, rule, planned.file, { files: [{ path: planned.file }], imports: [planned] }, isIt);
}

/** What an entry of a selection stands for: a file of the project, or else a package. */
export function targetFor(
  project: Project,
  entry: string,
  all: readonly string[],
  importer: string,
): PlannedImport['to'] | undefined {
  const selector = new Selector(project, [entry, ...all.filter(isExclusion)]);
  const path = project.files().find((file) => file !== importer && selector.hasFile(file));
  if (path !== undefined) return { path };
  return mayNamePackage(project, entry) ? { specifier: specifierLike(entry) } : undefined;
}

function specifierLike(pattern: string): string {
  return pattern === 'node:*' ? 'node:fs' : pattern.replace(/\{([^,}]*)[^}]*\}/g, '$1').replace(/\*+/g, 'trial');
}

export function* layerTrials(project: Project): Iterable<Trial> {
  const { layout, config } = project;
  const filesOf = new Map(
    config.layers.map((layer) => [layer, project.sources().filter((file) => layout.layerOf(file) === layer)]),
  );
  for (const [from, files] of filesOf) {
    const { name, origin, packages, ownPatterns } = from;
    const [file] = unexceptedFirst(project, 'layer-imports', files);
    if (file === undefined) {
      const holdsOthers = project.files().some((each) => layout.layerOf(each) === from);
      // A preset has layers that not every project needs.
      if (ownPatterns.length > 0 && !holdsOthers)
        yield { subject: `the layer ${name}`, origin, silence: 'no file is in it' };
      else if (holdsOthers)
        yield { subject: `the layer ${name}`, origin, silence: 'the imports of its files are not read' };
      continue;
    }
    for (const [to, [path]] of filesOf) {
      if (path === undefined || layout.mayImport(from, to, false)) continue;
      const silence = tryImport(project, 'layer-imports', { file, to: { path } });
      yield { subject: `${name} importing ${to.name}`, origin, silence };
    }
    const [user = file] = unexceptedFirst(project, 'layer-packages', files);
    for (const pattern of packages?.deny ?? (packages?.allow ? ['unlisted-package'] : [])) {
      const silence = tryImport(project, 'layer-packages', { file: user, to: { specifier: specifierLike(pattern) } });
      if (!origin.isPreset || silence === undefined) yield { subject: `${name} importing ${pattern}`, origin, silence };
    }
  }
}

export function* domainTrials(project: Project): Iterable<Trial> {
  const files = unexceptedFirst(
    project,
    'domain-boundaries',
    project.sources().filter((file) => !project.layout.isTest(file)),
  );
  for (const block of project.layout.domainBlocks) {
    const { origin, folders = [], public: open, publicToSiblings, mayImport } = block.entry;
    if (!open && !publicToSiblings && !mayImport) continue;
    const importers = new Map(files.toReversed().map((file) => [block.domainsOf(file)[0]?.folder, file]));
    // A lone domain is tried from the next one, which does not exist yet.
    const next = [...importers.values()].flatMap((file) => {
      const [domain] = block.domainsOf(file);
      const at = domain?.folder.lastIndexOf(domain.name) ?? -1;
      return at < 0 ? [] : `${file.slice(0, at)}trial-${file.slice(at)}`;
    });
    const pairs = [...[...importers.values()].slice(0, MOST_IMPORTERS), ...next.slice(0, 1)].flatMap((file) => {
      const path = files.find((target) => block.crossing(file, target));
      return path === undefined ? [] : [{ file, to: { path } }];
    });
    const subject = `the domains ${folders.join(', ')}`;
    const silences = pairs.slice(0, 3).map((pair) => tryImport(project, 'domain-boundaries', pair));
    if (pairs.length > 0) yield { subject, origin, silence: silences.includes(undefined) ? undefined : silences[0] };
    else if (!origin.isPreset) yield { subject, origin, silence: 'no file is closed to another domain' };
  }
}

export function* forbidTrials(project: Project): Iterable<Trial> {
  const files = unexceptedFirst(project, 'forbidden-imports', project.sources());
  for (const written of project.config.forbid) {
    const { origin } = written;
    const from = new Selector(project, written.from);
    const importers = files.filter((file) => from.hasFile(file) && forbidFor(written, file));
    // Importers differ only in what they capture.
    const byTargets = new Map(
      importers.toReversed().map((file) => [JSON.stringify(forbidFor(written, file)?.to), file]),
    );
    for (const [at, entry] of written.to.entries()) {
      if (isExclusion(entry)) continue;
      let silence: string | undefined =
        importers.length > 0 ? `${entry} matches no file` : '"from" matches no source file';
      let wasTried = false;
      for (const file of [...byTargets.values()].slice(0, MOST_IMPORTERS)) {
        const all = forbidFor(written, file)?.to ?? [];
        const to = targetFor(project, all[at] ?? entry, all, file);
        if (to) [silence, wasTried] = [tryImport(project, 'forbidden-imports', { file, to }, origin), true];
        if (silence === undefined) break;
      }
      if (wasTried || !origin.isPreset)
        yield { subject: `${written.from.join(', ')} importing ${entry}`, origin, silence };
    }
  }
}
