import { errorMessage, isRecord, toArray, toRecord, UserError } from '../../../engine/index.js';
import { parse as parseToml } from 'smol-toml';

type Section = Record<string, unknown>;

/** The sections of an INI file, as Python reads them: a line that is indented more than its key continues the value. */
function parseIni(text: string): Map<string, Record<string, string[]>> {
  const sections = new Map<string, Record<string, string[]>>();
  let section: Record<string, string[]> = {};
  let values: string[] = [];
  let keyIndent = Infinity;
  for (const line of text.split(/\r\n?|\n/).filter((each) => !/^\s*(?:[#;]|$)/.test(each))) {
    const indent = line.search(/\S/);
    const [, title, key, value = ''] = /^\[(.+)\]|^(.*?)\s*[=:]\s*(.*)$/.exec(line.trim()) ?? [];
    if (indent > keyIndent) values.push(line.trim());
    else if (title !== undefined) {
      sections.set(title, (section = {}));
      keyIndent = Infinity;
    } else if (key !== undefined) {
      section[key.toLowerCase()] = values = value === '' ? [] : [value];
      keyIndent = indent;
    }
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
    const options = isRecord(tool) ? toRecord(tool.importlinter) : {};
    return { options, contracts: toArray<unknown>(options.contracts).filter(isRecord) };
  } catch (error) {
    throw new UserError(`${file}: not valid TOML: ${errorMessage(error).split('\n')[0]}`);
  }
}
