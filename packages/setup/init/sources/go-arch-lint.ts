import { folderOf, isRecord, joinPath, nameOf, toRecord, UserError } from '../../../engine/index.js';
import { describeFiles, matching } from '../file-selection.js';
import { foreignGlobs } from '../read/foreign-globs.js';
import { textsIn } from '../read/lint-configs.js';
import { readToolConfig } from '../read/tool-config.js';
import { groupSettings } from './layer-groups.js';
import { importedPackages, packageBan, PACKAGES_OF_TODAY } from './package-bans.js';
import { regexOf } from './regex-selectors.js';
import { carried, left, TESTS_ARE_FREE, type RuleSource } from './rule-source.js';
import picomatch from 'picomatch/posix.js';

export const goArchLint: RuleSource = {
  finds: (_, file) => /^\.?go-arch-lint\.ya?ml$/.test(nameOf(file)),
  convert(project, file) {
    const config = readToolConfig(project, file);
    if (!isRecord(config) || !isRecord(config.components)) throw new UserError(`${file} has no "components".`);
    const folder = joinPath(folderOf(file), textsIn(config.workdir)[0] ?? '.');
    const all = project.files().filter((each) => each.endsWith('.go') && !project.layout.isTest(each));
    const excluded = new Set(matching(all, foreignGlobs(folder, textsIn(config.exclude))));
    const skipped = textsIn(config.excludeFiles).map(regexOf);
    // A pattern names packages, so only "**" reaches the folders below one.
    const components = Object.entries(config.components).map(([name, component]) => {
      const globs = foreignGlobs(
        folder,
        textsIn(toRecord(component).in).map((path) => (path.endsWith('**') ? path : `${path}/*.go`)),
      );
      return { name, globs, files: new Set(matching(all, globs)) };
    });
    // Of several components that match a file, the tool takes the one with the fewest files.
    const bySize = [...components].sort((a, b) => a.files.size - b.files.size);
    const ownerOf = (path: string): string | undefined =>
      excluded.has(path) || skipped.some((regex) => regex.test(`/${path}`))
        ? undefined
        : bySize.find(({ files }) => files.has(path))?.name;
    const groups = components.map(({ name, globs }) => {
      const { mayDependOn, anyProjectDeps } = toRecord(toRecord(config.deps)[name]);
      const mayImport =
        anyProjectDeps === true
          ? components.map((each) => each.name)
          : [...textsIn(mayDependOn), ...textsIn(config.commonComponents)];
      const own = all.filter((path) => ownerOf(path) === name);
      return {
        name,
        files: describeFiles(
          all,
          own,
          globs,
          components.flatMap((each) => each.globs),
        ),
        mayImport,
      };
    });
    const packages = importedPackages(project, all);
    const vendorBans = groups.flatMap(({ name, files }) => {
      const { canUse, anyVendorDeps } = toRecord(toRecord(config.deps)[name]);
      const open = [...textsIn(canUse), ...textsIn(config.commonVendors)].flatMap((vendor) =>
        textsIn(toRecord(toRecord(config.vendors)[vendor]).in),
      );
      const isRefused = (path: string): boolean => !open.some((glob) => glob !== '' && picomatch(glob)(path));
      return anyVendorDeps === true || files.length === 0
        ? []
        : packageBan(project, [...files, '!tests'], packages, isRefused);
    });
    const vendors =
      vendorBans.length > 0
        ? carried('vendors', { forbid: vendorBans }, PACKAGES_OF_TODAY)
        : left('vendors', 'it refuses no package that the code imports today');
    return [
      carried(
        'deps',
        groupSettings(project, groups),
        'the packages of one component may import each other',
        TESTS_ARE_FREE,
      ),
      ...(toRecord(config.allow).depOnAnyVendor === true ? [] : [vendors]),
      ...groups.flatMap(({ name, files }) =>
        files.length > 0 ? [] : left(`component ${name}`, 'it holds no Go file that is checked today'),
      ),
    ];
  },
};
