import { replace, shortList, unique, type Import, type Project, type Remedy } from '../../engine/index.js';
import type { NodeOfType } from '../../languages/index.js';
import { gatewayFor, type GatewaySearch } from './gateways.js';
import { callsIn, counterpartOf } from './go-through.js';
import { isInjected } from './injection.js';
import { inPlaceOf } from './inversion.js';
import { valueUses } from './members-used.js';
import { knowsImporters } from './nearby.js';
import { localsOf } from './needers.js';
import { isAsyncExport } from './pass-through.js';
import { ancestorsOf, referencesIn } from './receivers.js';

/** For an injected class of which the file only calls what another injected one forwards to. */
export function* useInjectedWrapper(project: Project, imported: Import, search: GatewaySearch): Iterable<Remedy> {
  const { file, kind } = imported;
  const { wanted } = search;
  const [local, other] = localsOf(imported);
  if (local === undefined || other || kind !== 'import' || !wanted || !isInjected(project, file, [local])) return;
  const syntax = project.syntax(file);
  const calls = callsIn(project, imported, search);
  const gateway = gatewayFor(project, imported, search, calls);
  const parameterOf = (name: string | undefined): NodeOfType<'TSParameterProperty'> | undefined => {
    const [use, second] = name === undefined ? [] : referencesIn(project, file, name);
    return second ? undefined : use && ancestorsOf(use).find((each) => each.type === 'TSParameterProperty');
  };
  const [own, theirs] = [parameterOf(local), parameterOf(gateway?.locals[0])];
  if (!syntax || !gateway || !own || theirs?.parameter.type !== 'Identifier' || theirs.parent !== own.parent) return;
  const holder = `this.${theirs.parameter.name}`;
  const changes = calls.flatMap((call) => {
    const found = counterpartOf(gateway, call);
    const keepsResult = found?.forwards && (!found.isAsync || isAsyncExport(project, wanted.file, call.key));
    return keepsResult ? [{ call, to: `${holder}.${found.name}` }] : [];
  });
  // Whoever builds the class by hand, or in a test, supplies the parameter that would go.
  const isBuiltByContainer = (): boolean =>
    project
      .importers(file)
      .every((each) => /[.-]module\.\w+$/.test(each.file) && !/\bnew\s|useFactory/.test(project.text(each.file) ?? ''));
  if (
    changes.length === 0 ||
    changes.length < valueUses(syntax, local).length ||
    !knowsImporters(project) ||
    !isBuiltByContainer()
  )
    return;
  const list = own.parent && 'params' in own.parent ? own.parent.params : [];
  const at = list.findIndex((each) => each === own);
  const startOf = (node: (typeof list)[number]): number =>
    Math.min(node.start, ('decorators' in node && node.decorators?.[0]?.start) || node.start);
  const [previous, next] = [list[at - 1], list[at + 1]];
  const range = next
    ? { start: startOf(own), end: startOf(next) }
    : { start: previous?.end ?? own.start, end: own.end };
  yield {
    description: `Call ${shortList(unique(changes.map(({ call, to }) => `${to} for this.${call.written}`)))}, which only passes its arguments on, and stop injecting ${local}.`,
    edits: [
      inPlaceOf(project, imported, []),
      replace(file, range, ''),
      ...changes.map(({ call, to }) => replace(file, call.callee, to)),
    ],
  };
}
