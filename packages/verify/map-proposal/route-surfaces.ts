import { runnableTests, wordsOf } from '../../analysis/index.js';
import { groupBy, remember, shortList, unique, type Project } from '../../engine/index.js';
import { titleOfFile, type EntrySurface } from './entry-surfaces.js';
import { routesOf, segmentsOf, type Route } from './routes.js';

/** A resource with more files than this is split by the next part of its addresses. */
const MOST_FILES = 12;
const FEWEST_ROUTES = 3;
const DRIVES_BROWSER = /\bpage\.goto\(|\bcy\.visit\(|\bbrowser\.url\(/;
const SENDS_REQUESTS = /\bsupertest\b|\brequest\s*[.(]|\bfetch\(|\.inject\(|\baxios\b|\bcy\./;
const FAKES_SERVER = /['"](?:msw(?:\/node)?|nock|fetch-mock)['"]|\btestServer/;
const ADDRESS =
  /['"`](?:https?:\/\/(?:localhost|127\.0\.0\.1)[^/'"`\s]*|\$\{[^}]*\})?(\/(?:\$\{[^}]*\}|[^'"`\s])*)['"`]/g;

function fits(segments: readonly string[], asked: readonly string[]): boolean {
  const rest = segments.indexOf('**');
  const fixed = rest < 0 ? segments : segments.slice(0, rest);
  const hasLength = rest < 0 ? asked.length === fixed.length : fixed.length > 0 && asked.length >= fixed.length;
  return hasLength && fixed.every((part, at) => part === '*' || part === asked[at]);
}

const namedParts = ({ segments }: Route): string[] => segments.filter((part) => !part.startsWith('*'));

/** The routes that answer an address. Where a prefix is added in a way that was not seen, its end has to do. */
function answering(routes: readonly Route[], asked: readonly string[]): Route[] {
  for (let skipped = 0; skipped < Math.max(1, asked.length); skipped++) {
    const found = routes.filter(
      (route) => fits(route.segments, asked.slice(skipped)) && (skipped === 0 || !route.segments[0]?.startsWith('*')),
    );
    const most = Math.max(...found.map((route) => namedParts(route).length));
    if (found.length > 0) return found.filter((route) => namedParts(route).length === most);
  }
  return [];
}

/** For each route's file, the tests that ask for one of its addresses. No import shows that. */
function testsByFile(project: Project, routes: readonly Route[]): Map<string, string[]> {
  const tests = new Map<string, string[]>();
  const byKind = groupBy(routes, ({ kind }) => kind);
  for (const test of runnableTests(project)) {
    const text = project.text(test) ?? '';
    const addresses = unique([...text.matchAll(ADDRESS)].map(([, address = '']) => address));
    const reached = addresses.flatMap((address) => {
      const isPage = DRIVES_BROWSER.test(text) && !/^\/api\b/.test(address) && byKind.has('page');
      if (!isPage && (!(SENDS_REQUESTS.test(text) || DRIVES_BROWSER.test(text)) || FAKES_SERVER.test(text))) return [];
      return answering(byKind.get(isPage ? 'page' : 'api') ?? [], segmentsOf(address));
    });
    const channels = (byKind.get('ipc') ?? []).filter(
      ({ segments }) => text.includes(segments.join(':')) && segments.length > 1,
    );
    for (const file of unique([...reached, ...channels].map((route) => route.file)))
      remember(tests, file, () => []).push(test);
  }
  return tests;
}

interface RouteFile {
  file: string;
  kind: Route['kind'];
  /** The named parts that all its addresses start with. */
  resource: string[];
  routes: Route[];
}

function commonStart(lists: readonly string[][]): string[] {
  const [first = []] = lists;
  const end = first.findIndex((part, at) => lists.some((list) => list[at] !== part));
  return end < 0 ? first : first.slice(0, end);
}

/** A file that serves unrelated addresses stands alone. A large resource sheds its larger parts, and keeps the rest. */
function resources(files: readonly RouteFile[], depth = 1): RouteFile[][] {
  const keyOf = ({ kind, resource, file }: RouteFile): string =>
    `${kind} ${resource.slice(0, depth).join('/') || file}`;
  return [...groupBy(files, keyOf).values()].flatMap((group) => {
    if (group.length <= MOST_FILES || group.every(({ resource }) => resource.length <= depth)) return [group];
    const parts = resources(group, depth + 1);
    const isSmall = (part: readonly RouteFile[]): boolean =>
      part.flatMap(({ routes }) => routes).length < FEWEST_ROUTES;
    return [...parts.filter((part) => !isSmall(part)), parts.filter(isSmall).flat()].filter(({ length }) => length > 0);
  });
}

const LABELS = { api: 'API routes', page: 'Pages', ipc: 'IPC channels' };

/** One surface for each resource that the program serves, with the tests that ask for it. */
export function routeSurfaces(project: Project, isFree: (file: string) => boolean): EntrySurface[] {
  const routes = routesOf(project);
  const tests = testsByFile(project, routes);
  const files = [...groupBy(routes, ({ file }) => file)]
    .filter(([file]) => isFree(file))
    .map(([file, own]): RouteFile => ({
      file,
      kind: own[0]?.kind ?? 'api',
      resource: commonStart(own.map(namedParts)),
      routes: own,
    }));
  return resources(files).map((group) => {
    const { kind, file, routes: own } = group[0] as RouteFile;
    const resource = commonStart(group.map((each) => each.resource));
    const starts = resource.length > 0 ? [resource.join('/')] : unique(own.map((route) => namedParts(route)[0] ?? ''));
    const subject = resource.join('-') || (starts.join('') === '' ? 'root' : titleOfFile(file));
    return {
      name: `${wordsOf(subject).join('-')}-${kind === 'page' ? 'pages' : kind}`,
      description: `${LABELS[kind]}: ${shortList(starts.map((start) => start || 'the root'))}`,
      files: group.map((each) => each.file).sort(),
      tests: unique(group.flatMap((each) => tests.get(each.file) ?? [])).sort(),
    };
  });
}
