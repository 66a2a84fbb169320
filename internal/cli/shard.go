package cli

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/element"
)

// takeShard returns the files that this job checks, and the Shard of its report
// if the run is split.
func (c *checker) takeShard(cmd *cobra.Command, book *rulebook, files []string) ([]string, *check.Shard, error) {
	switch {
	case c.part.Count == 0:
		return files, nil, nil
	case c.federate:
		return nil, nil, usageError(cmd, "--federate needs all the files in one job, so it cannot go with --shard")
	case c.writeBaseline != "":
		return nil, nil, usageError(cmd, "a shard sees only some findings; give --write-baseline to merge instead")
	}
	settings, err := c.settingsDigest(book)
	own, part := c.part.Take(files, settings)
	return own, part, err
}

// settingsDigest stands for all that decides what a check finds, apart from the
// models. It holds no path, since jobs may run in different folders.
func (c *checker) settingsDigest(book *rulebook) (string, error) {
	parts := []string{currentVersion(), fmt.Sprint(c.ruleIDs, c.tags, c.maxFindings), c.inputFormat, c.encoding, c.decimal}
	for _, set := range book.loaded {
		parts = append(parts, set.Document().String())
	}
	for _, p := range book.overrides.Params {
		parts = append(parts, p.Name, p.Value.String())
	}
	for _, t := range book.overrides.Tables {
		parts = append(parts, t.Name, t.Rows.String())
	}
	for _, file := range append(c.historyFiles(), c.mappingFile) {
		if file == "" {
			continue
		}
		data, err := os.ReadFile(file)
		if err != nil {
			return "", err
		}
		parts = append(parts, strings.ReplaceAll(string(data), "\r\n", "\n"))
	}
	return element.Digest(parts...), nil
}

// unusedSettings is rulebook.unused. A shard may lack the files whose built-in
// rules a setting is for, so there it counts if any format's rules take it.
func (c *checker) unusedSettings(ctx context.Context, book *rulebook) error {
	if c.part.Count > 0 && book.unused() != nil {
		for _, format := range dataset.Formats() {
			_, _ = book.rulesFor(ctx, format.Name) // a format without rules takes no setting
		}
	}
	return book.unused()
}
