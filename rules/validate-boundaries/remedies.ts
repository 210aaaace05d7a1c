import { addImport, importStatement, originOfLocal, type Span } from '../../packages/analysis/index.js';
import { escapeRegExp, folderOf, replace, type Project, type Remedy } from '../../packages/engine/index.js';
import { packageNameOf, scopesOf } from '../../packages/languages/index.js';
import type { OutsideValue } from './sources.js';

export interface Unvalidated extends Span, Pick<OutsideValue, 'kind' | 'label'> {
  /** For a cast: the type as written, and the expression that is cast. */
  type: string | undefined;
  value: Span | undefined;
  member: string;
}

/** How each library validates, and whether that call can stand in for the value with nothing but the schema imported. */
const LIBRARIES: Record<string, { call: (schema: string, value: string) => string; isMethod?: true }> = {
  zod: { call: (schema, value) => `${schema}.parse(${value})`, isMethod: true },
  valibot: { call: (schema, value) => `v.parse(${schema}, ${value})` },
  arktype: { call: (schema, value) => `${schema}.assert(${value})`, isMethod: true },
  yup: { call: (schema, value) => `${schema}.validateSync(${value})`, isMethod: true },
  '@sinclair/typebox': { call: (schema, value) => `Value.Parse(${schema}, ${value})` },
  typebox: { call: (schema, value) => `Value.Parse(${schema}, ${value})` },
  ajv: { call: (schema, value) => `ajv.validate(${schema}, ${value})` },
  joi: { call: (schema, value) => `Joi.attempt(${value}, ${schema})` },
};

function libraryOf(project: Project, file: string): string | undefined {
  const imported = project.imports(file).map(({ specifier }) => packageNameOf(specifier));
  return Object.keys(LIBRARIES).find((name) => imported.includes(name));
}

/** A schema or guard that is named for a type, in the file itself or where the type is declared. */
function* validatorRemedies(project: Project, file: string, found: Unvalidated, type: string): Iterable<Remedy> {
  const syntax = project.syntax(file);
  if (!syntax) return;
  const declaring = originOfLocal(project, file, type)?.file ?? file;
  const own = scopesOf(syntax).topLevel();
  const names = [
    ...own.filter(({ kind }) => kind !== 'type' && kind !== 'import').map(({ name }) => ({ name, from: file })),
    ...project.exports(declaring).flatMap(({ name, typeOnly }) => (typeOnly ? [] : [{ name, from: declaring }])),
    ...own
      .filter(({ kind, name }) => kind === 'import' && name !== type)
      .map(({ name }) => ({ name, from: originOfLocal(project, file, name)?.file ?? file })),
  ];
  const subject = type.replace(/^I(?=[A-Z])/, '').toLowerCase();
  const importOf = ({ name, from }: (typeof names)[number]): string | undefined =>
    own.some((each) => each.name === name) ? undefined : importStatement(project, file, { target: from, name });
  const schema = names.find(
    ({ name }) =>
      [`${subject}schema`, subject].includes(name.replaceAll('_', '').toLowerCase()) &&
      (name === type || /schema$/i.test(name)),
  );
  const library = LIBRARIES[(schema && libraryOf(project, schema.from)) ?? ''];
  if (schema && library) {
    const statement = importOf(schema);
    const value = found.value && project.text(file)?.slice(found.value.start, found.value.end);
    const description = `Validate it with ${library.call(schema.name, '…')}${statement ? `: ${statement}` : '.'}`;
    const isSettled = value !== undefined && !/\.json\(\)$/.test(value.startsWith('await ') ? '' : value);
    // A schema that is only named like the type may describe something else, and parsing drops what it does not list.
    const derivation = new RegExp(
      `\\b${escapeRegExp(type)}\\b[^=;\\n]*(?:=|extends)[^;]{0,40}typeof ${escapeRegExp(schema.name)}\\b`,
    );
    const isItsSchema = derivation.test(project.text(declaring) ?? '');
    if (isItsSchema && library.isMethod && isSettled && found.member === '' && found.type === type) {
      const edits = [replace(file, found, library.call(schema.name, value))];
      yield { description, edits: statement ? [addImport(project, file, statement), ...edits] : edits };
    } else
      yield { description: isItsSchema ? description : `${description} First see that it describes all of ${type}.` };
  }
  const guard = names.find(
    ({ name }) => /^(?:is|assert|assertis|parse|validate)(.+)/.exec(name.toLowerCase())?.[1] === subject,
  );
  const statement = guard && importOf(guard);
  if (guard)
    yield { description: `Keep it \`unknown\` and pass it to ${guard.name}${statement ? `: ${statement}` : '.'}` };
}

export function* validationRemedies(project: Project, file: string, found: Unvalidated): Iterable<Remedy> {
  const type = /^(?:Partial<)?(\p{Lu}[\w$]+)(?:\[\]|>| \| (?:null|undefined))*$/u.exec(found.type ?? '')?.[1];
  const named = type === undefined ? [] : [...validatorRemedies(project, file, found, type)];
  if (named.length > 0) return yield* named;
  const { manifests } = project.resolver;
  const name =
    libraryOf(project, file) ??
    Object.keys(LIBRARIES).find((each) => manifests.nearest(folderOf(file))?.dependencies.has(each));
  const subject = type?.replace(/^I(?=[A-Z])|Schema$/g, '');
  const call = LIBRARIES[name ?? '']?.call(subject ? `${subject}Schema` : 'schema', '…');
  if (call) yield { description: `Describe it with ${name}, which this project uses, and check it first: ${call}.` };
  else if (type)
    yield {
      description: `Keep it \`unknown\` until a guard has passed it: function is${subject}(value: unknown): value is ${type}.`,
    };
}
