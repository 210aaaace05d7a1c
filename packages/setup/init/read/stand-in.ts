/** What a config took from a package, and the arguments of every call on the way. */
export interface Use {
  /** Such as "typescript-eslint.config". */
  name: string;
  args: unknown[];
}

const uses = new WeakMap<object, Use>();

/** Takes the place of a package: it has every member, and can be called, spread and awaited. */
export function standIn(name: string, known: Record<PropertyKey, unknown> = {}, args: unknown[] = []): unknown {
  const called = (more: unknown[]): object => standIn(name, {}, [...args, ...more]) as object;
  const proxy: object = new Proxy(function () {}, {
    get: (_, key) => {
      if (Object.hasOwn(known, key)) return known[key];
      if (key === Symbol.iterator) return () => [proxy].values();
      if (key === Symbol.toPrimitive) return () => `(${name})`;
      if (typeof key === 'symbol' || key === 'then') return undefined;
      return key === '__esModule' || (key === 'default' ? proxy : standIn(`${name}.${key}`, {}, args));
    },
    apply: (_, __, more: unknown[]) => called(more),
    construct: () => called([]),
  });
  uses.set(proxy, { name, args });
  return proxy;
}

/** Undefined for a value that the config made itself. */
export function useOf(value: unknown): Use | undefined {
  return typeof value === 'function' ? uses.get(value) : undefined;
}

/** The first stand-in inside a value. What holds one is not fully known. */
export function unknownPartOf(value: unknown, depth = 0): string | undefined {
  if (typeof value !== 'object' || value === null || depth > 8) return useOf(value)?.name;
  return Object.values(value)
    .map((inner) => unknownPartOf(inner, depth + 1))
    .find(Boolean);
}
