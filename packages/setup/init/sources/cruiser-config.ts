import nodePath from 'node:path';
import * as v from 'valibot';
import {
  folderOf,
  isRecord,
  isRelative,
  joinPath,
  toArray,
  toProjectPath,
  UserError,
  type Project,
} from '../../../engine/index.js';
import { readToolConfig } from '../read/tool-config.js';

const regexes = v.optional(v.union([v.string(), v.array(v.string())]));
const condition = v.optional(v.looseObject({ path: regexes, pathNot: regexes }), {});
const ruleSchema = v.looseObject({
  name: v.optional(v.string()),
  comment: v.optional(v.string()),
  severity: v.optional(v.picklist(['error', 'warn', 'info', 'ignore'])),
  from: condition,
  to: condition,
});
const configSchema = v.looseObject({
  extends: regexes,
  forbidden: v.optional(v.array(v.record(v.string(), v.unknown())), []),
  allowed: v.optional(v.array(ruleSchema), []),
  allowedSeverity: v.optional(v.string()),
  required: v.optional(v.array(ruleSchema), []),
  options: v.optional(v.record(v.string(), v.unknown()), {}),
});

export type CruiserRule = v.InferOutput<typeof ruleSchema>;

export interface CruiserConfig {
  forbidden: CruiserRule[];
  allowed: CruiserRule[];
  allowedSeverity: string | undefined;
  required: CruiserRule[];
  options: Record<string, unknown>;
  /** Configs that it extends and that could not be found. */
  missing: string[];
}

function parsed<Schema extends v.GenericSchema>(schema: Schema, value: unknown, file: string): v.InferOutput<Schema> {
  const { success, output, issues } = v.safeParse(schema, value);
  if (success) return output;
  throw new UserError(
    `${file} is not a dependency-cruiser config: ${v.getDotPath(issues[0]) ?? 'its value'}: ${issues[0].message}.`,
  );
}

function locateBase({ root, view, resolver }: Project, file: string, name: string): string | undefined {
  const stem = nodePath.isAbsolute(name)
    ? toProjectPath(root, name)
    : isRelative(name)
      ? joinPath(folderOf(file), name)
      : resolver.manifests.installed(folderOf(file), 'dependency-cruiser')?.replace(/dependency-cruiser$/, name);
  const candidates =
    stem === undefined ? [] : ['', '.js', '.cjs', '.mjs', '.json'].map((extension) => stem + extension);
  return candidates.find((path) => view.kind(path) === 'file');
}

type Unmerged = Omit<CruiserConfig, 'forbidden'> & { forbidden: Record<string, unknown>[] };

function readWithBases(project: Project, file: string, trail: readonly string[]): Unmerged {
  if (trail.includes(file)) throw new UserError(`${file} extends itself.`);
  if (project.view.kind(file) !== 'file') throw new UserError(`${file} is not a file.`);
  const value = readToolConfig(project, file);
  if (!isRecord(value) || !['forbidden', 'allowed', 'required', 'extends', 'options'].some((key) => key in value)) {
    throw new UserError(`${file} is not a dependency-cruiser config: it has no "forbidden", "allowed" or "required".`);
  }
  const own = parsed(configSchema, value, file);
  const places = toArray(own.extends).map((name) => ({ name, path: locateBase(project, file, name) }));
  const bases = places.flatMap(({ path }) =>
    path === undefined ? [] : readWithBases(project, path, [...trail, file]),
  );
  // A rule amends the inherited one of its name.
  const forbidden = bases.flatMap((base) => base.forbidden);
  const inherited = forbidden.length;
  for (const rule of own.forbidden) {
    const at = forbidden.slice(0, inherited).findIndex(({ name }) => name !== undefined && name === rule.name);
    if (at < 0) forbidden.push(rule);
    else forbidden[at] = { ...forbidden[at], ...rule };
  }
  return {
    forbidden,
    allowed: [...bases, own].flatMap(({ allowed }) => allowed),
    allowedSeverity: own.allowedSeverity ?? bases.at(-1)?.allowedSeverity,
    required: [...bases.flatMap(({ required }) => required), ...own.required],
    options: [...bases, own].reduce((all, { options }) => ({ ...all, ...options }), {}),
    missing: [
      ...bases.flatMap(({ missing }) => missing),
      ...places.flatMap(({ name, path }) => (path === undefined ? name : [])),
    ],
  };
}

/** A dependency-cruiser config with all that it extends. */
export function readCruiserConfig(project: Project, file: string): CruiserConfig {
  const config = readWithBases(project, file, []);
  // Without its base, a rule that only amends one would seem to forbid every import.
  const whole = config.forbidden.filter((rule) => config.missing.length === 0 || 'to' in rule || 'module' in rule);
  return { ...config, forbidden: whole.map((rule) => parsed(ruleSchema, rule, file)) };
}
