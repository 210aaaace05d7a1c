import { folderOf, GlobSet, type Project } from '../../engine/index.js';
import { markdownCode as code, markdownText } from '../findings/markdown-text.js';

export interface Attempt {
  rule: string;
  file: string;
  target?: string | undefined;
}

/** What refusals have in common when they are the same mistake. */
export interface Topic {
  id: string;
  /** One line of Markdown. */
  text: string;
}

type Describe = (project: Project, file: string, target: string) => Topic | undefined;

const crossedLayers: Describe = ({ layout }, file, target) => {
  const from = layout.layerOf(file);
  if (layout.isTest(target)) return { id: 'tests', text: `Only tests may import test files such as ${code(target)}.` };
  const to = layout.layerOf(target);
  if (!from || !to || layout.mayImport(from, to, false)) return undefined;
  return {
    id: `${from.name} ${to.name}`,
    text: `${code(from.name)} may not import ${code(to.name)}, such as ${code(target)}.`,
  };
};

const crossedDomains: Describe = ({ layout }, file, target) => {
  const [from, to] = [layout.domainOf(file), layout.domainOf(target)];
  if (!from || !to || from.name === to.name) return undefined;
  if (!layout.domainMayImport(from, to)) {
    return { id: `${from.name} ${to.name}`, text: `Domain ${code(from.name)} may not import domain ${code(to.name)}.` };
  }
  if (layout.isPublic(target)) return undefined;
  return { id: target, text: `${code(target)} is private to domain ${code(to.name)}: import one of its public files.` };
};

const deniedImport: Describe = ({ layout }, file, target) => {
  const importer = layout.layerOf(file)?.name ?? file;
  return { id: `${importer} ${target}`, text: `${code(importer)} may not import ${code(target)}.` };
};

const unlayered: Describe = ({ layout }, file) =>
  layout.layerOf(file) || layout.isTest(file)
    ? undefined
    : {
        id: folderOf(file),
        text: `${code(`${folderOf(file) || '.'}/*`)} is in no layer: put new code where a layer matches.`,
      };

const protectedFile: Describe = ({ config }, file) =>
  new GlobSet(config.protected).matches(file)
    ? { id: file, text: `${code(file)} is protected: ask a person to change it.` }
    : undefined;

const BY_RULE = new Map([
  ['layer-imports', crossedLayers],
  ['layer-reexports', crossedLayers],
  ['domain-boundaries', crossedDomains],
  ['forbidden-imports', deniedImport],
  ['layer-packages', deniedImport],
  ['no-unlayered', unlayered],
  ['protected-files', protectedFile],
]);

/** Undefined when the config no longer forbids the attempt. It reads the config alone, so every clone agrees. */
export function topicOf(project: Project, { rule, file, target = '' }: Attempt): Topic | undefined {
  const active = project.config.rules.get(rule);
  if (!active) return undefined;
  const describe = BY_RULE.get(rule);
  const topic = describe
    ? describe(project, file, target)
    : {
        id: project.layout.layerOf(file)?.name ?? '',
        text: `${code(rule)}: ${markdownText(active.rule.description || active.rule.why || '')}`,
      };
  return topic && { id: `${rule} ${topic.id}`, text: topic.text };
}
