/** A kind of code, and the names of the folders that hold it. A name that ends in "-" is a prefix. */
export interface Role {
  name: string;
  folders: string[];
  /** Convention lets a role import those of a lower level. Only imports can order two of one level. */
  level: number;
  /** A lower role that it may not import either. */
  skips?: string;
}

/** The folder names of a known layout. */
export interface Vocabulary {
  name: string;
  roles: Role[];
  /** The roles without which the names mean nothing, and how many must be there in all. */
  needs: string[];
  fewest: number;
  /** Whether to choose these names is to choose their order. Otherwise imports must show the order of each pair. */
  impliesOrder: boolean;
  /** Whether a file with a role's name counts like a folder. */
  takesFiles?: boolean;
  /** Whether each module may have the whole layout inside it. */
  nests?: boolean;
}

function role(level: number, name: string, others = ''): Role {
  return { name, level, folders: `${name} ${others}`.trim().split(' ') };
}

/** The most telling first. */
export const VOCABULARIES: Vocabulary[] = [
  {
    name: 'the six-layer layout',
    roles: [
      role(0, 'types'),
      role(1, 'utils'),
      role(2, 'config'),
      role(3, 'providers'),
      role(4, 'repo'),
      role(5, 'service'),
      role(6, 'runtime'),
      { ...role(7, 'ui'), skips: 'repo' },
    ],
    needs: ['types', 'repo', 'service'],
    fewest: 4,
    impliesOrder: true,
    takesFiles: true,
    nests: true,
  },
  {
    name: 'Feature-Sliced Design',
    roles: [
      role(0, 'shared'),
      role(1, 'entities'),
      role(2, 'features'),
      role(3, 'widgets'),
      role(4, 'pages', 'views screens _pages'),
      role(5, 'processes'),
      role(6, 'app', '_app'),
    ],
    needs: ['shared', 'entities'],
    fewest: 4,
    impliesOrder: true,
  },
  {
    name: 'a hexagon',
    roles: [
      role(0, 'domain', 'entities entity core'),
      role(1, 'application', 'use-cases use_cases usecases usecase'),
      role(2, 'adapters', 'adapter interface-adapters interface_adapters'),
      role(2, 'infrastructure', 'infra frameworks persistence'),
      role(2, 'presentation', 'interfaces interface ui api delivery controller controllers entrypoints'),
    ],
    needs: ['domain', 'application|infrastructure|adapters'],
    fewest: 2,
    impliesOrder: true,
    nests: true,
  },
  {
    name: 'Angular and Nx projects',
    roles: [
      role(0, 'util', 'utils util- utils-'),
      role(1, 'data', 'data- domain'),
      role(2, 'ui', 'ui-'),
      role(3, 'feature', 'feature- feat-'),
    ],
    needs: ['feature'],
    fewest: 2,
    impliesOrder: true,
    nests: true,
  },
  {
    name: 'most web apps',
    roles: [
      role(0, 'shared', 'common components composables config configs constants helpers hooks lib libs types ui utils'),
      role(1, 'features', 'modules domains'),
      role(2, 'app', 'pages routes screens views shell'),
    ],
    needs: [],
    fewest: 2,
    impliesOrder: false,
  },
  {
    name: 'most servers',
    roles: [
      role(0, 'models', 'model entities entity'),
      role(1, 'repositories', 'repository repos repo dao'),
      role(2, 'services', 'service'),
      role(3, 'controllers', 'controller handlers handler'),
      role(4, 'routes', 'routers router'),
    ],
    needs: ['services|repositories|models', 'controllers|routes|repositories'],
    fewest: 2,
    impliesOrder: false,
    nests: true,
  },
];

export function roleNamed({ roles }: Vocabulary, written: string): Role | undefined {
  const name = written.toLowerCase();
  return roles.find(({ folders }) =>
    folders.some((each) => (each.endsWith('-') ? name.startsWith(each) : name === each)),
  );
}
