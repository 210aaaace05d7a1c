import { errorMessage, isRecord, toArray, toRecord, UserError } from '../../../engine/index.js';
import { parse as parseToml } from 'smol-toml';

type Section = Record<string, unknown>;

/** The sections of an INI file. Each value is the list of its lines. */
function parseIni(text: string): Map<string, Record<string, string[]>> {
  const sections = new Map<string, Record<string, string[]>>();
  let section: Record<string, string[]> = {};
  let values: string[] = [];
  for (const line of text.split(/\r\n?|\n/).filter((each) => !/^\s*(?:[#;]|$)/.test(each))) {
    const [, title, key, value] = /^\[(.+)\]\s*$|^(\w+)\s*[=:](.*)$/.exec(line) ?? [];
    if (title !== undefined) sections.set(title, (section = {}));
    else if (key !== undefined) section[key] = values = [];
    const rest = (title === undefined ? (value ?? line) : '').trim();
    if (rest !== '') values.push(rest);
  }
  return sections;
}

/** The options and contracts of import-linter, in INI or TOML. */
export function parseContracts(file: string, text: string): { options: Section; contracts: Section[] } {
  if (!file.endsWith('.toml')) {
    const sections = parseIni(text);
    const contracts = [...sections].flatMap(([title, section]) => (title.startsWith('importlinter:') ? [section] : []));
    return { options: sections.get('importlinter') ?? {}, contracts };
  }
  try {
    const { tool } = parseToml(text);
    const options = toRecord(toRecord(tool).importlinter);
    return { options, contracts: toArray<unknown>(options.contracts).filter(isRecord) };
  } catch (error) {
    throw new UserError(`${file}: not valid TOML: ${errorMessage(error).split('\n')[0]}`);
  }
}
