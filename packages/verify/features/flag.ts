import { isPassingStatus, parseFeatureList, type Feature, type FeatureList } from '../../analysis/index.js';
import { DiskView, editText, UserError, writeProjectFile } from '../../engine/index.js';
import { exclusively } from './lock.js';
import { recordPass } from './passes.js';

/** The list's text with one feature marked as passing, and every other character as it was. */
export function withPassingFlag(text: string, { features }: FeatureList, { entry, origin }: Feature): string {
  const set = (within: string, key: string, value: unknown): string =>
    editText(within, 'json', { path: [...origin.path, key], value });
  const usualStatus = features.map(({ status }) => status).find(isPassingStatus) ?? 'passing';
  if (!('passes' in entry || 'status' in entry)) {
    const usesStatus = features.some((each) => 'status' in each.entry && !('passes' in each.entry));
    return usesStatus ? set(text, 'status', usualStatus) : set(text, 'passes', true);
  }
  const flag = typeof entry.passes === 'string' ? 'true' : typeof entry.passes === 'number' ? 1 : true;
  const flagged = 'passes' in entry ? set(text, 'passes', flag) : text;
  return 'status' in entry && !isPassingStatus(entry.status) ? set(flagged, 'status', usualStatus) : flagged;
}

/** Reads the list again first: it may have been edited while the tests ran. */
export function markPassing(root: string, file: string, tested: Feature): Promise<void> {
  return exclusively(root, () => {
    const text = new DiskView(root).read(file) ?? '';
    const list = parseFeatureList(text, file);
    const feature = list.find(tested.id);
    if (feature?.name !== tested.name || feature.description !== tested.description)
      throw new UserError(`Feature ${tested.id} was changed in ${file} while its tests ran. Run the command again.`);
    const marked = withPassingFlag(text, list, feature);
    if (!parseFeatureList(marked, file).find(tested.id)?.passes)
      throw new UserError(`Feature ${tested.id} has its flag twice in ${file}. Remove one.`);
    recordPass(root, tested.id);
    if (marked !== text) writeProjectFile(root, file, marked);
  });
}
