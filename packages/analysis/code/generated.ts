import type { Fact, Project, SourceFile } from '../../engine/index.js';
import { treeFact, type Syntax } from '../../languages/index.js';

const GENERATED_PATH =
  /(?:^|\/)(?:_*generated_*|vendor|vendored|third[-_]party)\/|\.(?:gen|generated|min|bundle)\.\w+$/;
const HEADER = /^(?:\s*(?:\/\/.*|#.*|\/\*[^]*?(?:\*\/|$)))+/;
const GENERATED_MARK =
  /@generated|\bdo not (?:edit|modify)\b|^\W*(?:this (?:file|code) (?:is|was|has been) )?(?:auto-?|automatically |code )?generated (?:by|from|with|using|file|code)\b|^\W*(?:this file (?:is|was) )?auto(?:-|matically )?generated\b/im;

function hasGeneratedHeader(text: string): boolean {
  return GENERATED_MARK.test(HEADER.exec(text.slice(0, 1000))?.[0] ?? '');
}

/** Made by a tool or copied from elsewhere, so that nobody here would mend it by hand. */
export function isGeneratedSource({ path, text }: SourceFile): boolean {
  return GENERATED_PATH.test(path) || hasGeneratedHeader(text);
}

const generatedFact: Fact<boolean> = { id: 'generated', compute: isGeneratedSource };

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
