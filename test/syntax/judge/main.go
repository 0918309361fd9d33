// Reads a JSON list of Go files, and prints a list that says whether go/parser accepts each.
package main

import (
	"encoding/json"
	"go/parser"
	"go/token"
	"log"
	"os"
)

func main() {
	var files []string
	if err := json.NewDecoder(os.Stdin).Decode(&files); err != nil {
		log.Fatal(err)
	}
	accepted := make([]bool, len(files))
	for at, text := range files {
		_, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
		accepted[at] = err == nil
	}
	json.NewEncoder(os.Stdout).Encode(accepted)
}
