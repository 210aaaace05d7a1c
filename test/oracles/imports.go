// Prints what go/parser finds in the files named on standard input, in the format of compare.ts.
package main

import (
	"bufio"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

var moduleLine = regexp.MustCompile(`(?m)^module\s+"?([^\s"]+)`)

// The import path of a folder, by the nearest go.mod.
func importPath(folder string) string {
	for root := folder; ; root = path.Dir(root) {
		if text, err := os.ReadFile(path.Join(root, "go.mod")); err == nil {
			below, _ := filepath.Rel(root, folder)
			if found := moduleLine.FindSubmatch(text); found != nil {
				return path.Join(string(found[1]), below)
			}
			return ""
		}
		if root == "." {
			return ""
		}
	}
}

func main() {
	var files []string
	folders := map[string]string{}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		files = append(files, lines.Text())
		if !strings.HasSuffix(lines.Text(), "_test.go") {
			folders[importPath(path.Dir(lines.Text()))] = path.Dir(lines.Text())
		}
	}
	for _, file := range files {
		tree, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
		if err != nil {
			fmt.Printf("%s\tunparsed\n", file)
			continue
		}
		for _, spec := range tree.Imports {
			name, _ := strconv.Unquote(spec.Path.Value)
			fmt.Printf("%s\tname\t%s\n", file, name)
			if folder, isOurs := folders[name]; isOurs {
				fmt.Printf("%s\tedge\t%s\n", file, folder)
			}
		}
	}
}
