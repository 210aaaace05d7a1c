import { remember } from '../collections.js';
import type { Import } from '../project/imports.js';
import type { Project } from '../project/project.js';
import { Components } from './components.js';
import { isErased, loadsEagerly } from './run-time.js';

/** Finds the groups of files that load each other at run time. Get one with `project.memo(tanglesOf)`. */
export class Tangles {
  private readonly written: Components;
  private readonly real: Components;
  private readonly realImports = new Map<string, Import[]>();

  constructor(private readonly project: Project) {
    const targets = (imports: readonly Import[]): string[] => imports.map(({ target }) => target as string);
    this.written = new Components((file) => targets(project.imports(file).filter(loadsEagerly)));
    this.real = new Components((file) => targets(this.withinWrittenTangle(file)));
  }

  /** The sorted files of the tangle that a file is in, if any. All its members share one array. */
  around(file: string): readonly string[] | undefined {
    if (this.withinWrittenTangle(file).length === 0) return undefined;
    return this.importsInside(file).length > 0 ? this.real.of(file) : undefined;
  }

  /** A file's run-time imports that stay inside its tangle. */
  importsInside(file: string): Import[] {
    const members = this.real.of(file);
    return this.withinWrittenTangle(file).filter(({ target }) => this.real.of(target as string) === members);
  }

  /** Telling whether the compiler erases an import needs a parse, so it is asked only of those that could close a cycle. */
  private withinWrittenTangle(file: string): Import[] {
    return remember(this.realImports, file, () => {
      const imports = this.project.imports(file).filter(loadsEagerly);
      const members = imports.length > 0 ? this.written.of(file) : undefined;
      return imports.filter(
        (each) => this.written.of(each.target as string) === members && !isErased(this.project, each),
      );
    });
  }
}

export function tanglesOf(project: Project): Tangles {
  return new Tangles(project);
}
