import { folderOf, relativePath, type Project } from '../../engine/index.js';

const NEXT =
  /^(?:src\/)?(?:pages\/|app\/(?:.*\/)?(?:page|layout|loading|error|global-error|not-found|global-not-found|forbidden|unauthorized|template|default|route|sitemap|robots|manifest|(?:apple-)?icon\d*|(?:opengraph|twitter)-image\d*)\.\w+$|(?:middleware|proxy|instrumentation(?:-client)?|mdx-components)\.\w+$)/;
const REMIX = /^(?:app|src)\/(?:routes\/|(?:root|routes|entry\.(?:client|server))\.\w+$)/;
const NITRO = /^(?:server\/)?(?:routes|api|middleware|plugins|utils|tasks)\//;
const UMI = /^(?:config|mock)\/|^src\/(?:pages|layouts|models|locales)\/|^src\/(?:access|global|loading)\./;
const FILE_ROUTES = /(?:^|\/)routes\/|^(?:src|app)\/(?:entry[.-]\w+|root|router|client|start|middleware)\.\w+$/;

/** The files that a framework loads by their place in a package that depends on it. */
const FRAMEWORKS: Record<string, RegExp> = {
  next: NEXT,
  nuxt: /^(?:(?:app|src)\/)?(?:(?:pages|layouts|components|composables|utils|middleware|plugins|server|stores|modules|shared)\/|(?:app|error)\.vue$)/,
  nitropack: NITRO,
  '@sveltejs/kit': /(?:^|\/)\+[\w@.()[\]-]+$|^src\/(?:params\/|(?:hooks|service-worker|instrumentation)[./])/,
  astro: /^src\/(?:pages\/|actions\/index\.|(?:middleware|content\.config|content\/config)[./])/,
  '@remix-run/react': REMIX,
  '@react-router/dev': REMIX,
  '@tanstack/react-router': FILE_ROUTES,
  '@tanstack/react-start': FILE_ROUTES,
  '@solidjs/start': FILE_ROUTES,
  '@builder.io/qwik-city': FILE_ROUTES,
  'expo-router': /^(?:src\/)?app\//,
  'react-native': /\.(?:ios|android|native|web)\.\w+$/,
  gatsby: /^gatsby-\w+\.|^src\/(?:pages|templates|api)\//,
  '@docusaurus/core': /^src\/(?:pages|theme|components)\/|^sidebars\./,
  '@angular/core': /^src\/(?:polyfills|main\.server|test|environments\/[\w.]+)\.ts$/,
  'ember-source': /^(?:app|addon)\//,
  electron: /(?:^|\/)(?:main|preload|renderer)(?:\/(?:src\/)?(?:index|main))?\.\w+$/,
  'react-scripts': /^src\/(?:setupProxy|service-worker)\./,
  '@fastify/autoload': /(?:^|\/)(?:routes|plugins)\//,
  '@adonisjs/core': /^(?:start|config|commands|providers|database)\//,
  '@strapi/strapi': /^(?:src|config)\//,
  'n8n-workflow': /\.(?:node|credentials)\.\w+$/,
  convex: /^convex\//,
  'unplugin-vue-components': /^src\/components\//,
  'unplugin-vue-router': /^src\/pages\//,
  'vite-plugin-pages': /^src\/pages\//,
  vike: /(?:^|\/)\+\w/,
  wxt: /(?:^|\/)entrypoints\//,
  '@cucumber/cucumber': /(?:^|\/)(?:features|steps|step_definitions)\//,
  nitro: NITRO,
  '@analogjs/platform': /\.(?:page|server)\.ts$|^src\/server\//,
  '@redwoodjs/core':
    /^src\/(?:pages|layouts|functions|graphql|services|directives)\/|^src\/(?:Routes|entry\.\w+)\.|Cell\.\w+$/,
  '@medusajs/framework': /^src\/(?:api|admin|jobs|links|modules|subscribers|workflows)\//,
  '@sapphire/framework': /(?:^|\/)(?:commands|listeners|preconditions|arguments|interaction-handlers)\//,
  '@oclif/core': /(?:^|\/)(?:commands|hooks)\//,
  '@quasar/app-vite': /^src\/(?:boot|router|stores)\/|^src-\w+\//,
  '@umijs/max': UMI,
  umi: UMI,
  egg: /^(?:app|config)\/|^agent\./,
  sails: /^(?:api|config)\//,
  honox: /^app\/(?:routes|islands)\/|^app\/client\./,
  waku: /^src\/(?:pages|middleware)\//,
  plasmo: /^(?:src\/)?(?:background|contents?|popup|options|newtab|sidepanel|devtools|tabs|sandbox(?:es)?)[./]/,
  '@raycast/api': /^src\/(?:tools\/)?[^/]+$/,
  vitepress: /\.(?:data|paths)\.\w+$/,
  '@11ty/eleventy': /(?:^|\/)_(?:data|includes)\/|\.11ty(?:data)?\.\w+$/,
  'unplugin-auto-import': /^src\/(?:composables|stores?|utils|hooks)\//,
  '@generouted/react-router': /^src\/pages\//,
};

/** The same for libraries and tools, which load a few files by name and leave the rest of a package alone. */
const LIBRARIES: Record<string, RegExp> = {
  'next-intl': /^(?:src\/)?i18n(?:\/request)?\.\w+$/,
  'next-translate': /^i18n\.\w+$/,
  nextra: /(?:^|\/)_meta(?:\.global)?\.\w+$/,
  '@nuxtjs/i18n': /^(?:i18n|locales|lang)\//,
  '@sentry/nextjs': /(?:^|\/)sentry\.\w+\.config\.\w+$/,
  '@trigger.dev/sdk': /(?:^|\/)trigger\//,
  'react-email': /(?:^|\/)emails\//,
  '@remotion/cli': /(?:^|\/)remotion\/index\.\w+$/,
  payload: /(?:^|\/)payload\.config\.\w+$/,
  sanity: /(?:^|\/)sanity\.(?:cli|config)\.\w+$/,
  tinacms: /^tina\//,
  '@mikro-orm/core': /(?:^|\/)mikro-orm\.config\.\w+$/,
  typeorm: /(?:^|\/)(?:ormconfig|data-?source)\.\w+$/,
  'sequelize-cli': /(?:^|\/)(?:models|config)\//,
  '@aws-amplify/backend': /^amplify\//,
  'react-cosmos': /(?:^|\/)(?:cosmos\.decorator\.|__fixtures__\/)/,
  '@playwright/experimental-ct-react': /^playwright\/index\./,
  '@nx/devkit': /(?:^|\/)(?:generators|executors)\//,
  'vite-plugin-pwa': /(?:^|\/)(?:sw|service-worker)\.\w+$/,
};

/** A package's default entry, served files, and tools' settings. */
const ANY_PACKAGE =
  /^(?:(?:src|lib|source)\/)?(?:index|main|server|app|App|worker|sw|service-worker|mod)\.\w+$|(?:^|\/)(?:public|static)\/|(?:^|\/)[\w-]*(?:rc|\.conf|\.config)\.[cm]?js$|^(?!src\/).*\.config\.\w+$/;

/** Functions that a host deploys by their place. */
const DEPLOYED = /^(?:api|functions|netlify|supabase\/functions)\//;

const HAS_NO_PLUG_INS = /^(?:electron|react-scripts|react-native|@tanstack\/react-router)$/;
const CONVENTIONS = Object.entries({ ...FRAMEWORKS, ...LIBRARIES });

/** The framework of a file's package. It and its plug-ins may load more files than those known here. */
export function frameworkOf({ resolver: { manifests } }: Project, file: string): string | undefined {
  const dependencies = manifests.nearest(folderOf(file))?.dependencies;
  return Object.keys(FRAMEWORKS).find((name) => !HAS_NO_PLUG_INS.test(name) && dependencies?.has(name));
}

function pathInPackage({ resolver: { manifests } }: Project, file: string): string {
  return relativePath(manifests.nearest(folderOf(file))?.folder ?? '', file);
}

function loadersOf(project: Project, file: string): string[] {
  const path = pathInPackage(project, file);
  return CONVENTIONS.flatMap(([name, files]) =>
    files.test(path) && project.resolver.manifests.declaring(folderOf(file), name) ? [name] : [],
  );
}

export function isLoadedByConvention(project: Project, file: string): boolean {
  const path = pathInPackage(project, file);
  return ANY_PACKAGE.test(path) || DEPLOYED.test(path) || loadersOf(project, file).length > 0;
}

/** Whether a new file at a path would start to do something. One that is only offered by its name does not. */
export function isRunByConvention(project: Project, file: string): boolean {
  const loaders = loadersOf(project, file);
  return (
    isLoadedByConvention(project, file) && !(loaders.length > 0 && loaders.every((each) => ONLY_OFFERS.test(each)))
  );
}

const ONLY_OFFERS = /^unplugin-(?:vue-components|auto-import)$/;
/** Those that offer or register whatever a file exports. */
const READS_EVERY_EXPORT =
  /^(?:nuxt|nitro(?:pack)?|unplugin-auto-import|convex|n8n-workflow|@(?:redwoodjs|sapphire|trigger\.dev|11ty)\/.*)$/;
/** What routers and hosts ask a module for. */
const READ_BY_NAME =
  /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|ALL|on(?:Request|Get|Post)\w*|(?:generate|getStatic|getServerSide|unstable_)\w+|config|runtime|dynamic(?:Params)?|revalidate|fetchCache|preferredRegion|maxDuration|metadata|viewport|alt|size|contentType|middleware|proxy|register|(?:client)?(?:[lL]oader|[aA]ction)|meta|links|head(?:ers)?|handler?|handle(?:Error|Fetch)|shouldRevalidate|ErrorBoundary|HydrateFallback|Layout|Route|load|actions|entries|match|prerender|ssr|csr|trailingSlash|query)$/;

/** Whether a framework may take an export from a file, though nothing imports it. */
export function isReadByConvention(project: Project, file: string, name: string): boolean {
  return READ_BY_NAME.test(name)
    ? loadersOf(project, file).length > 0 || DEPLOYED.test(pathInPackage(project, file))
    : loadersOf(project, file).some((loader) => READS_EVERY_EXPORT.test(loader));
}
