/** Names that mean the same kind of code, from the kind that usually lies lowest. */
const ROLES = [
  'types type typings @types interfaces interface contracts enums enum',
  'constants constant consts assets styles theme themes icons locales i18n',
  'errors error exceptions',
  'config configs configuration env settings',
  'utils util utilities helpers helper lib libs common shared base decorators',
  'models model entities entity domain schemas schema core',
  'dto dtos validations validators validation',
  'db database repo repos repository repositories dal persistence infrastructure infra prisma',
  'api apis clients adapters',
  'services service usecases use-cases application',
  'store stores state redux contexts context providers',
  'middleware middlewares guards guard strategies strategy interceptors hooks composables',
  'components component ui directives controllers controller handlers resolvers resolver',
  'features modules domains widgets layouts layout containers',
  'pages views screens routes route router routers runtime',
  'app apps module cli commands bin',
  'entry',
];

/** Where convention puts a name, from 0 (lowest) to 1. It only decides what the imports leave open. */
export function conventionalRank(name: string): number | undefined {
  const at = ROLES.findIndex((names) => ` ${names} `.includes(` ${name.toLowerCase()} `));
  return at < 0 ? undefined : at / (ROLES.length - 1);
}
