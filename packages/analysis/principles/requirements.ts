import { exportedNames, isExclusion, matchesName, Selector, type Principle, type Project } from '../../engine/index.js';
import { isDeclaration, isScript } from '../../languages/index.js';
import { codeMatchesFact, readsCalls } from './matches.js';
import { isSearchedForText, textMatchesFact } from './texts.js';

/** One thing that a file must have. */
export interface Requirement {
  /** It completes "must …". */
  phrase: string;
  /** False only where the file can be read and lacks it. */
  isMet(project: Project, file: string): boolean;
}

export function requirementsOf({ required }: Principle): Requirement[] {
  const inCode = (phrase: string, calls: string[], selectors: string[]): Requirement => {
    const fact = codeMatchesFact({ calls, selectors, imports: [], texts: [] });
    const isRead = calls.length > 0 ? readsCalls : isScript;
    return { phrase, isMet: (project, file) => !isRead(file) || project.fact(fact, file)?.length !== 0 };
  };
  const imported = (entry: string): Requirement => {
    const selector = (project: Project): Selector => new Selector(project, [entry]);
    return {
      phrase: `import ${entry}`,
      isMet: (project, file) =>
        !project.catalog.languages.of(file) ||
        project.imports(file).some((each) => project.memo(selector).hasTargetOf(each)),
    };
  };
  const exported = (name: string): Requirement => ({
    phrase: `export ${name}`,
    isMet: (project, file) => !isScript(file) || exportedNames(project, file).some((each) => matchesName(name, each)),
  });
  const text = (written: string): Requirement => {
    const fact = textMatchesFact([written]);
    return {
      phrase: `hold the text ${written}`,
      isMet: (project, file) => !isSearchedForText(project, file) || project.fact(fact, file)?.length !== 0,
    };
  };
  return [
    ...required.calls.map((call) => inCode(`call ${call}`, [call], [])),
    ...required.imports.map(imported),
    ...required.exports.map(exported),
    ...required.selectors.map((selector) => inCode(`hold code that matches ${selector}`, [], [selector])),
    ...required.texts.map(text),
  ];
}

/** What routes must have is not asked of the tests beside them, nor of a file whose text is not known yet. */
export function owesRequirements(project: Project, { where }: Principle, file: string): boolean {
  const isAboutTests = where.some((entry) => !isExclusion(entry) && /test|spec|e2e/i.test(entry));
  const isOnlyPlanned = project.isUnwritten(file) && !project.text(file);
  return !isOnlyPlanned && !isDeclaration(file) && (isAboutTests || !project.layout.isTest(file));
}
