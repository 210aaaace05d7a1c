import { folderOf, unique } from '../../../engine/index.js';
import { PLATFORM_SUFFIXES, withoutScriptExtension } from '../file-kinds.js';
import type { FileLookup } from './file-lookup.js';
import type { Manifests } from './manifests.js';
import type { Tsconfigs } from './tsconfigs.js';

/** The suffixes that React Native's bundlers try for each platform, in order. */
const PLATFORMS: readonly (readonly string[])[] = [
  ['.ios', '.native', ''],
  ['.android', '.native', ''],
  ['.web', ''],
];

/** The part of a script's name that says which platform it is for, or "". */
export function platformSuffixOf(path: string, suffixes: readonly string[] = PLATFORM_SUFFIXES): string {
  const stem = withoutScriptExtension(path);
  return suffixes.find((suffix) => suffix !== '' && stem.endsWith(suffix)) ?? '';
}

/** The files that an import which found `target` loads on the platforms that its importer runs on. */
function platformVariants(
  lookup: FileLookup,
  importer: string,
  target: string,
  moduleSuffixes: readonly string[],
): string[] {
  const known = [...PLATFORM_SUFFIXES, ...moduleSuffixes];
  const stem = withoutScriptExtension(target);
  const base = stem.slice(0, stem.length - platformSuffixOf(target, known).length);
  const own = platformSuffixOf(importer, known);
  const variant = (suffix: string): string | undefined => {
    const found = lookup.findForImport(base + suffix);
    return found !== undefined && withoutScriptExtension(found) === base + suffix ? found : undefined;
  };
  // A file that is for no platform may run on one that has no suffix.
  const platforms = [...PLATFORMS, moduleSuffixes, ['']].filter((suffixes) => own === '' || suffixes.includes(own));
  return unique(platforms.flatMap((suffixes) => suffixes.map(variant).find((file) => file && file !== importer) ?? []));
}

/** The names under which React Native finds an image: for each density, and for each platform. */
function imageVariants(specifier: string): string[] {
  const [, stem, extension] = /^(.*)(\.(?:png|jpe?g|gif|webp|bmp|svg))$/.exec(specifier) ?? [];
  const scales = stem === undefined ? [] : ['', '@1x', '@1.5x', '@2x', '@3x', '@4x'];
  return scales.flatMap((scale) => ['', ...PLATFORM_SUFFIXES].map((suffix) => `${stem}${scale}${suffix}${extension}`));
}

/** The files that stand for one module on different platforms, under React Native or `moduleSuffixes`. */
export class Platforms {
  private latest: { importer: string; isNative: boolean } | undefined;

  constructor(
    private readonly lookup: FileLookup,
    private readonly manifests: Manifests,
    private readonly tsconfigs: Tsconfigs,
  ) {}

  /** What a specifier that leads nowhere as written may stand for. */
  spellingsOf(importer: string, written: string): string[] {
    const [, stem = written, extension = ''] = /^(.*)(\.[cm]?jsx?)$/.exec(written) ?? [];
    const suffixed = this.moduleSuffixesOf(importer).flatMap((suffix) => [
      stem + suffix + extension,
      `${written}/index${suffix}`,
    ]);
    return [...suffixed, ...(this.isNative(importer) ? imageVariants(written) : [])];
  }

  appliesTo(importer: string): boolean {
    return this.isNative(importer) || this.moduleSuffixesOf(importer).length > 0;
  }

  /** Every file that an import loads on some platform, given the one that it was resolved to. */
  variantsOf(importer: string, specifier: string, target: string): string[] {
    const suffixes = this.moduleSuffixesOf(importer);
    const namesOne =
      platformSuffixOf(specifier, [...PLATFORM_SUFFIXES, ...suffixes]) !== '' || /\.tsx?$/.test(specifier);
    const variants = namesOne ? [] : platformVariants(this.lookup, importer, target, suffixes);
    return variants.length === 0 ? [target] : variants.sort((a, b) => Number(b === target) - Number(a === target));
  }

  private moduleSuffixesOf(importer: string): readonly string[] {
    return this.tsconfigs.of(importer)[0]?.moduleSuffixes ?? [];
  }

  private isNative(importer: string): boolean {
    if (this.latest?.importer === importer) return this.latest.isNative;
    const isNative = this.manifests
      .above(folderOf(importer))
      .some(({ dependencies }) => dependencies.has('react-native') || dependencies.has('expo'));
    this.latest = { importer, isNative };
    return isNative;
  }
}
