import { describe, expect, test } from 'vitest';
import { GO, PHP, projectOf, PYTHON, targetsOf } from './support.js';

describe('Go', () => {
  const imports = (...paths: string[]) => `package p\n${paths.map((path) => `import _ "${path}"\n`).join('')}`;

  test('tells the module from the standard library and from what go.mod requires', () => {
    const file = imports(
      'example.com/shop/ui',
      'log',
      'github.com/lib/pq/oid',
      'example.com/shop/gone',
      'example.com/shopping',
    );
    expect(targetsOf({ ...GO, 'log/log.go': 'package log', 'a.go': file }, 'a.go')).toEqual([
      'ui/menu.go',
      'builtin log',
      'package github.com/lib/pq/oid',
      'missing example.com/shop/gone',
      'package example.com/shopping',
    ]);
  });

  test('follows go.work, replace and nested modules, but no copy that nothing links', () => {
    const files = {
      'go.work': 'use (\n\t./a\n\t"./b"\n)',
      'a/go.mod': 'module x.io/app\nrequire y.io/fork v1.0.0\nreplace y.io/c v1.0.0 => ../c',
      'a/tools/go.mod': 'module x.io/app/tools',
      'b/go.mod': 'module z.io/lib',
      'c/go.mod': 'module y.io/c',
      'fork/go.mod': 'module y.io/fork',
      ...Object.fromEntries(['a/tools', 'b', 'c', 'fork'].map((folder) => [`${folder}/x.go`, 'package x'])),
      'a/a.go': imports('z.io/lib', 'y.io/c', 'x.io/app/tools', 'y.io/fork'),
    };
    expect(targetsOf(files, 'a/a.go')).toEqual(['b/x.go', 'c/x.go', 'a/tools/x.go', 'package y.io/fork']);
  });

  test('leaves out vendor, and testdata that nothing imports', () => {
    const files = {
      'vendor/v/v.go': '',
      'testdata/a/a.go': 'package a',
      'testdata/b/b.go': '',
      'a_test.go': imports('example.com/shop/testdata/a'),
    };
    expect(projectOf({ 'go.mod': GO['go.mod'], ...files }).sources()).toEqual(['a_test.go', 'testdata/a/a.go']);
  });
});

describe('Python', () => {
  const USER = 'src/shop/repo/user.py';

  test.each([
    ['from shop.ui import page', ['src/shop/ui/page.py']],
    ['from ..ui import page, NAME', ['src/shop/ui/__init__.py', 'src/shop/ui/page.py']],
    ['import shop.ui.gone', ['missing shop.ui.gone']],
    ['try:\n  from ._fast import f\nexcept ImportError:\n  pass', ['external ._fast']],
    ['import json, redis.asyncio, order', ['builtin json', 'package redis.asyncio', 'package order']],
    ['from shop import _version', ['src/shop/__init__.py']],
    ['from shop._version import v', ['generated shop._version']],
  ])('%j', (code, expected) => {
    const decoys = {
      'src/shop/repo/json.py': '',
      'src/shop/repo/order.py': '',
      'redis/redis.conf': '',
      '.gitignore': '_version.py',
    };
    expect(targetsOf({ ...PYTHON, ...decoys, [USER]: code }, USER)).toEqual(expected);
  });

  test('a script finds its neighbour, and a module of a namespace package does not', () => {
    const files = {
      'tools/run.py': 'import util',
      'tools/util.py': '',
      'app/a.py': 'import util, app.b',
      'app/b.py': '',
      'app/util.py': '',
    };
    expect(targetsOf(files, 'tools/run.py')).toEqual(['tools/util.py']);
    expect(targetsOf(files, 'app/a.py')).toEqual(['package util', 'app/b.py']);
  });

  test('searches declared roots, and a namespace that several projects share', () => {
    const files = {
      'api/pyproject.toml': '[tool.setuptools.packages.find]\nwhere = ["lib"]',
      'api/lib/acme/api/a.py': 'from acme.api import b\nfrom acme import core, elsewhere',
      'api/lib/acme/api/b.pyi': '',
      'libs/core/setup.py': '',
      'libs/core/src/acme/core/__init__.py': '',
    };
    expect(targetsOf(files, 'api/lib/acme/api/a.py')).toEqual([
      'api/lib/acme/api/b.pyi',
      'libs/core/src/acme/core/__init__.py',
      'package acme.elsewhere',
    ]);
  });

  test('a package inside a namespace does not hide the library of its name', () => {
    const files = { 'acme/grpc/__init__.py': '', 'acme/grpc/a.py': 'import grpc, acme.b', 'acme/b.py': '' };
    expect(targetsOf(files, 'acme/grpc/a.py')).toEqual(['package grpc', 'acme/b.py']);
  });

  test('with no manifest, the folder above the outermost package is a root', () => {
    const files = {
      'api/api/__init__.py': '',
      'api/api/a.py': 'import api.b, lib',
      'api/api/b.py': '',
      'api/lib.py': '',
    };
    expect(targetsOf(files, 'api/api/a.py')).toEqual(['api/api/b.py', 'api/lib.py']);
  });

  test('leaves out a virtual environment', () => {
    const files = { 'env/pyvenv.cfg': '', 'env/bin/run.py': '', 'env/lib/python3/site-packages/a.py': '', 'a.py': '' };
    expect(projectOf(files).sources()).toEqual(['a.py']);
  });
});

describe('PHP', () => {
  const USER = 'app/Repo/User.php';
  const files = {
    ...PHP,
    'composer.json': {
      autoload: {
        'psr-4': { 'App\\': 'app/' },
        'psr-0': { Old_: 'old' },
        classmap: ['legacy'],
        files: ['helpers.php'],
      },
      repositories: [{ type: 'path', url: 'packages/*' }],
    },
    'old/Old/Thing.php': '',
    'legacy/any.php': '<?php class Legacy {}',
    'helpers.php': '<?php require __DIR__ . "/more.php";',
    'more.php': '<?php function help() {}',
    'packages/pay/composer.json': { autoload: { 'psr-4': { 'Pay\\': 'src' } } },
    'packages/pay/src/Card.php': '',
    'app/Ui/Both.php': '<?php namespace App\\Ui; class Both {} class Second {}',
  };

  test.each([
    ['use App\\Ui\\Page; new Page; new \\App\\Ui\\PAGE;', ['app/Ui/Page.php']],
    ['use App\\Ui; new Ui\\Second;', ['app/Ui/Both.php']],
    [
      'new \\Old_Thing; new \\Legacy; new \\Pay\\Card; help(); strlen("");',
      ['old/Old/Thing.php', 'legacy/any.php', 'packages/pay/src/Card.php', 'more.php'],
    ],
    [
      'new \\Acme\\Ui\\Page; new \\PDO; new Exception;',
      ['package Acme\\Ui\\Page', 'builtin PDO', 'missing App\\Repo\\Exception'],
    ],
    [
      'class_exists(Later::class); require __DIR__ . "/../../vendor/autoload.php";',
      ['external App\\Repo\\Later', 'external ../../vendor/autoload.php'],
    ],
  ])('%j', (code, expected) => {
    expect(targetsOf({ ...files, [USER]: `<?php namespace App\\Repo; ${code}` }, USER)).toEqual(expected);
  });

  test('with no composer.json, a name leads to the one file that declares it', () => {
    const plain = {
      'a.php': '<?php new One; new Two;',
      'b.php': '<?php class One {} class Two {}',
      'c.php': '<?php class Two {}',
    };
    expect(targetsOf(plain, 'a.php')).toEqual(['b.php', 'package Two']);
  });
});
