import { folderOf, relativePath, type Project } from '../../engine/index.js';

const NEXT =
  /^(?:src\/)?(?:pages\/|app\/(?:.*\/)?(?:page|layout|loading|error|global-error|not-found|global-not-found|forbidden|unauthorized|template|default|route|sitemap|robots|manifest|(?:apple-)?icon\d*|(?:opengraph|twitter)-image\d*)\.\w+$|(?:middleware|proxy|instrumentation(?:-client)?|mdx-components)\.\w+$)/;
const REMIX = /^(?:app|src)\/(?:routes\/|(?:root|routes|entry\.(?:client|server))\.\w+$)/;
const FILE_ROUTES = /^(?:src|app)\/(?:routes\/|(?:entry[.-]\w+|root|router|client|start|middleware)\.\w+$)/;

/** The files that a framework loads by their place in a package that depends on it. */
const FRAMEWORKS: Record<string, RegExp> = {
  next: NEXT,
  nuxt: /^(?:(?:app|src)\/)?(?:(?:pages|layouts|components|composables|utils|middleware|plugins|server|stores|modules|shared)\/|(?:app|error)\.vue$)/,
  nitropack: /^(?:server\/)?(?:routes|api|middleware|plugins|utils|tasks)\//,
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
};

/** A package's default entry, served files, and functions that a host deploys by their place. */
const ANY_PACKAGE =
  /^(?:(?:src|lib|source)\/)?(?:index|main|server|app|App|worker|sw|service-worker|mod)\.\w+$|(?:^|\/)(?:public|static)\/|^(?:api|functions|netlify|supabase\/functions)\/|(?:^|\/)[\w-]*(?:rc|\.conf|\.config)\.[cm]?js$|^(?!src\/).*\.config\.\w+$/;

export function isLoadedByConvention({ resolver: { manifests } }: Project, file: string): boolean {
  const folder = folderOf(file);
  const path = relativePath(manifests.nearest(folder)?.folder ?? '', file);
  return (
    ANY_PACKAGE.test(path) ||
    Object.entries(FRAMEWORKS).some(([name, files]) => files.test(path) && manifests.declaring(folder, name))
  );
}
