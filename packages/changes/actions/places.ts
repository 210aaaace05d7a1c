import {
  extensionOf,
  folderOf,
  isOutside,
  nameOf,
  projectPathOf,
  shortList,
  stemOf,
  suggestion,
  unique,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { ACTION_LIMITS, type OperandKind } from './action.js';
import { standInForFolder, standInForLayer } from './stand-ins.js';
import { Unreadable } from './unreadable.js';

/** An operand, placed in the project. */
export interface Place {
  kind: 'file' | 'folder' | 'layer';
  /** What the answer calls it. */
  name: string;
  /** The file itself, or one that stands for any file of the folder or layer. */
  path: string;
  /** Set when a pass would prove nothing: why not. */
  doubt?: string | undefined;
}

/** Reads operands against one state of a project. */
export class Places {
  constructor(
    readonly project: Project,
    private readonly cwd: string | undefined,
  ) {}

  pathOf(written: string): string {
    if (written.length > ACTION_LIMITS.pathLength)
      throw new Unreadable(`a path is longer than the limit of ${ACTION_LIMITS.pathLength} characters.`);
    if (/\p{Cc}/u.test(written)) throw new Unreadable('a path holds a control character.');
    if (/^[a-z][a-z\d+.-]+:\/\//i.test(written)) throw new Unreadable(`${written} is a URL, not a path.`);
    return /^~[/\\]/.test(written) ? `../${written}` : projectPathOf(this.project, written, this.cwd);
  }

  /** The layer that a word names. Throws when it also names a folder outside that layer. */
  layerNamed(word: string, kind: OperandKind | undefined): Layer | undefined {
    const { config, layout, view } = this.project;
    if (kind !== undefined && kind !== 'layer') return undefined;
    const layer =
      layout.layerNamed(word) ?? config.layers.find(({ name }) => name.toLowerCase() === word.toLowerCase());
    if (!layer && kind === 'layer') throw new Unreadable(`there is no layer "${word}". ${this.layerHint(word)}`);
    if (!layer || kind === 'layer' || view.kind(word) !== 'folder') return layer;
    const owner = layout.layerOf(standInForFolder(this.project, word));
    if (owner === undefined || owner === layer) return layer;
    throw new Unreadable(
      `"${word}" is both a layer and a folder of ${owner.name}. Write "layer ${word}" or "${word}/".`,
    );
  }

  layerHint(word: string): string {
    return suggestion(
      word,
      this.project.config.layers.map(({ name }) => name),
    );
  }

  ofLayer(layer: Layer, near?: string): Place {
    const path = standInForLayer(this.project, layer, near);
    if (path === undefined) throw new Unreadable(`no path can be made for the layer ${layer.name}. Name a file.`);
    return { kind: 'layer', name: layer.name, path };
  }

  /** The folder that a path or a layer's name stands for. */
  folderNamed(written: string, kind: OperandKind | undefined, near?: string): string {
    const layer = this.layerNamed(written, kind);
    return layer ? folderOf(this.ofLayer(layer, near).path) : this.pathOf(written);
  }

  /** A file or folder that exists, also when written without its extension. */
  existing(written: string): Place | undefined {
    const { view, resolver } = this.project;
    const path = this.pathOf(written);
    if (view.kind(path) === 'folder') return this.ofFolder(path);
    const file = view.kind(path) === 'file' ? path : (resolver.lookup.find(path) ?? this.inOtherLanguage(path));
    return file === undefined ? undefined : { kind: 'file', name: file, path: file };
  }

  /** A file or folder that is not written yet. Undefined for words that the project cannot place. */
  planned(written: string, kind: OperandKind | undefined): Place | undefined {
    const path = this.pathOf(written);
    const isFile = kind === 'file' || (kind !== 'folder' && extensionOf(path) !== '' && !/[/\\]$/.test(written));
    if (isOutside(path)) return { kind: 'file', name: path, path };
    if (!isFile || extensionOf(path) === '') {
      const folder = this.ofFolder(path);
      return this.project.layout.matchOf(folder.path) ? folder : undefined;
    }
    const namesakes = /[/\\]/.test(written) ? [] : this.filesNamed(written);
    if (namesakes.length > 0) throw new Unreadable(`give the path of ${written}: ${shortList(namesakes)}.`);
    return { kind: 'file', name: path, path };
  }

  /** Scans the project, so it serves only to explain a doubt. */
  filesNamed(word: string): string[] {
    return this.project.files().filter((file) => nameOf(file) === word || stemOf(file) === word);
  }

  private inOtherLanguage(path: string): string | undefined {
    return ['.py', '.go'].map((extension) => path + extension).find((file) => this.project.view.kind(file) === 'file');
  }

  private ofFolder(folder: string): Place {
    const { project } = this;
    const place: Place = { kind: 'folder', name: folder || '.', path: standInForFolder(project, folder) };
    if (project.layout.matchOf(place.path)) return place;
    const layered = project.files(folder).filter((file) => project.layout.layerOf(file));
    const layers = unique(layered.map((file) => project.layout.layerOf(file)?.name ?? ''));
    const [sample] = layered;
    if (sample === undefined) return place;
    if (layers.length > 1)
      return { ...place, doubt: `${place.name} holds several layers (${layers.join(', ')}). Name one of its parts.` };
    const beside = standInForFolder(project, folderOf(sample));
    return { ...place, path: project.layout.layerOf(beside) ? beside : sample };
  }
}

/** "src/ui/page.tsx (ui, L3)" */
export function describePlace({ layout, fileSet }: Project, { kind, name, path }: Place): string {
  const layer = layout.layerOf(path);
  if (layer) return kind === 'layer' ? `layer ${name} (L${layer.level})` : `${name} (${layer.name}, L${layer.level})`;
  return `${name} (${layout.isTest(path) ? 'test' : fileSet.excludes(path) ? 'ignored' : 'no layer'})`;
}
