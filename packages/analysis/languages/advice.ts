import type { AnyRule, Import, LanguageTerms, Project, ViolationInput } from '../../engine/index.js';

type Advise = (project: Project, imported: Import, terms: LanguageTerms) => string | undefined;

function layerAdvice({ config, layout }: Project, imported: Import, terms: LanguageTerms): string | undefined {
  const [from, to] = [layout.layerOf(imported.file), layout.layerOf(imported.target ?? '')];
  if (!from || !to) return undefined;
  const between = config.layers.filter(
    (layer) => layout.mayImport(from, layer, false) && layout.mayImport(layer, to, false),
  );
  if (between.length === 0) return terms.invert(imported, to.name);
  return `Go through a ${terms.unit} of ${between.map(({ name }) => name).join(' or ')}, which ${from.name} may import and which may import ${to.name}.`;
}

function domainAdvice({ layout }: Project, imported: Import, terms: LanguageTerms): string {
  const domain = `the domain ${layout.domainOf(imported.target ?? '')?.name}`;
  const refusedBy = layout.crossing(imported.file, imported.target ?? '')?.refusedBy;
  const otherwise = terms.invert(imported, domain);
  return refusedBy === 'public' ? `Use a public ${terms.unit} of ${domain}, adding to it what is missing.` : otherwise;
}

const ADVICE: Readonly<Record<string, Advise>> = {
  'layer-imports': layerAdvice,
  'domain-boundaries': domainAdvice,
  'layer-packages': (_project, imported, terms) => terms.invert(imported, 'a layer that may import it'),
  'no-cycles': (_project, imported, terms) => terms.cut(imported),
};

/**
 * A rule's remedies edit and move scripts. For a file of a language that is read and never rewritten, this leaves
 * them out, and words the advice as that language would.
 */
export function inLanguageTerms(rule: AnyRule): AnyRule {
  if (rule.files !== 'code' || !rule.checkFile) return rule;
  const reword = (
    project: Project,
    checked: string,
    violation: ViolationInput,
    terms: LanguageTerms,
  ): ViolationInput => {
    const { file = checked, start, target } = violation;
    const here = project.imports(file).filter((each) => each.start === start);
    const imported = here.find((each) => each.target === target) ?? here[0];
    const advice = imported && ADVICE[rule.id]?.(project, imported, terms);
    return { ...violation, remedies: undefined, direction: undefined, fallback: advice ?? violation.fallback };
  };
  return {
    ...rule,
    checkFile(context, file) {
      const violations = rule.checkFile?.(context, file) ?? [];
      const terms = context.project.catalog.languages.of(file)?.terms;
      return terms ? [...violations].map((each) => reword(context.project, file, each, terms)) : violations;
    },
  };
}
