import type { Preset } from '../../packages/engine/index.js';

const PORTS = '**/*.port.*';
const ENDPOINTS = '**/*{controller,resolver,request.dto,response.dto}.*';

/** A folder of one of these names, at the root or anywhere in the sources. */
const places = (names: string): string[] => [`**/src/**/{${names}}/**`, `lib/**/{${names}}/**`, `{${names}}/**`];
const marks = (...names: string[]): string[] =>
  ['src/', 'lib/', '', 'src/*/', 'src/*/*/', 'src/Contexts/*/*/', 'src/contexts/*/*/'].flatMap((folder) =>
    names.map((name) => folder + name),
  );

export const preset: Preset = {
  id: 'clean',
  description: 'Clean or hexagonal architecture: domain → application → infrastructure → presentation → main.',
  recognisedBy: [
    marks('domain'),
    marks('application', 'use-cases', 'usecases'),
    [...marks('infrastructure', 'infra', 'adapters'), 'src/modules/*/database'],
  ],
  config: {
    layers: [
      {
        name: 'shared',
        description: 'Helpers and types that know no business rule.',
        files: [
          '**/src/{utils,types,config,configs}/**',
          '**/src/{shared,common,libs}/{utils,types}/**',
          '**/src/{shared,common,libs}/*',
        ],
        why: 'The domain uses these, so they may know nothing else.',
      },
      {
        name: 'domain',
        description: 'Entities, value objects, business rules and their ports.',
        files: [...places('domain,entities,ddd,ports'), PORTS],
        packages: {
          deny: [
            'express',
            'fastify',
            'koa',
            'react',
            'vue',
            'typeorm',
            '@prisma/client',
            'mongoose',
            'sequelize',
            'knex',
            'pg',
          ],
        },
        why: 'Business rules must hold whatever the database, the framework or the screen.',
        fix: 'Declare an interface in the domain, and implement it in an outer layer.',
      },
      {
        name: 'application',
        description: 'Use cases, commands and queries.',
        files: [...places('application,use-cases,use_cases,usecases,useCases,commands,queries'), `!${ENDPOINTS}`],
        why: 'Use cases reach the outside only through ports.',
        fix: 'Depend on a port, and let main pass in the adapter.',
      },
      {
        name: 'infrastructure',
        description: 'Adapters for databases, queues and other services.',
        files: [...places('infrastructure,infra,adapters,adapter,persistence,database,db'), `!${PORTS}`],
        why: 'An adapter does not know who calls the application, or how it is wired.',
      },
      {
        name: 'presentation',
        description: 'Controllers, routes and screens.',
        files: [...places('presentation,interfaces,interface,controllers,routes,api,ui,dtos'), ENDPOINTS],
        why: 'Controllers and screens do not know how the application is wired.',
      },
      {
        name: 'main',
        description: 'Entry points and wiring.',
        files: [
          '**/src/{main,bootstrap,di}/**',
          '**/{src,lib}/infrastructure/{webserver,server,di}/**',
          '**/src/{main,index,server,app}.{ts,tsx,js,jsx}',
          '**/*.module.{ts,js}',
        ],
      },
    ],
    rules: { 'no-unlayered': ['warn', { allow: ['**', '!**/src/**', '!lib/**'] }] },
  },
};
