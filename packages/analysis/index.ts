// What several rules share.
export { frameworkOf, isLoadedByConvention } from './code/conventions.js';
export { declarationsOf, isImported, type Declaration } from './code/declarations.js';
export { isPackageEntry, isShipped, packageOf, sourceAt } from './code/entry-points.js';
export {
  hasRole,
  isDevelopmentCode,
  isPolyfill,
  isRunByHand,
  isRunFromTerminal,
  isSmallProject,
  isTemplate,
  isTestCode,
  isTrial,
  isUnlistedTest,
  layerWithRole,
  runsItselfFact,
  startsProgram,
  toShippedCode,
} from './code/file-roles.js';
export { authoredFact, generatedFact, hasGeneratedHeader, isGenerated, isGeneratedSource } from './code/generated.js';
export {
  addImport,
  importStatement,
  mayImport,
  originOfLocal,
  removeLines,
  statementFor,
  styleOf,
} from './code/import-edits.js';
export { closedLayers, effectiveLayer } from './code/layer-reach.js';
export { camelCased, capitalized, excerpt, fileFor, stepsTo, wordsOf } from './code/names.js';
export { countSchema, emptySelections, globsOption, option, selects } from './code/options.js';
export { pathWordsFact } from './code/path-words.js';
export {
  isHabit,
  isOnAddedLine,
  packageTotal,
  practiceScope,
  reportable,
  strictOption,
  type Breach,
} from './code/practice.js';
export { filesAt, patternsCovering, referencesInProse, referencesTo } from './code/references.js';
export { isToolFile, submodulesIn } from './code/tool-files.js';
export {
  asFunction,
  constantValueOf,
  contains,
  functionNamedBy,
  functionsNamed,
  functionsOf,
  initialValueOf,
  initOf,
  isErrorClass,
  isNullish,
  lastName,
  makerOf,
  nameNodeOf,
  nodesIn,
  rendersMarkup,
  returnedBy,
  spanOf,
  usesOfVariable,
  wrapperOf,
  type FunctionNode,
  type Span,
} from './code/trees.js';
export { inLanguageTerms } from './languages/advice.js';
export { markdownBlocks, markdownLimitPassedBy, markdownSpan, parseMarkdown } from './markdown/markdown.js';
export { sectionMarks, unclosedFence } from './markdown/section-marks.js';
export { coversCall } from './principles/calls.js';
export { fixOf, principleOf, whereOf } from './principles/principle-rule.js';
export { principles } from './principles/principles.js';
export { leadsTo, obstacleToUnlisting, refusedReexports, routesTo, takesWithTheRest } from './remedies/barrels.js';
export { staticConstantsRead } from './remedies/class-members.js';
export { withCompanions } from './remedies/companions.js';
export { decision, isForEffect, needsOf, otherUsers } from './remedies/decision.js';
export { isDenied } from './remedies/denied-packages.js';
export { inversionDirection, inversionSteps } from './remedies/directions.js';
export {
  excerptOf,
  hasLoadEffects,
  importsOfExcerpt,
  isExportList,
  isServerAction,
  liftedOf,
  obstacleToLifting,
  statementsOf,
  type Excerpt,
  type StatementSummary,
} from './remedies/excerpts.js';
export {
  carriedNote,
  codeOf,
  describeMovable,
  detachable,
  exportsCarried,
  isPlainCode,
  obstacleToPart,
  partOfFile,
  type Movable,
} from './remedies/extractions.js';
export { subjectWords } from './remedies/file-names.js';
export { namesInFolder } from './remedies/folder-names.js';
export { forwardedLayers, suspectNames } from './remedies/forwarded-layers.js';
export { intermediaries } from './remedies/gateways.js';
export { goThrough } from './remedies/go-through.js';
export { markAsType } from './remedies/import-type.js';
export { useInjectedWrapper } from './remedies/injected-wrapper.js';
export { isInjected, isModuleFile } from './remedies/injection.js';
export { importsAlike, obstacleToJoining } from './remedies/joining.js';
export { layerDirection, layerRemedies } from './remedies/layer-remedies.js';
export { mockAfterLifting, type Lifted, type MockCopy } from './remedies/lifted-mocks.js';
export { mockOf } from './remedies/mocks.js';
export { moveDownSteps } from './remedies/move-down-steps.js';
export { layersThatFit, moveImporter } from './remedies/move-importer.js';
export { obstacleToAdvising, obstacleToMoving } from './remedies/move-obstacles.js';
export { layersOpenTo } from './remedies/move-planner.js';
export { moveOutOfDomain, moveTarget } from './remedies/move-target.js';
export { breaksNaming, nameForLayer } from './remedies/naming.js';
export { importsInReach, knowsImporters, nearbyFirst, scriptsBelow, seesAll, sharedDepth } from './remedies/nearby.js';
export { isNeededOnLoad, localsOf, needersOf, subjectOf } from './remedies/needers.js';
export { importFromElsewhere, repoint, rerouted, routeOf, sourcesOf, specifierLike } from './remedies/other-entry.js';
export {
  ANY_DOMAIN,
  breaksLayers,
  caseTwinOf,
  folderInLayer,
  isFreePath,
  isStandIn,
  pathInLayer,
  rises,
} from './remedies/placement.js';
export { readsOf } from './remedies/ports.js';
export { makePublic, publicFiles, reasonForPrivacy, shadowedBy } from './remedies/public-entry.js';
export { isMoveRemedy, moveRemedy, MOVES_CANNOT_BREAK, type Move, type MoveRemedy } from './remedies/relocation.js';
export { refusedUsers, usersOf } from './remedies/users.js';
export { wantedBy } from './remedies/wanted.js';
export { useWrapper } from './remedies/wrappers.js';
export { passCommand, titleMark } from './surfaces/advice.js';
export { BLOCKERS_FILE, MOST_TRIES, openBlockers, readFailedTries, type FailedTries } from './surfaces/blockers.js';
export { dataFileOf, USUAL_FILES } from './surfaces/data-files.js';
export { FEATURE_GUARD, guardedFeatureFile, guardFeatureList } from './surfaces/feature-guard.js';
export {
  featureListOf,
  isPassingStatus,
  parseFeatureList,
  type Feature,
  type FeatureList,
} from './surfaces/feature-list.js';
export {
  featureIdsOf,
  filesOfTests,
  testsMatching,
  testsOfFeature,
  type FeatureTests,
} from './surfaces/feature-tests.js';
export { featuresOfSurface, pathsAmong } from './surfaces/links.js';
export { jsonTextOf, listingEdit } from './surfaces/map-edits.js';
export { textsOf, type Mention } from './surfaces/mention.js';
export { anyOf, filePattern, literalPattern } from './surfaces/patterns.js';
export {
  featureProgress,
  nextFeature,
  unmetDependencies,
  type FeatureProgress,
  type FeatureState,
} from './surfaces/progress.js';
export { chainTo, filesEndingIn, importsOfAnyFile, possibleTargets, reachFrom } from './surfaces/reach.js';
export { surfaceMapOf, surfacesOfPath, type Invariant, type Surface } from './surfaces/surface-map.js';
export { isRunnableTest, runnableTests, withIgnoredFiles } from './surfaces/test-files.js';
export { testMarksFact } from './surfaces/test-marks.js';
export { unlistedFeatures } from './surfaces/unlisted.js';
