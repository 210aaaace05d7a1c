import type { Project } from '../../engine/index.js';
import { dottedName, isFunction, nameOfNode, type Node } from '../../languages/index.js';
import { excerpt } from '../code/names.js';
import { nameNodeOf, type FunctionNode } from '../code/trees.js';
import { valueUses } from './members-used.js';
import { passThroughOf, soleCallOf } from './pass-through.js';
import { ancestorsOf } from './receivers.js';

/** A call of something imported. */
export interface Call {
  /** As the file writes it, without `this.`: "pageRepo.findById". */
  written: string;
  /** The same in any file: the export and its members, with the first argument where that is a fixed text. */
  key: string;
  callee: Node;
  arity: number;
  /** The public function or method that only returns this call, with an arity where it passes its own arguments on. */
  returnedFrom: { name: string; arity: number | undefined; isAsync: boolean; text: string } | undefined;
}

function isOffered(project: Project, file: string, own: FunctionNode, name: string): boolean {
  const { parent } = own;
  if (parent?.type === 'MethodDefinition' || parent?.type === 'PropertyDefinition')
    return (
      !parent.static &&
      parent.key.type === 'Identifier' &&
      (parent.accessibility ?? 'public') === 'public' &&
      !parent.decorators?.length
    );
  const isTopLevel = !ancestorsOf(own).some(isFunction);
  return isTopLevel && (parent?.type === 'Property' || project.exports(file).some(({ local }) => local === name));
}

function returnerOf(project: Project, file: string, call: Node): Call['returnedFrom'] {
  const own = ancestorsOf(call).find(isFunction) as FunctionNode | undefined;
  const name = own && nameOfNode(nameNodeOf(own));
  if (!own || name === undefined || soleCallOf(own) !== call || !isOffered(project, file, own, name)) return undefined;
  return {
    name,
    arity: passThroughOf(own)?.arity,
    isAsync: own.async,
    text: excerpt(
      project
        .text(file)
        ?.slice(call.start, call.end)
        .replace(/^this\./, '') ?? '',
      110,
    ),
  };
}

/** The calls that a file makes of some imported names and their members. `locals` maps its names to the exported ones. */
export function callsOf(project: Project, file: string, locals: ReadonlyMap<string, string>): Call[] {
  const syntax = locals.size > 0 ? project.syntax(file) : undefined;
  if (!syntax) return [];
  return [...locals].flatMap(([local, exported]) =>
    valueUses(syntax, local).flatMap((use): Call[] => {
      let callee = use;
      while (callee.parent?.type === 'MemberExpression' && callee.parent.object === callee) callee = callee.parent;
      const call = callee.parent;
      const path = dottedName(callee);
      if (call?.type !== 'CallExpression' || call.callee !== callee || path === undefined) return [];
      const [first] = call.arguments;
      const text =
        first?.type === 'Literal' && typeof first.value === 'string'
          ? first.value
          : first?.type === 'TemplateLiteral'
            ? first.quasis.map(({ value }) => value.raw).join('…')
            : undefined;
      const argument = text === undefined || !/^[^\s]{0,60}$/.test(text) || !/[/.]/.test(text) ? '' : `('${text}')`;
      return [
        {
          written: path.replace(/^this\./, '') + argument,
          key: exported + path.slice(dottedName(use)?.length) + argument,
          callee,
          arity: call.arguments.length,
          returnedFrom: returnerOf(project, file, call),
        },
      ];
    }),
  );
}
