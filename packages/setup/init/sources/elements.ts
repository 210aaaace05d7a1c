import { groupBy, unique, uniqueBy, type Project } from '../../../engine/index.js';
import type { ForbidSetting, Settings } from '../config-fragment.js';
import { coverOf, excluding, matching } from '../file-selection.js';
import { ordered, placed } from '../layer-lists.js';
import { compact } from '../patterns.js';
import { withoutCaptures } from './captures.js';
import { bansWithin, type Refusal } from './element-bans.js';
import { capturesOf, fill, imagined, isSame, type Element, type ElementModel } from './element-model.js';

/** The layers, domains and prohibitions that give the verdicts of a tool which sorts files into elements. */
export function elementSettings(project: Project, model: ElementModel): Settings {
  const targets = project.sources().flatMap((file) => project.imports(file).flatMap(({ target }) => target ?? []));
  const files = unique([...project.sources(), ...targets]).filter(
    (file) => project.has(file) && !project.layout.isTest(file),
  );
  const byFile = new Map(files.map((file) => [file, model.elementOf(file)]));
  const layerOf = (file: string): string | undefined => byFile.get(file)?.kind.layer;
  const found = [...byFile.values()].filter((each) => each !== undefined);
  const elements = uniqueBy(found, (each) => `${each.kind.layer} ${fill(each.kind, each.values)}`);
  const kinds = unique(elements.map(({ kind }) => kind));
  const byLayer = groupBy(kinds, ({ layer }) => layer);
  const samples = (layer: string, from?: Element): Element[] => [
    ...elements.filter(({ kind }) => kind.layer === layer),
    ...(byLayer.get(layer) ?? []).flatMap((kind) => imagined(kind, from, model.mentioned)),
  ];
  const importers = (layer: string): Element[] =>
    samples(layer).filter(({ values }) => !Object.values(values).some((value) => value.includes('*')));
  const open = (layer: string, typeOnly: boolean): string[] =>
    [...byLayer.keys()].filter((other) =>
      importers(layer).some((from) => samples(other, from).some((to) => model.allows(from, to, typeOnly))),
    );
  const listed = [...byLayer].map(([name, own]) => ({
    name,
    files: compact(own.map((kind) => fill(kind, {}))),
    mayImport: open(name, false),
    mayImportTypes: open(name, true),
  }));
  /** The exclusions that leave only some layers' files in a pattern. */
  const strays = (pattern: string, layers: readonly string[]): string[] => {
    const inside = matching(files, [withoutCaptures(pattern)]);
    const foreign = unique(inside.flatMap((file) => layerOf(file) ?? [])).filter((name) => !layers.includes(name));
    return excluding([
      ...foreign,
      ...coverOf(
        inside.filter((file) => !layerOf(file)),
        files.filter(layerOf),
      ),
    ]);
  };
  const domains = domainsOf(model, elements, strays);
  const refuses: Refusal = (from, to) =>
    domains.refuses(from, to) ? undefined : !isSame(from, to) && !model.allows(from, to, false);
  const bans = listed.flatMap(({ name, mayImport }) =>
    (byLayer.get(name) ?? []).flatMap((kind) => {
      const reachable = (from: Element): Element[] =>
        unique([name, ...mayImport]).flatMap((layer) => samples(layer, from));
      const own = elements.filter((element) => element.kind === kind);
      return bansWithin(kind, own, reachable, refuses, (from, to) => model.allows(from, to, true)).map((entry) => ({
        ...entry,
        from: [...entry.from, ...strays(entry.from[0] ?? '', [name])],
      }));
    }),
  );
  const layers = placed(project, ordered(listed), files, layerOf);
  const hasTests = ({ from }: ForbidSetting): boolean =>
    matching(project.sources(), from.map(withoutCaptures)).some((file) => project.layout.isTest(file));
  const forbid = [...(domains.settings.forbid ?? []), ...bans].map((entry) =>
    hasTests(entry) ? { ...entry, from: [...entry.from, '!tests'] } : entry,
  );
  return { ...domains.settings, layers, forbid };
}

interface Domains {
  settings: Settings;
  refuses(from: Element, to: Element): boolean;
}

/** Finds a folder level that cuts across layers, and whose folders may not import each other. */
function domainsOf(
  model: ElementModel,
  elements: readonly Element[],
  strays: (pattern: string, layers: readonly string[]) => string[],
): Domains {
  const folderOfKind = ({ kind }: Element): string => /^[^<*]*\/<\w+>(?=\/)/.exec(kind.pattern)?.[0] ?? '';
  for (const [folder, members] of groupBy(elements, folderOfKind)) {
    const kinds = unique(members.map(({ kind }) => kind));
    const [capture] = capturesOf({ pattern: folder });
    if (capture === undefined) continue;
    const nameOf = ({ values }: Element): string => values[capture] ?? '';
    const names = unique(members.map(nameOf));
    const inDomain = (name: string): Element[] => [
      ...members.filter((each) => nameOf(each) === name),
      ...kinds.map((kind) => ({ kind, values: { ...imagined(kind)[0]?.values, [capture]: name } })),
    ];
    const opens = (from: string, to: string): boolean =>
      inDomain(from).some((a) => inDomain(to).some((b) => model.allows(a, b, true)));
    if (opens('<one>', '<another>')) continue;
    const usual = names.filter((name) => opens('<one>', name));
    const own = names
      .map((name): [string, string[]] => [
        name,
        opens(name, '<another>') ? ['*'] : names.filter((other) => other !== name && opens(name, other)),
      ])
      .filter(([name, list]) => list.join() !== usual.filter((other) => other !== name).join());
    const at = (name: string): string => folder.replace(`<${capture}>`, name);
    const foreign = strays(
      `${folder}/**`,
      kinds.map(({ layer }) => layer),
    );
    const mayImport: Record<string, string[]> = { '*': usual, ...Object.fromEntries(own) };
    const entryFor = ([name, list]: [string, string[]]): ForbidSetting[] => {
      const self = name === '*' ? folder : at(name);
      const from = [self, ...(name === '*' ? excluding(own.map(([other]) => at(other))) : []), ...foreign];
      return list.includes('*')
        ? []
        : [{ from, to: [at('*/**'), ...excluding([self, ...compact(list.map(at))]), ...foreign] }];
    };
    return {
      // A block would bind the files of other layers that lie in a domain's folder.
      settings:
        foreign.length === 0
          ? { domains: [{ folders: [at('<domain>')], mayImport }] }
          : { forbid: Object.entries(mayImport).flatMap(entryFor) },
      refuses: (from, to) => {
        const list = Object.hasOwn(mayImport, nameOf(from)) ? (mayImport[nameOf(from)] ?? []) : usual;
        return (
          [from, to].every(({ kind }) => kinds.includes(kind)) &&
          ![nameOf(from), ...list].some((name) => name === '*' || name === nameOf(to))
        );
      },
    };
  }
  return { settings: {}, refuses: () => false };
}
