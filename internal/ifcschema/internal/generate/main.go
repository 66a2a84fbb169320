// Command generate writes the tables of package ifcschema.
package main

import (
	"log"
	"os"
	"path/filepath"

	"github.com/plumbline-bim/plumbline/internal/ifcschema/internal/express"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: generate EXPRESS-FOLDER TABLE-FOLDER")
	}
	tables, err := express.Tables(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	for name, table := range tables {
		if err := os.WriteFile(filepath.Join(os.Args[2], name), []byte(table), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
