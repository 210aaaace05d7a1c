import { childPath, extensionOf, folderOf, isOutside, type FileView, type Resolution } from '../../../engine/index.js';
import { isScript, isTypeScript } from '../file-kinds.js';
import type { FileLookup } from './file-lookup.js';
import type { Manifests } from './manifests.js';
import type { PackageEntries } from './package-entries.js';
import { packageNameOf } from './specifier-patterns.js';

const ASSET =
  /\.(?:css|s[ac]ss|less|styl|json5?|ya?ml|toml|svg|png|jpe?g|gif|webp|avif|ico|mdx?|txt|html|g(?:raph)?ql|sql|wasm|node|woff2?|mp[34])$/;

/** Decides what the paths that a specifier may stand for amount to: a file, generated code, or nothing. */
export class LocalTargets {
  private readonly classified = new Map<string, Resolution>();

  constructor(
    private readonly view: FileView,
    private readonly lookup: FileLookup,
    private readonly manifests: Manifests,
    private readonly entries: PackageEntries,
    private readonly isGitIgnored: (path: string) => boolean,
  ) {}

  /** The first path that leads to a file. */
  existing(paths: readonly string[]): Resolution | undefined {
    for (const path of paths) {
      const found = this.lookup.findForImport(path);
      if (found === undefined) continue;
      let resolution = this.classified.get(found);
      if (!resolution) this.classified.set(found, (resolution = this.classify(found)));
      return resolution;
    }
    return undefined;
  }

  /** What is left when no path leads to a file as it is written. */
  absent(paths: readonly string[], importer: string): Resolution {
    for (const path of paths) {
      const installed = insideNodeModules(path);
      if (installed) return installed;
      if (isOutside(path)) continue;
      const likely = likelyFile(path, importer);
      const generated = this.generatedFile(path, likely);
      const source = this.sourceOfOutput(likely);
      if (source !== undefined) return { to: 'file', target: source, indirect: true };
      if (generated !== undefined && paths.indexOf(path) === 0) return { to: 'generated', target: generated };
      const found = this.lookup.findIgnoringCase(path);
      if (found === undefined) continue;
      const differsOnlyInForm = found
        .normalize('NFC')
        .startsWith(path.normalize('NFC').replace(/\.[cm]?jsx?$|\/$/, ''));
      const resolution = this.classify(found);
      if (resolution.to !== 'file') return resolution;
      return differsOnlyInForm ? { ...resolution, indirect: true } : { ...resolution, wrongCase: true };
    }
    const generated = paths.map((path) => this.generatedFile(path, likelyFile(path, importer))).find(Boolean);
    if (generated !== undefined) return { to: 'generated', target: generated };
    const [first] = paths;
    return first === undefined || isOutside(first)
      ? { to: 'missing' }
      : { to: 'missing', expected: likelyFile(first, importer) };
  }

  private classify(found: string): Resolution {
    const real = this.view.realPath(found);
    // A link that leaves the project is judged at the place where the project has it.
    const target = isOutside(real) ? found : real;
    const installed = insideNodeModules(target);
    if (installed) return installed;
    if (isOutside(target)) return { to: 'external' };
    if (!this.isGitIgnored(target)) return { to: 'file', target };
    const source = this.sourceOfOutput(target);
    return source === undefined ? { to: 'generated', target } : { to: 'file', target: source, indirect: true };
  }

  private sourceOfOutput(path: string): string | undefined {
    const manifest = this.manifests.nearest(folderOf(path));
    const isOutput = this.isGitIgnored(path) || /(?:^|\/)dist\//.test(path);
    const source = manifest && isOutput ? this.entries.sourceOf(manifest, path) : undefined;
    return source === undefined || this.isGitIgnored(source) ? undefined : source;
  }

  private generatedFile(path: string, likely: string): string | undefined {
    const written = path.replace(/\/$/, '');
    if (isOutside(written) || written === '') return undefined;
    if (this.isGitIgnored(likely)) return likely;
    const isBare = !isScript(written) && !ASSET.test(written);
    if (isBare) return [childPath(written, 'index.ts'), `${written}.tsx`].find((each) => this.isGitIgnored(each));
    // A rule such as "*.js" covers compiler output, and would excuse every missing TypeScript file.
    const coversAnyName = this.isGitIgnored(childPath(folderOf(written), `any-name${extensionOf(written)}`));
    return !coversAnyName && this.isGitIgnored(written) ? written : undefined;
  }
}

function insideNodeModules(path: string): Resolution | undefined {
  if (!path.includes('node_modules/')) return undefined;
  const at = `/${path}`.lastIndexOf('/node_modules/');
  return at < 0
    ? undefined
    : { to: 'package', package: packageNameOf(path.slice(at + 'node_modules/'.length)), known: true };
}

/** The name that the file would most likely be given. */
function likelyFile(path: string, importer: string): string {
  const extension = /\.[cm]?jsx?$/.test(importer) ? '.js' : '.ts';
  if (path.endsWith('/')) return childPath(path.slice(0, -1), `index${extension}`);
  if (isScript(path)) return isTypeScript(importer) ? path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2') : path;
  return ASSET.test(path) ? path : path + extension;
}
