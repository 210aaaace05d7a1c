import type { Fact, Project, SourceFile } from '../../engine/index.js';
import { treeFact, type Syntax } from '../../languages/index.js';

const GENERATED_PATH = /(?:^|\/)(?:_*generated_*|vendored|third[-_]party)\/|\.(?:gen|generated|min|bundle)\.\w+$/;
/** Elsewhere, as in `src/domains/vendor`, the word is the business's own. */
const VENDOR_PATH = /^(?:(?:packages|apps)\/[^/]+\/)?vendor\/|(?:^|\/)(?:public|static|assets|js)\/vendors?\//;
const HEADER = /^(?:\s*(?:<\?php|\/\/.*|#.*|\/\*[^]*?(?:\*\/|$)))+/;
const GENERATED_MARK =
  /@generated|^\W*(?:note: )?(?:this (?:file|code|class|module) (?:is|was|has been) )?(?:auto[- ]?|automatically |code )?generated (?:by|from|with|using|file|code)\b|^\W*(?:note: )?(?:this (?:file|code|class|module) (?:is|was|has been) )?auto(?:-| |matically )?generated\b/im;
/** A warning not to edit is a mark only beside its reason: that a tool will write the file again. */
const FORBIDS_EDITS = /\b(?:do not|don't|never) (?:\w+ )?(?:edit|modify|change)\b/i;
const NAMES_A_TOOL = /generat(?:ed|or|e\b)|overwrit|codegen/i;

const LICENSED = /\bcopyright\b|\blicen[cs]ed?\b|^\/\*!/i;
const NAMES_ITS_ORIGIN = /permission is hereby|@version|\b(?:vendored|copied|adapted|forked|taken) from\b/i;

/** In a folder named `vendor`, a banner tells a library from a domain. A project's own TypeScript may carry its licence too. */
function hasForeignBanner({ path, text }: SourceFile): boolean {
  if (!/(?:^|\/)vendors?\//.test(path)) return false;
  const header = HEADER.exec(text.slice(0, 3000))?.[0] ?? '';
  return NAMES_ITS_ORIGIN.test(header) || (/\.[cm]?js$/.test(path) && LICENSED.test(header));
}

/** A bundler's output has a very long line of statements, after a banner or a wrapper at the most. */
function isMinified({ path, text }: SourceFile): boolean {
  const lines = /\.[cm]?js$/.test(path) ? text.slice(0, 2000).split('\n') : [];
  return lines.some((line) => line.length > 500 && /(?:^|[;{}])(?:var|const|let) \w+=/.test(line));
}

export function hasGeneratedHeader(text: string): boolean {
  const header = HEADER.exec(text.slice(0, 1000))?.[0] ?? '';
  return GENERATED_MARK.test(header) || (FORBIDS_EDITS.test(header) && NAMES_A_TOOL.test(header));
}

/** Made by a tool or copied from elsewhere, so that nobody here would mend it by hand. */
export function isGeneratedSource(source: SourceFile): boolean {
  const { path, text } = source;
  return (
    GENERATED_PATH.test(path) ||
    VENDOR_PATH.test(path) ||
    hasGeneratedHeader(text) ||
    hasForeignBanner(source) ||
    isMinified(source)
  );
}

export const generatedFact: Fact<boolean> = { id: 'generated', compute: isGeneratedSource };

export function isGenerated(project: Project, file: string): boolean {
  return project.fact(generatedFact, file) ?? false;
}

/** A `treeFact` that is kept on disk and finds nothing in generated code. */
export function authoredFact<Item>(
  id: string,
  trigger: { test(text: string): boolean },
  find: (syntax: Syntax, source: SourceFile) => Iterable<Item>,
): Fact<Item[]> {
  const fact = treeFact(id, trigger, find);
  return { id, compute: (source) => (source.fact(generatedFact) ? [] : fact.compute(source)) };
}
