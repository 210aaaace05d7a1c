import {
  forbidFor,
  remember,
  Selector,
  shortestChain,
  type Config,
  type Import,
  type Project,
} from '../../packages/engine/index.js';

/** One `forbid` entry, compiled for a project. */
export class Prohibition {
  readonly from: Selector;
  private readonly to: Selector;
  /** Files from which a search has found nothing forbidden. */
  private readonly harmless = new Set<string>();

  constructor(
    private readonly project: Project,
    readonly entry: Config['forbid'][number],
  ) {
    this.from = new Selector(project, entry.from);
    this.to = new Selector(project, entry.to);
  }

  /**
   * The shortest chain from an import to something forbidden. It does not pass through another file that the entry
   * applies to: that file is reported itself, so one cause gives one finding.
   */
  chainFrom(first: Import): Import[] | undefined {
    if (!this.counts(first)) return undefined;
    if (this.to.hasTargetOf(first)) return [first];
    if (!this.entry.transitive) return undefined;
    const entered: string[] = [];
    const onward = (file: string): Import[] => {
      if (this.harmless.has(file) || this.from.hasFile(file)) return [];
      entered.push(file);
      return this.project.imports(file).filter((each) => this.counts(each));
    };
    const chain = shortestChain([first], onward, (each) => this.to.hasTargetOf(each));
    if (!chain) for (const file of entered) this.harmless.add(file);
    return chain;
  }

  private counts({ typeOnly }: Import): boolean {
    return !(typeOnly && this.entry.allowTypes);
  }
}

const compiled = (): Map<unknown, Prohibition> => new Map();

/** The entries that apply to a file, each with its captures filled in. */
export function prohibitionsOf(project: Project, file: string): Prohibition[] {
  return project.config.forbid.flatMap((written, at) => {
    const entry = forbidFor(written, file);
    if (!entry) return [];
    const key = entry === written ? at : JSON.stringify([at, entry.from, entry.to]);
    const prohibition = remember(project.memo(compiled), key, () => new Prohibition(project, entry));
    return prohibition.from.hasFile(file) ? [prohibition] : [];
  });
}
