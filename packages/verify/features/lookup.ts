import { featureListOf, parseFeatureList, USUAL_FILES, type Feature, type FeatureList } from '../../analysis/index.js';
import { nearest, shortList, UserError, type Project } from '../../engine/index.js';

export function requireFeatureList(project: Project): FeatureList {
  const list = featureListOf(project);
  if (list) return list;
  // A file of the usual name in another form gets its own mistake.
  const text = project.view.read(USUAL_FILES.features);
  if (text !== undefined) parseFeatureList(text, USUAL_FILES.features);
  throw new UserError(
    `There is no feature list. Write ${USUAL_FILES.features}, or name yours under "features" in the config.`,
  );
}

export function requireFeature(project: Project, id: string): Feature {
  const list = requireFeatureList(project);
  const feature = list.find(id);
  if (feature) return feature;
  const ids = list.features.map((each) => each.id);
  const meant = nearest(id, ids);
  const hint =
    meant !== undefined && id.length > 2 ? `Did you mean "${meant}"?` : `It has ${shortList(ids, 8) || 'none'}.`;
  throw new UserError(`${list.file} has no feature "${id}". ${hint}`);
}
