import { toJsonSchema, type JsonSchema } from '@valibot/to-json-schema';
import type * as v from 'valibot';
import { catalog } from '../packages/catalog/index.js';
import { configSchema, LEVELS, type AnyRule } from '../packages/engine/index.js';

function convert(schema: v.GenericSchema): JsonSchema {
  const converted = toJsonSchema(schema, { errorMode: 'ignore', typeMode: 'input' });
  // Lazy parts become references, which would dangle once a rule's options are placed inside the whole.
  const inlined = JSON.stringify(
    { ...converted, $schema: undefined, $defs: undefined },
    (_, value: JsonSchema | null) => {
      if (value?.not && Object.keys(value).length === 1) return false;
      const { $ref, ...rest } = typeof value === 'object' && value !== null ? value : { $ref: undefined };
      return $ref === undefined
        ? value
        : { ...(converted.$defs?.[$ref.split('/').at(-1) ?? ''] as JsonSchema), ...rest };
    },
  );
  return JSON.parse(inlined) as JsonSchema;
}

function ruleEntry(description: string, options: JsonSchema): JsonSchema {
  const level: JsonSchema = { enum: [...LEVELS] };
  return {
    description,
    anyOf: [level, { type: 'array', items: [level, options], minItems: 1, additionalItems: false }],
  };
}

function optionsOf({ options }: AnyRule): JsonSchema {
  return options ? convert(options as v.GenericSchema) : { type: 'object', additionalProperties: false };
}

/** The JSON Schema of a config, made from the same definitions that validate it. */
export function configJsonSchema(): JsonSchema {
  const schema = convert(configSchema(catalog.principles));
  const rules: JsonSchema = {
    ...(schema.properties?.rules as JsonSchema),
    properties: Object.fromEntries(
      catalog.rules.map((rule) => [rule.id, ruleEntry(rule.description, optionsOf(rule))]),
    ),
    additionalProperties: ruleEntry("One of the team's principles.", { type: 'object' }),
  };
  const header = { $schema: 'http://json-schema.org/draft-07/schema#', title: 'harness-verify config' };
  return { ...header, ...schema, properties: { ...schema.properties, rules } } as JsonSchema;
}
