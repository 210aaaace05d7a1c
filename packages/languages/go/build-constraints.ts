import { nameOf } from '../../engine/index.js';

/** A tag is true, false, or undefined where some build could set it either way. */
type Truth = boolean | undefined;

/** Evaluates a `//go:build` expression with only some tags known. */
function evaluate(expression: string, truthOf: (tag: string) => Truth): Truth {
  const words = expression.match(/&&|\|\||[!()]|[\w.]+/g) ?? [];
  let at = 0;
  const joined = (operator: string, decisive: boolean, operand: () => Truth): Truth => {
    const values = [operand()];
    while (words[at] === operator && ++at) values.push(operand());
    return values.includes(decisive) ? decisive : values.includes(undefined) ? undefined : !decisive;
  };
  const either = (): Truth => joined('||', true, () => joined('&&', false, single));
  function single(): Truth {
    const word = words[at++];
    if (word !== '!' && word !== '(') return word === undefined ? undefined : truthOf(word);
    const value = word === '!' ? single() : either();
    if (word === '(') at++;
    return word === '!' && value !== undefined ? !value : value;
  }
  return either();
}

/** Whether a file's name lets it be part of the package that others import. */
export function isPackageFileName(path: string): boolean {
  return path.endsWith('.go') && !path.endsWith('_test.go') && !/^[_.]/.test(nameOf(path));
}

/** By convention no build sets the tag "ignore", and "tools" only pins the versions of programs. */
export function isNeverBuilt(constraint: string): boolean {
  return evaluate(constraint, (tag) => (tag === 'ignore' || tag === 'tools' ? false : undefined)) === false;
}
