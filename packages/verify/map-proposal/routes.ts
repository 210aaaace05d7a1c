import { isDevelopmentCode, isRunFromTerminal } from '../../analysis/index.js';
import { folderOf, groupBy, relativePath, type Project } from '../../engine/index.js';
import { withoutScriptExtension } from '../../languages/index.js';
import { routeDeclarationsFact, type RouteDeclaration } from './route-declarations.js';

/** An address, and the file that answers it. */
export interface Route {
  kind: RouteDeclaration['kind'];
  file: string;
  /** Without the parts that name nothing, such as "api" and "v1". A parameter is "*", and any rest is "**". */
  segments: string[];
}

const MOST_MOUNTS = 5;

/** For each framework that routes by file name: the files, with their address as the first group. */
const FILE_ROUTERS: Record<string, RegExp> = {
  next: /^(?:src\/)?(?:app\/(?:(.*)\/)?(?:page|route)|pages\/(?!_)(.*))$/,
  '@sveltejs/kit': /^src\/routes\/(?:(.*)\/)?\+(?:page|server)\b/,
  nuxt: /^(?:app\/)?pages\/(.*)\.vue$|^server\/((?:api|routes)\/.*?)(?:\.(?:get|post|put|patch|delete))?$/,
  astro: /^src\/pages\/(.*?)(?:\.astro)?$/,
  '@remix-run/react': /^app\/routes\/([^/]*)(?:\/route)?$/,
  '@react-router/fs-routes': /^app\/routes\/([^/]*)(?:\/route)?$/,
  '@tanstack/react-router': /^src\/routes\/(?!__)([^-]*(?:[^/]-[^-]*)*)$/,
  'expo-router': /^(?:src\/)?app\/(?!.*_layout)(.*)$/,
};

export function segmentsOf(address: string): string[] {
  return address
    .replace(/[?#].*/, '')
    .split('/')
    .filter((part) => !/^(?:|api|v\d+|index|\(.*\)|[@_].*)$/.test(part))
    .map((part) => (/^\*|\[\.\.\./.test(part) ? '**' : /[:[${]/.test(part) ? '*' : part));
}

function routeByName({ resolver: { manifests } }: Project, file: string): Route[] {
  const path = withoutScriptExtension(relativePath(manifests.nearest(folderOf(file))?.folder ?? '', file));
  for (const [framework, pattern] of Object.entries(FILE_ROUTERS)) {
    const match = pattern.exec(path);
    if (!match || !manifests.declaring(folderOf(file), framework)) continue;
    const address = (match[1] ?? match[2] ?? '').replace(/(?<!\.)\.(?!\.)/g, '/');
    const isApi = /^api\b/.test(address) || /^server\/|\+server|^(?:src\/)?app\/(?!routes\/).*route$/.test(path);
    return [{ kind: isApi ? 'api' : 'page', file, segments: segmentsOf(address) }];
  }
  return [];
}

export function routesOf(project: Project): Route[] {
  const files = project
    .scripts()
    .filter((file) => !isDevelopmentCode(project, file) && !isRunFromTerminal(project, file));
  const declared = files.flatMap((file) =>
    (project.fact(routeDeclarationsFact, file) ?? []).map(({ handedTo, ...route }) => {
      const imports = project.imports(file).filter(({ specifier }) => handedTo.includes(specifier));
      return {
        ...route,
        file,
        isHandedOn: handedTo.length > 0,
        targets: imports.flatMap(({ target }) => target ?? []),
      };
    }),
  );
  const mounts = groupBy(
    declared
      .filter(({ kind }) => kind === 'api')
      .flatMap(({ targets, ...mount }) => targets.map((target) => ({ ...mount, target }))),
    ({ target }) => target,
  );
  const prefixOf = (file: string, depth = 0): string => {
    const [mount] = depth < MOST_MOUNTS ? (mounts.get(file) ?? []) : [];
    return mount ? `${prefixOf(mount.file, depth + 1)}/${mount.path}` : '';
  };
  const inCode = declared.flatMap(({ kind, path, file, isHandedOn, targets }): Route[] => {
    if (kind === 'page') return targets.map((target) => ({ kind, file: target, segments: segmentsOf(path) }));
    if (kind === 'ipc') return [{ kind, file, segments: path.split(/[:/.]/) }];
    return isHandedOn ? [] : [{ kind, file, segments: segmentsOf(`${prefixOf(file)}/${path}`) }];
  });
  return [...files.flatMap((file) => routeByName(project, file)), ...inCode];
}
