import { folderOf, groupBy, shortList, unique, type Import, type Project } from '../../engine/index.js';
import { isComponentFile, isScript, isUsedOnlyAsType } from '../../languages/index.js';
import { callsOf, type Call } from './calls.js';
import { decision } from './decision.js';
import { inversionSteps } from './directions.js';
import { gatewayFor, intermediaries, namesFor, SERVES_OTHERS, type Gateway, type GatewaySearch } from './gateways.js';
import { isInjected, moduleOf } from './injection.js';
import { localsOf, subjectOf } from './needers.js';
import { foldersInLayer } from './placement.js';

export function callsIn(project: Project, imported: Import, { wanted }: GatewaySearch): Call[] {
  return imported.kind === 'planned'
    ? []
    : callsOf(project, imported.file, namesFor(project, imported.file, imported, wanted));
}

/** The gateway's function that returns the same call, one that only forwards first. */
export function counterpartOf(
  { calls }: Gateway,
  { key, arity }: Call,
): { name: string; forwards: boolean; isAsync: boolean; text: string } | undefined {
  const found = calls.flatMap((call) => (call.key === key && call.returnedFrom ? [call.returnedFrom] : []));
  const exact = found.find((each) => each.arity !== undefined && each.arity >= arity);
  const chosen = exact ?? found[0];
  return chosen && { name: chosen.name, forwards: chosen === exact, isAsync: chosen.isAsync, text: chosen.text };
}

function stepsThrough(gateway: Gateway, calls: readonly Call[], what: string): string[] {
  const unit = gateway.name === undefined ? 'function' : 'method';
  if (calls.length === 0) return [`Add a ${unit} there that does what this file needs ${what} for, and call that.`];
  const distinct = [...groupBy(calls, ({ key }) => key).values()].map(
    (same) => same.toSorted((a, b) => b.arity - a.arity)[0] as Call,
  );
  const missing = distinct.filter((call) => !counterpartOf(gateway, call)).map(({ written }) => written);
  return [
    ...distinct
      .flatMap((call) => {
        const found = counterpartOf(gateway, call);
        if (!found) return [];
        return found.forwards
          ? `For ${call.written}, call its ${found.name}, which only passes its arguments on${found.isAsync && call.callee.parent?.parent?.type !== 'AwaitExpression' ? ', but always gives a promise' : ''}.`
          : `Its ${found.name} returns \`${found.text}\`: call it where that is the same call, and else add a ${unit}.`;
      })
      .slice(0, 4),
    ...(missing.length > 0
      ? [
          `Add a ${unit} there for ${missing.length > 1 ? 'each of ' : ''}${shortList(missing, 6)} that makes the same call, and call that.`,
        ]
      : []),
  ];
}

/** For an import that other files may make on the importer's behalf: which one, and what to call or add there. */
export function goThrough(project: Project, imported: Import, search: GatewaySearch): string | undefined {
  const { file } = imported;
  const what = subjectOf(imported);
  const calls = callsIn(project, imported, search);
  const gateway = gatewayFor(project, imported, search, calls);
  const injects = isInjected(project, file, localsOf(imported));
  const isType =
    !injects && calls.length === 0 && (imported.typeOnly || (isScript(file) && isUsedOnlyAsType(project, imported)));
  if (!gateway) {
    const crowds = [
      ...groupBy(intermediaries(project, imported, search).users, (user) => project.layout.layerOf(user)).values(),
    ];
    // Listeners and jobs use the target too, but nobody calls them.
    const example = crowds.sort((a, b) => b.length - a.length)[0]?.find((user) => SERVES_OTHERS.test(user));
    const layer = search.layers?.at(-1);
    const folder =
      example === undefined ? layer && (foldersInLayer(project, layer, file)[0] ?? layer.name) : folderOf(example);
    if (folder === undefined && !search.isAbove) return undefined;
    const isView = isComponentFile(file) || /x$/.test(file);
    // Without a layer between, a type is declared on this side, and a component is better handed what it needs.
    if (isType && !layer) return undefined;
    const inversion =
      isView && example === undefined && !layer ? inversionSteps(project, imported, search.mayHave) : undefined;
    if (inversion !== undefined) return decision(inversion);
    const unit =
      isView && (!folder || /hooks|composables/.test(folder)) ? 'a hook' : injects ? 'a service method' : 'a function';
    const place =
      folder === undefined || (injects && !layer)
        ? `of this feature, in a file that may import ${what}`
        : `in ${folder}`;
    if (isType)
      return decision(`declare in ${folder} the type that its callers get, and use that here in place of ${what}.`);
    const written = unique(calls.map((call) => call.written));
    return decision(
      `move ${written.length > 0 ? `the ${written.length > 1 ? 'calls' : 'call'} of ${shortList(written, 4)}` : `the code that needs ${what}`} into ${unit} ${place}, and call that here.`,
      example !== undefined && `Code there, such as ${example}, already uses ${what}.`,
    );
  }
  const title = gateway.name === undefined ? gateway.file : `${gateway.name} (${gateway.file})`;
  if (isType)
    return decision(`let ${title} declare the type that it gives its callers, and use that here in place of ${what}.`);
  const facts = [
    gateway.locals.length > 0 &&
      `which this file already ${isInjected(project, file, gateway.locals) ? 'injects' : 'imports'}`,
    gateway.uses.length > 0 ? `which already uses ${shortList(gateway.uses)}` : `which may import ${what}`,
  ];
  const provider = injects && gateway.locals.length === 0 ? moduleOf(project, gateway.file) : undefined;
  return decision(
    `go through ${title}, ${facts.filter(Boolean).join(' and ')}.`,
    ...stepsThrough(gateway, calls, what),
    provider !== undefined &&
      provider !== moduleOf(project, file) &&
      `To inject it here, ${provider} must export it to this file's module.`,
  );
}
