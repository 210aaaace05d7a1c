import {
  DiskView,
  FactCache,
  loadConfig,
  remember,
  Snapshot,
  type Config,
  type Project,
  type ProjectLocation,
} from '../../engine/index.js';
import { catalog } from '../catalog.js';
import { configSources } from './config-sources.js';
import { RecordingView } from './recording-view.js';

interface SessionState {
  project: Project;
  view: RecordingView;
  configSources: readonly string[];
  /** Exceptions expire by the day. */
  day: number;
  uses: number;
}

const DAY_MS = 86_400_000;
/** A snapshot gathers files, and each use compares them all. A new one holds only what the next questions need. */
const MOST_USES = 40;

function today(): number {
  return Math.floor(Date.now() / DAY_MS);
}

/** Follows one project in a long-lived process. A new snapshot parses only the files that changed. */
export class Session {
  private readonly cache: FactCache;
  private state: SessionState | undefined;

  constructor(private readonly location: ProjectLocation) {
    this.cache = new FactCache(location.configFile === undefined ? undefined : location.root);
  }

  /** The project as the disk holds it now. Throws a `UserError` for a broken config. */
  current(): Project {
    const { state } = this;
    const holds = state && ++state.uses <= MOST_USES && state.day === today() && !state.view.isOutdated();
    return (holds ? state : this.reopen()).project;
  }

  /** For a snapshot that has gathered so many files that a new one is quicker than comparing them. */
  retireSnapshot(): void {
    if (this.state) this.state.uses = MOST_USES;
  }

  private reopen(): SessionState {
    const view = new RecordingView(new DiskView(this.location.root));
    const config = this.unchangedConfig(view) ?? loadConfig(view, catalog, this.location.configFile);
    const project = new Snapshot({ view, config, catalog, cache: this.cache });
    const sources = configSources(project);
    for (const file of sources) view.read(file);
    return (this.state = { project, view, configSources: sources, day: today(), uses: 1 });
  }

  /** Running a config that is code takes longer than all the rest. An assumed one depends on the folders. */
  private unchangedConfig(view: RecordingView): Config | undefined {
    const { state } = this;
    if (!state || this.location.configFile === undefined) return undefined;
    // Read first, so that an edit right after the comparison is seen the next time.
    for (const file of state.configSources) view.read(file);
    return state.view.hasChanged(state.configSources) ? undefined : state.project.config;
  }
}

const sessions = new Map<string, Session>();

/** The one session of a project in this process. */
export function sessionAt(location: ProjectLocation): Session {
  return remember(sessions, `${location.root}\0${location.configFile}`, () => new Session(location));
}
