import type * as Sarif from 'sarif';
import {
  groupBy,
  unique,
  VERSION,
  type Config,
  type Finding,
  type Fix,
  type Range,
  type Report,
} from '../../engine/index.js';
import { fingerprinter, fullMessage, type Locate } from './ci.js';
import { markdownText } from './markdown-text.js';
import { errorsFirst, formatJson } from './text.js';

/** GitHub refuses an upload that passes any of these. */
const MOST = { results: 25_000, locations: 100, descriptionLength: 1024 };

function artifact(path: string): Sarif.ArtifactLocation {
  // The round trip through bytes replaces a lone surrogate, which has no encoding.
  return { uri: Buffer.from(path).toString().split('/').map(encodeURIComponent).join('/') };
}

function region({ line, column, endLine, endColumn }: Range): Sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** In a SARIF message, "[text](target)" is a link and "{0}" is a placeholder. */
function message(text: string): Sarif.Message {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]').replace(/\{\d+\}/g, '{$&}') };
}

function descriptor(id: string, { knownRules, rules }: Config, example?: Finding): Sarif.ReportingDescriptor {
  const rule = knownRules.get(id);
  const description = rule?.description || `A finding of the kind ${id}.`;
  const why = rule?.why || example?.why || description;
  return {
    id,
    shortDescription: { text: description.slice(0, MOST.descriptionLength) },
    fullDescription: { text: why.slice(0, MOST.descriptionLength) },
    help: { text: `${description}\n${why}`, markdown: `${markdownText(description)}\n\n${markdownText(why)}` },
    defaultConfiguration: { level: rules.get(id)?.severity ?? example?.severity },
    properties: { tags: ['architecture'] },
  };
}

/** Viewers apply a fix in one click, so only the safe ones are given, and SARIF can express only changes of text. */
function safeFixes(fixes: readonly Fix[], locate: Locate): Sarif.Fix[] {
  return fixes.flatMap(({ description, safe, edits }) => {
    const replacements = edits.filter((edit) => edit.kind === 'replace');
    if (!safe || replacements.length < edits.length) return [];
    const artifactChanges = [...groupBy(replacements, ({ file }) => file)].map(([file, inFile]) => ({
      artifactLocation: artifact(locate(file)),
      replacements: inFile.map((edit) => ({ deletedRegion: region(edit), insertedContent: { text: edit.text } })),
    }));
    return [{ description: message(description), artifactChanges }];
  });
}

function result(finding: Finding, locate: Locate): Sarif.Result {
  const { rule, severity, file, chain, chainLines } = finding;
  const fixes = safeFixes(finding.fixes, locate);
  const relatedLocations = chain.slice(0, Math.min(chainLines.length, MOST.locations)).map((hop, at) => ({
    id: at + 1,
    physicalLocation: { artifactLocation: artifact(locate(hop)), region: { startLine: chainLines[at] } },
    message: message(`imports ${chain[at + 1]}`),
  }));
  return {
    ruleId: rule,
    level: severity,
    message: message(fullMessage(finding)),
    locations: [{ physicalLocation: { artifactLocation: artifact(locate(file)), region: region(finding) } }],
    ...(relatedLocations.length > 0 ? { relatedLocations } : {}),
    ...(fixes.length > 0 ? { fixes } : {}),
  };
}

/** SARIF 2.1.0, with all that GitHub code scanning requires beyond the schema. */
export function formatSarif(report: Report, config: Config, locate: Locate): string {
  const findings = errorsFirst(report.findings).slice(0, MOST.results);
  const leftOut = report.findings.length - findings.length;
  const ids = unique([...config.rules.keys(), ...findings.map(({ rule }) => rule)]).sort();
  const byRule = groupBy(findings, ({ rule }) => rule);
  const fingerprintOf = fingerprinter(locate);
  const cutShort = message(`${leftOut} findings past the first ${MOST.results} are left out. --format json has all.`);
  const run: Sarif.Run = {
    tool: {
      driver: {
        name: 'harness-verify',
        version: VERSION,
        rules: ids.map((id) => descriptor(id, config, byRule.get(id)?.[0])),
      },
    },
    // Each project of a repository needs its own category, or one upload closes the alerts of another.
    automationDetails: { id: `${locate('harness-verify')}/` },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        executionSuccessful: true,
        toolExecutionNotifications: leftOut > 0 ? [{ level: 'warning', message: cutShort }] : [],
      },
    ],
    results: findings.map((finding) => ({
      ...result(finding, locate),
      ruleIndex: ids.indexOf(finding.rule),
      partialFingerprints: { 'harnessVerify/v1': fingerprintOf(finding) },
    })),
  };
  const log: Sarif.Log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return formatJson(log);
}
