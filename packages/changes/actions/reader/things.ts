import {
  childPath,
  extensionOf,
  folderOf,
  isCode,
  isOutside,
  isWithin,
  nameOf,
  remember,
  shortList,
  stemOf,
  unique,
  type Language,
  type Layer,
  type Project,
} from '../../../engine/index.js';
import { packageNameOf } from '../../../languages/index.js';
import type { ImportAction, OperandKind } from '../action.js';
import { Places } from '../places.js';
import { declaresName, keepsName } from './declarations.js';
import type { Statement } from './statement.js';
import { isSpelledAsCode, type Token } from './tokens.js';

/** Something in a sentence that the project knows, or may know. */
export interface Thing {
  is: 'path' | 'layer' | 'package' | 'name' | 'pronoun' | 'statement';
  text: string;
  /** What the sentence calls it: "the folder x". */
  kind?: OperandKind | undefined;
  statement?: Statement | undefined;
  /** The files that a bare name could mean. */
  namesakes?: string[];
  /** Found by a description, such as "the user model". */
  isDescribed?: boolean;
  /** Found by words that may mean something else. */
  isGuessed?: boolean;
  /** A file called by its name alone, as its default export would be. */
  isBare?: boolean;
  /** As in "A's helper", which is about a part of A. */
  isOwner?: boolean;
  isCode?: boolean;
  isRun?: boolean;
  /** A noun follows, so it may only say what kind: "the `Cart` layout". */
  isAttribute?: boolean;
}

export const pathThing = (text: string): Thing => ({ is: 'path', text });

export const isWrittenPath = ({ is, isDescribed, isBare }: Thing): boolean => is === 'path' && !isDescribed && !isBare;

const FILE_NAME =
  /[^.]\.(?:json[c5]?|ya?ml|toml|mdx?|s?css|html|sql|sh|txt|lock|prisma|mod|svg|png|proto|graphql)$|^\.(?:env|git|[a-z\d-]*(?:rc|ignore|config|versions?)\b)[a-z\d_.-]*$|^(?:Docker|Make|Proc|Gem|Just)file$/;
const PRODUCT_NAME = /^(?:Node|Next|Vue|Nuxt|Nest|Express|React|Three|Chart|D3)\.js$/i;
/** Frameworks have every route or page export these, so they stand for no one file. */
const FRAMEWORK_NAME =
  /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|generate(?:Metadata|StaticParams|Viewport)|get(?:ServerSideProps|Static(?:Props|Paths))|client(?:Loader|Action)|shouldRevalidate|maxDuration)$/;
/** The same, where several files export them. In one file, they may be the project's own. */
const FRAMEWORK_WORD =
  /^(?:loader|actions?|load|meta|metadata|links|handler?|config|dynamic|revalidate|runtime|viewport|prerender|Route|ErrorBoundary)$/;
export const MANIFESTS = ['package.json', 'go.mod', 'pyproject.toml', 'composer.json'];
const IDENTIFIER = /^[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*$/;

export function isFileName(text: string): boolean {
  return (isCode(text) || FILE_NAME.test(nameOf(text))) && !PRODUCT_NAME.test(text);
}

export const squeezed = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');

/** Finds the things of one project in words. Only the methods that start with `files` scan it. */
export class Things {
  readonly places: Places;
  /** Files that earlier sentences of the same change write, which later ones may call by name. */
  readonly planned = new Set<string>();
  /** Names that several files have, each with a sentence that says so. */
  readonly ambiguous = new Map<string, string>();
  /** Names that the same change says a file will export. */
  readonly promised = new Map<string, string>();
  /** The paths of the sentence at hand, which tell what package of a monorepo it is about. */
  hints: readonly string[] = [];
  private readonly named = new Map<string, string[]>();

  constructor(
    readonly project: Project,
    cwd: string | undefined,
    /** A plan also describes, so it is read with more reserve than a question. */
    readonly isPlan = false,
  ) {
    this.places = new Places(project, cwd);
  }

  /** What a word is by its spelling and by the settings. `kind` is the noun beside it. */
  of(
    { text, statement, isCode: isMarked }: Token,
    kind: OperandKind | undefined,
    startsSentence: boolean,
  ): Thing | undefined {
    if (statement) return { is: 'statement', text, statement };
    if (!(this.isPlan ? /\w/ : /[\w.]/).test(text) || text.includes('://')) return undefined;
    if (kind === 'layer' && this.isLayer(text)) return { is: 'layer', text, kind };
    if (this.isPath(text)) return { is: 'path', text, kind: kind === 'file' || kind === 'folder' ? kind : undefined };
    // An alias may be spelled like a package.
    const module = this.isPlan && text.startsWith('@') ? this.existing(pathThing(text)) : this.dottedModule(text);
    if (module !== undefined) return { is: 'path', text: module };
    if (this.isLayer(text) && kind !== 'package') return undefined;
    if (this.isPackage(text)) return { is: 'package', text, kind: kind === 'package' ? kind : undefined };
    const isSpelledAsName = isSpelledAsCode(text) || (!startsSentence && !this.isPlan && /^[A-Z][a-z]/.test(text));
    return IDENTIFIER.test(text) && (isMarked || isSpelledAsName) ? { is: 'name', text } : undefined;
  }

  isLayer(word: string): boolean {
    return this.project.config.layers.some(({ name }) => name.toLowerCase() === word.toLowerCase());
  }

  /** The project path of a file or folder that is there, also when written without its extension. */
  existing({ is, text }: Thing): string | undefined {
    if (is !== 'path') return undefined;
    const aliased = /^[@~#$]/.test(text) ? this.project.resolver.resolve('index.ts', text) : undefined;
    return aliased?.to === 'file' ? aliased.target : this.places.existing(text)?.name;
  }

  /** The file that an import leads to, however its target is spelled, or else the target as it is. */
  targetOf({ importer, target, targetKind }: ImportAction): string {
    const file = this.places.pathOf(importer);
    const isSpecifier = targetKind === 'specifier' || /^(?:\.\.?\/|[@~#$])/.test(target);
    const resolution = isSpecifier ? this.project.resolvers.forFile(file).resolve(file, target) : undefined;
    return resolution?.to === 'file' ? resolution.target : (this.existing({ is: 'path', text: target }) ?? target);
  }

  /** The layer that a word is a form of: "route" for routes, "repository" for repo. */
  layerLike(word: string): string | undefined {
    const lower = word.toLowerCase();
    const isForm = (name: string): boolean =>
      [lower, `${lower}s`, lower.replace(/y$/, 'ies')].includes(name) ||
      (name.length > 3 && /^(?:s|sitory|sitories)$/.test(lower.replace(name, '')) && lower.startsWith(name));
    return this.project.config.layers.find(({ name }) => isForm(name.toLowerCase()))?.name;
  }

  /** The folder of a layer that a word names: "hook" for src/hooks. */
  layerFolderLike(word: string): string | undefined {
    const folders = this.project.config.layers.flatMap(({ files }) => files.map((each) => each.replace(/\/\*\*$/, '')));
    const [folder, other] = folders.filter((each) => !/[*{!]/.test(each) && [word, `${word}s`].includes(nameOf(each)));
    return other === undefined ? folder : undefined;
  }

  layerOf({ is, text }: Thing): Layer | undefined {
    return is === 'layer'
      ? this.project.layout.layerNamed(text)
      : this.project.layout.layerOf(this.places.pathOf(text));
  }

  exists(thing: Thing): boolean {
    return this.found(thing) !== undefined;
  }

  /** The path of what is there, also when only its end is written. */
  found(thing: Thing): string | undefined {
    return this.existing(this.completed(thing));
  }

  /** A new file with only a name. In the root, it would be outside every layer, and free to import anything. */
  isUnplaced(path: string): boolean {
    const { view, layout, config } = this.project;
    const isFree = config.layers.length > 0 && !layout.layerOf(path) && !layout.isTest(path);
    return !/[/\\]/.test(path) && isCode(path) && !view.kind(this.places.pathOf(path)) && isFree;
  }

  isTest(thing: Thing): boolean {
    return thing.is === 'path' && this.project.layout.isTest(this.places.pathOf(thing.text));
  }

  /** Whether it can be either end of an import. */
  isSource(thing: Thing): boolean {
    return thing.is !== 'path' || isCode(thing.text) || this.isFolder(thing) || extensionOf(thing.text) === '';
  }

  isFolder(thing: Thing): boolean {
    if (thing.is !== 'path') return thing.is === 'layer';
    const path = this.isPlan ? this.found(thing) : this.existing(thing);
    if (path !== undefined) return this.project.view.kind(path) === 'folder' || path === '.';
    return (
      thing.kind === 'folder' ||
      /[/\\]$/.test(thing.text) ||
      (thing.kind !== 'file' && !nameOf(thing.text).includes('.') && !isFileName(thing.text))
    );
  }

  /** A file name, or the end of a path, stands for the one file that has it. */
  completed(thing: Thing): Thing {
    const tail = thing.text.replaceAll('\\', '/').replace(/\/$/, '');
    const [first = '', ...rest] = tail.split('/');
    if (this.isPlan && first === '' && thing.is === 'path' && isOutside(this.places.pathOf(tail))) {
      // A plan may have been written on another machine.
      const ends = rest.slice(0, -1).map((_, at) => rest.slice(at).join('/'));
      return { ...thing, text: ends.find((end) => this.project.view.kind(folderOf(end)) === 'folder') ?? thing.text };
    }
    const isWhole = /^(?:\.\.?$|[@~#$]|$|\w:)/.test(first) || (rest.length > 0 && this.startsAtRoot(tail));
    if (thing.is !== 'path' || isWhole || this.existing(thing) !== undefined || this.planned.has(tail)) return thing;
    const ends = this.nearest(this.preferred(this.filesEndingIn(tail)));
    const found = ends.filter(
      (path) => path.endsWith(tail) || !ends.includes(path.slice(0, -extensionOf(path).length)),
    );
    if (found.length > 1) this.ambiguous.set(thing.text, `give the path of ${thing.text}: ${shortList(found)}.`);
    if (found.length > 0)
      return found.length > 1 ? { ...thing, namesakes: found } : { ...thing, text: found[0] as string };
    const [folder, ...others] = tail.includes('/')
      ? this.filesEndingIn(folderOf(tail)).filter((path) => !isCode(path))
      : [];
    return folder !== undefined && others.length === 0 ? { ...thing, text: childPath(folder, nameOf(tail)) } : thing;
  }

  /** A path may be given from a subfolder although the root has a folder of the same name. */
  private startsAtRoot(path: string): boolean {
    const { view, layout } = this.project;
    const isPlaced = !isCode(path) || view.kind(folderOf(path)) || layout.matchOf(path) || layout.isTest(path);
    return view.kind(path.split('/')[0] ?? '') !== undefined && Boolean(isPlaced);
  }

  /** The path of a file that is said to lie in a folder, at whatever depth. */
  inFolder(folder: Thing | undefined, file: Thing): string {
    const { text, namesakes = [text] } = this.completed(file);
    if (!folder || /[/\\]/.test(file.text)) return text;
    const path = this.found(folder) ?? this.places.pathOf(folder.text);
    const [found, other] = namesakes.filter((each) => isWithin(path, each));
    return found !== undefined && other === undefined ? found : childPath(path, file.text);
  }

  /** Where something new goes. A path that does not start at the root goes on from the one folder that ends as it begins. */
  destination(thing: Thing): Thing {
    const { view } = this.project;
    const parts = thing.text.split(/[/\\]/);
    const [first = ''] = parts;
    if (thing.is !== 'path' || /^(?:\.\.?$|[@~#$]|$|\w:)/.test(first) || this.isLayer(thing.text)) return thing;
    // The first folder of a layer may be still to come.
    const isOfLayer = this.project.config.layers.some(({ files }) =>
      files.some((each) => each.split('/')[0] === first),
    );
    if (isOfLayer || view.kind(first) || view.kind(this.places.pathOf(first))) return thing;
    for (let length = parts.filter(Boolean).length; length > 0; length--) {
      const start = parts.slice(0, length).join('/');
      const folders = this.foldersEndingIn(start);
      if (folders.length === 1) return { ...thing, text: [...folders, ...parts.slice(length)].join('/') };
      if (folders.length === 0) continue;
      this.ambiguous.set(thing.text, `give the path of ${start}: ${shortList(folders)}.`);
      break;
    }
    return thing;
  }

  /** The folder that something is, or lies in. */
  folderBeside(thing: Thing | undefined): string | undefined {
    const path = thing && this.found(thing);
    return path === undefined || this.project.view.kind(path) === 'folder' ? path : folderOf(path) || '.';
  }

  foldersEndingIn(tail: string): string[] {
    return this.nearest(
      this.preferred(this.filesEndingIn(tail).filter((path) => this.project.view.kind(path) === 'folder')),
    );
  }

  /** The files that declare a name, or else those that are called so: "order repo" finds order-repo.ts. */
  filesOf(words: string): string[] {
    const { project } = this;
    const name = words.split('.')[0] ?? '';
    const declaring = remember(this.named, name, () =>
      IDENTIFIER.test(name) ? this.preferred(this.sources.filter((file) => declaresName(project, file, name))) : [],
    );
    if (FRAMEWORK_NAME.test(name) || (declaring.length > 1 && FRAMEWORK_WORD.test(name))) return [];
    const promised = this.promised.get(name);
    if (declaring.length > 0 || promised !== undefined) return declaring.length > 0 ? declaring : [promised as string];
    const humps = name.split(/(?<=[a-z\d])(?=[A-Z])/);
    if (this.isPlan && humps.length < 2) return [];
    const planned = [...this.planned].filter((file) => isCode(file) && !project.layout.isTest(file));
    const isClass = /^[A-Z]/.test(name);
    const spellings = (file: string): string[] => [stemOf(file), nameOf(file).slice(0, -extensionOf(file).length)];
    const isCalled = (file: string): boolean => spellings(file).map(squeezed).includes(squeezed(name));
    const isOfLayer = humps.length > 1 && this.layerLike(humps.at(-1) ?? '') !== undefined;
    const old =
      this.isPlan && !isClass && !isOfLayer
        ? []
        : remember(this.named, `/${name}`, () => this.sources.filter(isCalled));
    const called = unique([...old, ...planned.filter(isCalled)]);
    // "MailService" is services/mail.ts.
    return this.preferred(called.length === 0 && isClass && isOfLayer ? this.filesDescribedBy(humps) : called);
  }

  isExported(name: string): boolean {
    return this.filesOf(name).some((file) => declaresName(this.project, file, name));
  }

  /** The one file that has a word for its name, and declares no such thing. In a plan, it is one of its own. */
  fileCalled(word: string): string | undefined {
    const isPlanned = (): boolean => [...this.planned].some((file) => stemOf(file) === word);
    const [file, other] = isSpelledAsCode(word) && (!this.isPlan || isPlanned()) ? this.filesOf(word) : [];
    const isAlone = file !== undefined && other === undefined && squeezed(stemOf(file)) === squeezed(word);
    return isAlone && !declaresName(this.project, file, word) ? file : undefined;
  }

  /** Notes that a file of the change will export a name. */
  promise(name: string, file: string): void {
    const path = this.places.pathOf(file);
    if (isSpelledAsCode(name) && !this.project.layout.isTest(path) && !this.promised.has(name))
      this.promised.set(name, path);
  }

  /** The files that declare a name and keep it to themselves. */
  filesKeeping(name: string): string[] {
    return remember(this.named, `-${name}`, () =>
      this.preferred(this.sources.filter((file) => keepsName(this.project, file, name))),
    );
  }

  private get sources(): string[] {
    const { project } = this;
    return remember(this.named, '/', () =>
      project.files().filter((file) => isCode(file) && !project.layout.isTest(file)),
    );
  }

  /** Of namesakes, those in a layer, which built copies and side projects are not. */
  preferred(files: string[]): string[] {
    const own = files.filter((file) => !/(?:^|\/)(?:dist|build|out)\//.test(file));
    const layered = own.filter((path) =>
      this.project.layout.layerOf(isCode(path) ? path : childPath(path, 'index.ts')),
    );
    return [layered, own].find((each) => each.length > 0) ?? files;
  }

  /** Of namesakes in several packages, those in a package that the sentence names a path of. */
  nearest(paths: string[]): string[] {
    if (paths.length < 2) return paths;
    const { view } = this.project;
    const packageOf = (path: string): string =>
      path === '' || MANIFESTS.some((name) => view.kind(childPath(path, name))) ? path : packageOf(folderOf(path));
    const named = this.hints.filter((path) => view.kind(path.split('/')[0] ?? '') === 'folder').map(packageOf);
    const near = paths.filter((path) => named.includes(packageOf(path)));
    return near.length > 0 ? near : paths;
  }

  /** The files whose name, and folder or suffix, fit some words: "user model" finds models/user.ts and user.model.ts. */
  filesDescribedBy(words: readonly string[]): string[] {
    const { project } = this;
    const singular = (text: string): string => squeezed(text).replace(/ies$/, 'y').replace(/s$/, '');
    const [name, noun] = [singular(words.slice(0, -1).join('')), singular(words.at(-1) ?? '')];
    const layer = this.layerLike(words.at(-1) ?? '');
    return unique([...project.files(), ...this.planned]).filter((file) => {
      const stem = nameOf(file).slice(0, -extensionOf(file).length);
      // The folder gives the name of "dashboard/page.tsx" and "logger/index.ts".
      const own = [noun, 'index'].includes(stem) ? nameOf(folderOf(file)) + stem.replace('index', '') : stem;
      if (!squeezed(own).includes(name) || !isCode(file) || project.layout.isTest(file)) return false;
      const isCalled = (...ends: string[]): boolean =>
        new RegExp(`^(?:use)?${name}(?:e?s)?(?:${ends.join('|')})$`).test(singular(own));
      const isInKind =
        /^(?:file|module)$/.test(noun) ||
        folderOf(file).split('/').map(singular).includes(noun) ||
        (layer !== undefined && project.layout.layerOf(file)?.name === layer);
      return isCalled(noun) || (isInKind && isCalled('', singular(layer ?? '')));
    });
  }

  filesEndingIn(tail: string): string[] {
    const planned = [...this.planned].filter((path) => path.endsWith(`/${tail}`));
    if (planned.length > 0) return planned;
    return unique(
      this.project.files().flatMap((file) => {
        const at = `${file}/`.indexOf(`/${tail}/`);
        if (at >= 0) return file.slice(0, at + tail.length + 1);
        return file.endsWith(`/${tail}${extensionOf(file)}`) ? file : [];
      }),
    );
  }

  isPath(text: string): boolean {
    const { view, layout } = this.project;
    if (!/[/\\]/.test(text))
      return (
        text === '..' ||
        (isFileName(text) && !this.isPackage(text)) ||
        (/^[A-Z]+$|\./.test(text) && view.kind(text) === 'file')
      );
    if (/^(?:\.\.?|[@~#]|\$\w+|[a-z]:)[/\\]/i.test(text)) return true;
    const [first = '', second = ''] = text.split(/[/\\]/);
    if (first === '') return isFileName(text) || (!text.startsWith('//') && !isOutside(this.places.pathOf(text)));
    if (view.kind(first) === 'folder') return true;
    if (this.isPackage(text)) return false;
    // Two words such as "and/or" have a slash too.
    if (isFileName(text) || second === '' || layout.matchOf(childPath(text, 'index.ts'))) return true;
    return (
      this.isLayer(first) ||
      this.project.config.layers.some(({ files }) => files.some((each) => each.includes(`/${text}/`)))
    );
  }

  /** Declared, installed, named in the config, or spelled as only a module is. A bare built-in is too often a word. */
  isPackage(text: string): boolean {
    if (/^(?:node|bun|npm):\w|^@[\w.-]+\/[\w./-]+$|^[a-z\d-]+\.[a-z]{2,3}\/\w|^[A-Z]\w*(?:\\[A-Z]\w*)+$/.test(text))
      return true;
    if (!/^[a-z][\w./-]*$/.test(text)) return false;
    const { config, catalog, resolvers, view } = this.project;
    const hasSettings = (language: Language): boolean =>
      [...(view.list('')?.keys() ?? [])].some((file) => language.isSettingsFile(file));
    const listed = config.layers.flatMap(({ packages }) => [...(packages?.deny ?? []), ...(packages?.allow ?? [])]);
    const name = packageNameOf(text);
    return (
      listed.includes(name) ||
      config.forbid.some(({ to }) => to.includes(name)) ||
      catalog.languages.all.some((language) => hasSettings(language) && resolvers.of(language).declares?.(name))
    );
  }

  /** Python's "app.ui.views". */
  private dottedModule(text: string): string | undefined {
    if (!/^[a-z_]\w*(?:\.\w+)+$/.test(text)) return undefined;
    const root = ['', 'src'].find(
      (folder) => this.project.view.kind(childPath(folder, text.split('.')[0] ?? '')) === 'folder',
    );
    return root === undefined ? undefined : this.places.existing(childPath(root, text.replaceAll('.', '/')))?.name;
  }
}
