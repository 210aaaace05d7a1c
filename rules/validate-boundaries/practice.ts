import { isHabit, isRunFromTerminal, packageTotal, practiceScope } from '../../packages/analysis/index.js';
import { remember, type Project } from '../../packages/engine/index.js';
import { namesNoShape } from './types.js';
import { unvalidatedFact, type BoundaryOptions, type UncheckedValue } from './unvalidated.js';

/** A wrong guess about an error's body only spoils its message. */
function isAboutAnError({ type, member }: UncheckedValue): boolean {
  return type === undefined ? /^\.(?:message|errors?|detail)\b/.test(member) : /Error/.test(type);
}

const CLAIMS_MORE_THAN_TEXT = /^[A-Z](?!ecord)|\b(?:number|boolean)\b|['"]/;

/** The parts of an address are strings, so reading one assumes little. */
function isPartOfAddress({ kind, label, type }: UncheckedValue): boolean {
  return kind === 'request' && !label.endsWith('body') && (type === undefined || !CLAIMS_MORE_THAN_TEXT.test(type));
}

/** A project can trust one sender by habit and still check another. A bare read claims less than any cast does. */
function isAsTrusting(other: UncheckedValue, { sender, type }: UncheckedValue): boolean {
  if (sender === 'client' || other.sender === 'client') return other.sender === sender;
  return type === undefined || (other.sender === sender && other.type !== undefined);
}

const counters = new Map<string, ReturnType<typeof packageTotal>>();

function filesThatTrust(value: UncheckedValue, options: BoundaryOptions): ReturnType<typeof packageTotal> {
  const fact = unvalidatedFact(options);
  return remember(counters, `${value.sender} ${value.type === undefined} ${fact.id}`, () =>
    packageTotal((project, file) => project.fact(fact, file)?.some((each) => isAsTrusting(each, value)) ?? false),
  );
}

export function isTrustedOnPurpose(
  project: Project,
  file: string,
  value: UncheckedValue,
  options: BoundaryOptions,
): boolean {
  const { sender, type } = value;
  if (sender === 'tooling' || isPartOfAddress(value) || isRunFromTerminal(project, file)) return true;
  if (sender === 'client' && type !== undefined && type !== 'T') return false;
  if (sender !== 'client' && (isAboutAnError(value) || (type !== undefined && namesNoShape(type)))) return true;
  return isHabit(filesThatTrust(value, options)(project, sender === 'client' ? file : practiceScope(project, file)));
}
