import { describe, expect, test } from 'vitest';
import { languages } from '../../packages/languages/index.js';

function read(path: string, text: string) {
  const source = languages.source(path, text);
  const { sites } = source.fact(languages.of(path)!.imports);
  return { sites, names: sites.map(({ specifier }) => specifier), trouble: source.trouble?.message };
}

describe('Go', () => {
  test.each([
    ['import "a"; import b "b"\nimport . `c`', ['a', 'b', 'c']],
    ['import (\n\t_ "a" // "x"\n\t/* "y" */ b "b"; "c"\n)\nimport ()', ['a', 'b', 'c']],
    ['/*\n#include <a.h>\nfunc x\n*/\nimport "C"', ['C']],
    ['var s = `\nimport "a"\n`', []],
    ['var r = \'"\'\nimport "late"', ['late']],
  ])('%j', (code, names) => {
    expect(read('a.go', `package a\n${code}\n`)).toMatchObject({ names, trouble: undefined });
  });
});

describe('Python', () => {
  test.each([
    ['import a.b as c, d; from . import e\nfrom ...f . g import (h,\n  i as j,)', ['a.b', 'd', '.', '...f.g']],
    ['from \\\r\n  a import *\rimport b', ['a', 'b']],
    ['"""\nimport a\n\\""""\n# import b\nx = rb\'\\\'\'; import c', ['c']],
    ['x = f"{y["k"]:{w}} {{ {f\'{z!r}\'} \\N{DASH}"\nimport a', ['a']],
    ['x = f"""{\n  y # }\n} {z:\'>3}"""\nimport a', ['a']],
    ['x = fr"\\{y}" + t"{(lambda: 1)()}"\nimport a', ['a']],
    ['def f():\n  yield from g()\n  raise E from e', []],
    [
      'from importlib import import_module as load\nload("a.b"); load(name); load(".c", __package__)',
      ['importlib', 'a.b', '.c'],
    ],
    ['import importlib\nimportlib.import_module("..c", package="a.b"); other.import_module("x")', ['importlib', 'a.c']],
  ])('%j', (code, names) => {
    expect(read('a.py', `${code}\n`)).toMatchObject({ names, trouble: undefined });
  });

  test.each([
    ['if TYPE_CHECKING:\n  import a\nelse:\n  import b\nimport c', 'type eager eager'],
    ['if not t.TYPE_CHECKING: import a\nelse: import b', 'eager type'],
    ['if TYPE_CHECKING or x:\n  import a', 'eager'],
    ['class A:\n  import a\n  async def f(x: int = 1) -> int:\n# note\n\n    import b\n  import c', 'eager lazy eager'],
    ['if __name__ == "__main__":\n\timport a\ntry:\n\timport b\nexcept E:\n\timport c', 'lazy eager eager'],
  ])('when %j runs', (code, expected) => {
    const { sites } = read('a.py', code);
    expect(sites.map(({ typeOnly, lazy }) => (typeOnly ? 'type' : lazy ? 'lazy' : 'eager')).join(' ')).toBe(expected);
  });
});

describe('PHP', () => {
  test.each([
    ['use A\\{B, C as D, function e, const F,}; use function G\\h, G\\i;', 'A\\B A\\C A\\e A\\F G\\h G\\i'],
    ['use A\\B as C; new c\\D; namespace\\E::f(); \\G\\H;', 'A\\B A\\B\\D N\\E G\\H'],
    [
      '#[A(B::C, d: E), F] enum G: string implements H, I { case J = "j"; const K L = M; }',
      'N\\A N\\B N\\F N\\H N\\I N\\K',
    ],
    [
      'class A extends B { use C, D { C::f insteadof E; g as h; } private(set) ?F $f; static G|null $g = H; }',
      'N\\B N\\C N\\D N\\E N\\F N\\G',
    ],
    [
      'class A { public B $b { set(C $c) { d(); } } function list(#[E] private (F&G)|int &$x = H): static {} }',
      'N\\B N\\C N\\d N\\E N\\F N\\G',
    ],
    [
      'try {} catch (A|B) {} $x instanceof C; fn(D ...$d): E => F | $x; function () use ($x): ?G {};',
      'N\\A N\\B N\\C N\\D N\\E N\\G',
    ],
    ['new class(1) extends A {}; $x->b(class: C, new: D)?->use(); $y ? E : F; static fn() => G;', 'N\\A'],
    ['/** @var A */ // new B ?> new C <?= D::x() ?>', 'N\\D'],
    ['"new A {$x[B::c("}")]} \\{$y"; <<<T\n  T1 new C {$z->d(E::F)}\n  T; <<<\'U\'\n{$x[G::H]}\nU;', 'N\\B N\\E'],
    [
      'require dirname(__DIR__, 2) . "/a.php"; include_once(__DIR__ . \'/b.php\'); require $x . "/c.php";',
      'N\\dirname ../../a.php ./b.php',
    ],
    ['__halt_compiler(); new A((', ''],
  ])('%j', (code, names) => {
    const found = read('a.php', `<p>new Z</p><?php namespace N; ${code}`);
    expect([found.names.join(' '), found.trouble]).toEqual([names, undefined]);
  });

  test('each namespace of a file has its own uses', () => {
    expect(read('a.php', '<?php namespace A { use X\\C; } namespace { new C; }').names).toEqual(['X\\C', 'C']);
  });
});

test.each([
  ['a.go', 'package a\nimport (\n"b"\nfunc f() {}', '"(" is never closed'],
  ['a.go', 'import "b"', 'package clause'],
  ['a.py', 'def f(:\n  pass\nimport b', '"(" is never closed'],
  ['a.py', 'x = "open\nimport b', 'a string is never closed'],
  ['a.py', 'x = """open\nimport b', 'a string is never closed'],
  ['a.py', 'from a import\nimport b', 'an import is not complete'],
  ['a.php', '<?php class A { function f() { new b; }', '"{" is never closed'],
])('%s with a syntax error is reported, and its imports are still read: %j', (path, text, problem) => {
  expect(read(path, text)).toMatchObject({
    names: expect.arrayContaining(['b']),
    trouble: expect.stringContaining(problem),
  });
});
