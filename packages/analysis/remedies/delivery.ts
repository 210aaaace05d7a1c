import { nameOf, type Layer, type Project } from '../../engine/index.js';
import { withoutScriptExtension } from '../../languages/index.js';
import { wordsOf } from '../code/names.js';
import { isStore } from './code-sorts.js';
import { isServerAction, textOfStatements } from './excerpts.js';
import type { Movable } from './extractions.js';
import { holdsHooks } from './folder-purposes.js';
import { isMainCode } from './main-code.js';
import { foldersInLayer } from './placement.js';

const DELIVERY =
  /^(?:routes?|routers?|controllers?|handlers?|middlewares?|workers?|jobs?|commands?|cli|server|http|web|graphql|resolvers|pages|screens|views|components)$/;
const KEEPS_DATA = /^(?:db|database|models?|repos?|repositories|data)$/;
const FRAMEWORK =
  /^(?:express|@?fastify|@?hono|koa|h3|next|@nestjs|@trpc|elysia|commander|yargs|@oclif|vscode|electron|bull(?:mq)?|react|vue|svelte)\b/;
const OWN_JOB = /(?:^|[/._-])(?:services?|repos?|repositor(?:y|ies)|use-?cases?|stores?|actions?)[/.]/;

/** Whether a layer's job is to take requests or show things. An `api` layer is one only where it lies above the data. */
export function delivers(project: Project, layer: Layer, file: string): boolean {
  const names = [layer.name, ...layer.name.split('-'), ...foldersInLayer(project, layer, file).slice(0, 1).map(nameOf)];
  const isAboveData = project.config.layers.some(({ name, level }) => level < layer.level && KEEPS_DATA.test(name));
  return names.some((name) => DELIVERY.test(name) || (name === 'api' && isAboveData));
}

/** Whether some state is kept among screens or hooks, whose job it is not to keep it. */
export function isStrayStore(project: Project, movable: Movable): boolean {
  const layer = project.layout.layerOf(movable.file);
  return (
    !!layer &&
    isStore(movable) &&
    (layer.name === 'app' || holdsHooks(layer.name) || delivers(project, layer, movable.file))
  );
}

/** Whether some functions or values lie among routes, commands or views, and have nothing to do with that job. */
export function hasStrayed(project: Project, movable: Movable): boolean {
  const { file, names, statements, imports } = movable;
  const layer = project.layout.layerOf(file);
  const text = textOfStatements(project, file, statements);
  return (
    !!layer &&
    delivers(project, layer, file) &&
    statements.every(
      ({ kind }) => kind !== 'component' && kind !== 'hook' && (kind !== 'other' || !isMainCode(movable)),
    ) &&
    !takesRequests(text) &&
    !imports.some(({ target, specifier }) => target === undefined && FRAMEWORK.test(specifier)) &&
    !isServerAction(project, file) &&
    !OWN_JOB.test(file) &&
    !(isMainCode(movable) && DELIVERY.test(wordsOf(withoutScriptExtension(nameOf(file))).at(-1) ?? '')) &&
    (!!names || !project.exports(file).some(({ name }) => name === 'default'))
  );
}

export function takesRequests(code: string): boolean {
  return /[(,]\s*_?(?:req|res|reply|ctx|socket)\s*[:,)]/.test(code);
}
