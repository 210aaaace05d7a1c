import {
  BASELINE_FILE,
  DiskView,
  FactCache,
  isUserError,
  listIfPossible,
  loadConfig,
  remember,
  Snapshot,
  type Config,
  type Project,
  type ProjectLocation,
  type UserError,
} from '../../engine/index.js';
import { catalog } from '../catalog.js';
import type { Look } from './batch.js';
import { configSources } from './config-sources.js';
import { RecordingView } from './recording-view.js';

interface SessionState {
  project: Project;
  view: RecordingView;
  configSources: readonly string[];
  /** The few files that are worth a look before every question. */
  settings: readonly string[];
  /** Exceptions expire by the day. */
  day: number;
}

const DAY_MS = 86_400_000;

function today(): number {
  return Math.floor(Date.now() / DAY_MS);
}

/** Follows one project in a long-lived process. A new snapshot parses only the files that changed. */
export class Session {
  private readonly cache: FactCache;
  private state: SessionState | UserError | undefined;

  constructor(private readonly location: ProjectLocation) {
    this.cache = new FactCache(location.configFile === undefined ? undefined : location.root);
  }

  /** How many paths a look at everything takes. */
  get size(): number {
    return this.snapshot?.view.size ?? 0;
  }

  /** The project as the disk holds it now: the same object while nothing that was looked at has changed. */
  current(look: Look = 'everything'): Project {
    if (this.isOutdated(look)) this.reopen();
    if (!this.snapshot) throw this.state;
    return this.snapshot.project;
  }

  shows(project: Project): boolean {
    return this.snapshot?.project === project;
  }

  /** The names in a folder, as the last snapshot has them. */
  namesIn(folder: string): Iterable<string> | undefined {
    return this.snapshot && listIfPossible(this.snapshot.view, folder)?.keys();
  }

  private get snapshot(): SessionState | undefined {
    return isUserError(this.state) ? undefined : this.state;
  }

  private isOutdated(look: Look): boolean {
    const { snapshot } = this;
    if (!snapshot) return !this.state || look === 'everything';
    if (look === 'everything') return snapshot.day !== today() || snapshot.view.isOutdated();
    return look === 'settings' && snapshot.view.hasChanged(snapshot.settings);
  }

  private reopen(): void {
    const view = new RecordingView(new DiskView(this.location.root));
    try {
      const config = this.unchangedConfig(view) ?? loadConfig(view, catalog, this.location.configFile);
      const project = new Snapshot({ view, config, catalog, cache: this.cache });
      const sources = configSources(project);
      for (const file of sources) view.read(file);
      const settings = [...sources, BASELINE_FILE, 'tsconfig.json'];
      this.state = { project, view, configSources: sources, settings, day: today() };
    } catch (error) {
      if (!isUserError(error)) throw error;
      this.state = error;
    }
  }

  /** Running a config that is code takes longer than all the rest. An assumed one depends on the folders. */
  private unchangedConfig(view: RecordingView): Config | undefined {
    const { snapshot } = this;
    if (!snapshot || this.location.configFile === undefined) return undefined;
    // Read first, so that an edit right after the comparison is seen the next time.
    for (const file of snapshot.configSources) view.read(file);
    return snapshot.view.hasChanged(snapshot.configSources) ? undefined : snapshot.project.config;
  }
}

const sessions = new Map<string, Session>();

/** The one session of a project in this process. */
export function sessionAt(location: ProjectLocation): Session {
  return remember(sessions, `${location.root}\0${location.configFile}`, () => new Session(location));
}
