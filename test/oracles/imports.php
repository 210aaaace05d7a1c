<?php
// Prints what nikic/php-parser finds in the files named on standard input, in the format of compare.ts.
// A name leads to the one file that declares it, whatever composer.json says.

use PhpParser\{Node, NodeTraverser, NodeVisitorAbstract, ParserFactory};
use PhpParser\Node\{Expr, Stmt};
use PhpParser\NodeVisitor\{NameResolver, ParentConnectingVisitor};

require 'PhpParser/autoload.php';
ini_set('memory_limit', '-1');

class Names extends NodeVisitorAbstract
{
    public array $declared = [];
    /** Each entry lists the names that PHP would try in turn. */
    public array $used = [];
    public array $paths = [];

    public function leaveNode(Node $node)
    {
        $parent = $node->getAttribute('parent');
        if (($node instanceof Stmt\ClassLike || $node instanceof Stmt\Function_) && $node->name) {
            $this->declared[] = ($node instanceof Stmt\Function_ ? 'function ' : 'class ') . $node->namespacedName;
        } elseif ($node instanceof Node\Const_ && $parent instanceof Stmt\Const_) {
            $this->declared[] = "const $node->namespacedName";
        } elseif ($node instanceof Stmt\UseUse) {
            $prefix = $parent instanceof Stmt\GroupUse ? "$parent->prefix\\" : '';
            $this->used[] = [[1 => 'class', 'function', 'const'][$node->type | $parent->type] . " $prefix$node->name"];
        } elseif ($node instanceof Expr\Include_) {
            $path = $node->expr;
            $isJoined = $path instanceof Expr\BinaryOp\Concat && $path->left instanceof Node\Scalar\MagicConst\Dir;
            $literal = $isJoined ? $path->right : $path;
            if ($literal instanceof Node\Scalar\String_) $this->paths[] = $literal->value;
        } elseif ($node instanceof Node\Name && !$node->isSpecialClassName()) {
            if ($parent instanceof Stmt\Namespace_ || $parent instanceof Stmt\UseUse || $parent instanceof Stmt\GroupUse) return;
            $kind = $parent instanceof Expr\FuncCall ? 'function' : ($parent instanceof Expr\ConstFetch ? 'const' : 'class');
            $inNamespace = $node->getAttribute('namespacedName');
            if ($kind === 'const' && $node->getAttribute('originalName', $node)->isUnqualified()) return;
            $this->used[] = $inNamespace ? ["$kind $inNamespace", "$kind $node"] : ["$kind $node"];
        }
    }
}

$parser = (new ParserFactory())->create(ParserFactory::PREFER_PHP7);
$byFile = $declarers = [];
foreach (file('php://stdin', FILE_IGNORE_NEW_LINES) as $file) {
    try {
        $tree = $parser->parse(file_get_contents($file));
        $names = new Names();
        foreach ([new NameResolver(null, ['preserveOriginalNames' => true]), new ParentConnectingVisitor(), $names] as $visitor) {
            $traverser = new NodeTraverser();
            $traverser->addVisitor($visitor);
            $tree = $traverser->traverse($tree);
        }
    } catch (PhpParser\Error) {
        echo "$file\tunparsed\n";
        continue;
    }
    $byFile[$file] = $names;
    foreach ($names->declared as $name) $declarers[strtolower($name)][$file] = $file;
}

foreach ($byFile as $file => $names) {
    foreach (array_unique($names->used, SORT_REGULAR) as $candidates) {
        $candidates = array_map('strtolower', $candidates);
        if (!isset($declarers[$candidates[0]][$file])) echo "$file\tname\t$candidates[0]\n";
        $targets = $declarers[$candidates[0]] ?? $declarers[end($candidates)] ?? [];
        if (count($targets) === 1 && !isset($targets[$file])) echo "$file\tedge\t", key($targets), "\n";
    }
    foreach ($names->paths as $path) {
        $target = realpath(dirname($file) . "/$path");
        if ($target && is_file($target)) echo "$file\tedge\t", substr($target, strlen(getcwd()) + 1), "\n";
    }
}
