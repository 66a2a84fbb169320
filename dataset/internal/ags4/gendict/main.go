// Gendict writes the dictionary tables of the AGS4 reader.
//
//	gendict DICTIONARIES TABLES
//
// DICTIONARIES is a folder of files named like Standard_dictionary_v4_1_1.ags.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/ags4"
	"github.com/plumbline-bim/plumbline/internal/record"
)

func main() {
	if err := run(context.Background(), os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, args []string) error {
	const prefix = "Standard_dictionary_v"
	if len(args) != 2 {
		return errors.New("usage: gendict DICTIONARIES TABLES")
	}
	paths, err := filepath.Glob(filepath.Join(args[0], prefix+"*.ags"))
	if err != nil || len(paths) == 0 {
		return errors.Join(fmt.Errorf("no dictionary in %s", args[0]), err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		table, err := ags4.DictionaryTable(ctx, &record.Source{Name: path, Data: data})
		if err != nil {
			return err
		}
		name := strings.NewReplacer(prefix, "", "_", ".", ".ags", ".txt").Replace(filepath.Base(path))
		if err := os.WriteFile(filepath.Join(args[1], name), []byte(table), 0o644); err != nil {
			return err
		}
	}
	return nil
}
