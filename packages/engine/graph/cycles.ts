import { remember } from '../collections.js';
import { fileByFile, loadsEagerly, type Import } from '../language/imports.js';
import type { Project } from '../model.js';
import { ask, defineQuestion } from '../project/question.js';
import { Components } from './components.js';

function loadedBy(imports: readonly Import[]): string[] {
  const targets: string[] = [];
  for (const each of imports) if (loadsEagerly(each)) targets.push(each.target as string);
  return targets;
}

function importsItself({ file, target }: Import): boolean {
  return file === target;
}

function writtenComponents(project: Project): Components {
  return new Components((file) => loadedBy(fileByFile(project.imports(file))));
}

/** The files with which one is in a cycle, if every import that looks eager counts. They share one array. */
const writtenCycleQuestion = defineQuestion({
  id: '/written-cycle',
  isJoint: true,
  answer(project, file) {
    const members = project.memo(writtenComponents).of(file);
    return members.length > 1 || project.imports(file).some(importsItself) ? members : undefined;
  },
});

/** Finds the groups of files that load each other at run time. Get one with `project.memo(cyclesOf)`. */
export class Cycles {
  private readonly real: Components;
  private readonly realImports = new Map<string, Import[]>();

  constructor(private readonly project: Project) {
    this.real = new Components((file) => loadedBy(this.withinWrittenCycle(file)));
  }

  /** The sorted files of the cycle that a file is in, if any. All its members share one array. */
  around(file: string): readonly string[] | undefined {
    if (!this.writtenCycle(file) || this.withinWrittenCycle(file).length === 0) return undefined;
    return this.importsInside(file).length > 0 ? this.real.of(file) : undefined;
  }

  /** A file's run-time imports that stay inside its cycle. */
  importsInside(file: string): Import[] {
    const members = this.real.of(file);
    return this.withinWrittenCycle(file).filter(({ target }) => this.real.of(target as string) === members);
  }

  private writtenCycle(file: string): readonly string[] | undefined {
    return ask(this.project, writtenCycleQuestion, file);
  }

  /** Telling whether the compiler erases an import needs a parse, so it is asked only of those that could close a cycle. */
  private withinWrittenCycle(file: string): Import[] {
    return remember(this.realImports, file, () => {
      const imports = fileByFile(this.project.imports(file)).filter(loadsEagerly);
      const language = this.project.catalog.languages.of(file);
      const members = imports.length > 0 ? this.writtenCycle(file) : undefined;
      return imports.filter(
        (each) =>
          members && this.writtenCycle(each.target as string) === members && !language?.isErased?.(this.project, each),
      );
    });
  }
}

export function cyclesOf(project: Project): Cycles {
  return new Cycles(project);
}
