import {
  asFunction,
  authoredFact,
  excerpt,
  functionsOf,
  isDevelopmentCode,
  isGenerated,
  lastName,
  nameNodeOf,
} from '../../packages/analysis/index.js';
import { groupBy, type ChangeContext, type Project, type ViolationInput } from '../../packages/engine/index.js';
import {
  dottedName,
  isScript,
  nameOfNode,
  staticString,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../packages/languages/index.js';

/** A call that is plainly there to validate. */
interface Validation {
  code: string;
  /** The function or the route that it stands in. */
  holder: string;
}

const VALIDATES = /^(?:\w?[vV]alidate\w*|\w*Validator|(?:assert|ensure)Valid\w*|safeParse(?:Async)?)$/;

function validates({ callee, arguments: values }: NodeOfType<'CallExpression'>): boolean {
  const name = lastName(callee) ?? '';
  if (!/^parse(?:Async)?$/.test(name))
    return values.length > 0 && VALIDATES.test(name) && !/^[ir]e?n?validate/i.test(name);
  const owner = callee.type === 'MemberExpression' ? callee.object : undefined;
  return (
    owner?.type === 'CallExpression' ||
    /schema/i.test([owner, values[0]].map((each) => each && dottedName(each)).join())
  );
}

function holderName(node: Node): string | undefined {
  const owner = asFunction(node);
  if (owner) return nameOfNode(nameNodeOf(owner));
  const route = node.type === 'CallExpression' ? staticString(node.arguments[0]) : undefined;
  return route?.startsWith('/') ? route : undefined;
}

function holderOf(syntax: Syntax, call: Node): string | undefined {
  const holder = syntax.closest(call, (node) => holderName(node) !== undefined);
  return holder && holderName(holder);
}

const validationsFact = authoredFact<Validation>(
  'validations',
  /[vV]alid\w*\(|safeParse|(?<!JSON|Date|path)\.parse(?:Async)?\(/,
  (syntax, { text }) =>
    syntax.nodes('CallExpression').flatMap((call) => {
      const holder = validates(call) ? holderOf(syntax, call) : undefined;
      return holder === undefined ? [] : { code: excerpt(text.slice(call.start, call.end), 80), holder };
    }),
);

/** A function or a route that stays, and has lost its last validation in a change that puts none elsewhere. */
export function* lostValidations({ before, after, paths }: ChangeContext): Iterable<ViolationInput> {
  const files = [...paths].filter(
    (path) => isScript(path) && !isDevelopmentCode(after, path) && !isGenerated(after, path),
  );
  const validationsIn = (project: Project, file: string): Validation[] =>
    (project.has(file) && project.fact(validationsFact, file)) || [];
  const known = new Set(files.flatMap((file) => validationsIn(before, file).map(({ code }) => code)));
  const present = files.flatMap((file) => validationsIn(after, file).map((each) => ({ file, ...each })));
  for (const file of files) {
    const old = validationsIn(before, file);
    const isMoved = ({ code }: Validation): boolean =>
      present.some(
        (each) =>
          (each.code === code || (each.file === file && !known.has(each.code))) &&
          !validationsIn(before, each.file).some((was) => was.holder === each.holder && was.code === each.code),
      );
    const lost = old.filter(
      (was) => !present.some((each) => each.file === file && each.holder === was.holder) && !isMoved(was),
    );
    const syntax = lost.length > 0 && after.has(file) ? after.syntax(file) : undefined;
    if (!syntax) continue;
    const holders = [...functionsOf(syntax), ...syntax.nodes('CallExpression')];
    for (const [name, [first]] of groupBy(lost, ({ holder }) => holder)) {
      const holder = holders.find((node) => holderName(node) === name);
      if (!holder) continue;
      yield {
        file,
        start: holder.start,
        end: holder.start + 1,
        key: `lost in ${name}`,
        severity: 'warning',
        message: `${name} no longer validates its input with \`${first?.code}\``,
        fallback: 'Put the check back, and mend the data or the schema that made it fail.',
      };
    }
  }
}
