// Command release builds the archives of a release, with their checksums. Run it
// from the root of the repository:
//
//	go run ./scripts/release [-o dist] [-targets linux/amd64,...] VERSION
package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/atomicfile"
)

const allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

func main() {
	log.SetFlags(0)
	dir := flag.String("o", "dist", "the folder for the archives")
	targets := flag.String("targets", allTargets, "the systems to build for")
	if flag.Parse(); flag.NArg() != 1 {
		log.Fatal("usage: go run ./scripts/release [-o DIR] [-targets OS/ARCH,...] VERSION")
	}
	if err := release(context.Background(), *dir, strings.TrimPrefix(flag.Arg(0), "v"), strings.Split(*targets, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(ctx context.Context, dir, version string, targets []string) error {
	shared, err := manual()
	if err != nil {
		return err
	}
	var checksums bytes.Buffer
	for _, target := range targets {
		system, processor, _ := strings.Cut(target, "/")
		env := append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
		binary, errBuild := build(ctx, env, version)
		notices, errNotices := licences(ctx, env)
		if err := errors.Join(errBuild, errNotices); err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		folder := fmt.Sprintf("plumbline_%s_%s_%s", version, system, processor)
		command, name, pack := "plumbline", folder+".tar.gz", packTar
		if system == "windows" {
			command, name, pack = "plumbline.exe", folder+".zip", packZip
		}
		var archive bytes.Buffer
		err := pack(&archive, folder, append([]member{{command, 0o755, binary}, {"THIRD-PARTY-LICENSES", 0o644, notices}}, shared...))
		if err = errors.Join(err, atomicfile.WriteBytes(ctx, filepath.Join(dir, name), archive.Bytes())); err != nil {
			return err
		}
		fmt.Fprintf(&checksums, "%x  %s\n", sha256.Sum256(archive.Bytes()), name)
		log.Println(filepath.Join(dir, name))
	}
	return atomicfile.WriteBytes(ctx, filepath.Join(dir, "SHA256SUMS"), checksums.Bytes())
}

func goCommand(ctx context.Context, env []string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Env, cmd.Stderr = env, os.Stderr
	return cmd.Output()
}

func build(ctx context.Context, env []string, version string) (_ []byte, err error) {
	dir, err := os.MkdirTemp("", "plumbline-release")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	path := filepath.Join(dir, "plumbline")
	flags := "-s -w -X github.com/plumbline-bim/plumbline/internal/cli.version=" + version
	if _, err := goCommand(ctx, env, "build", "-trimpath", "-ldflags", flags, "-o", path, "./cmd/plumbline"); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// licences gathers the licence texts of the modules in the binary.
func licences(ctx context.Context, env []string) ([]byte, error) {
	list, err := goCommand(ctx, env, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", "./cmd/plumbline")
	if err != nil {
		return nil, err
	}
	var notices bytes.Buffer
	seen := map[string]bool{"": true}
	for line := range strings.Lines(string(list)) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		if seen[module] {
			continue
		}
		seen[module] = true
		paths, err := filepath.Glob(filepath.Join(dir, "LICEN[CS]E*"))
		if err != nil || paths == nil {
			return nil, fmt.Errorf("%s has no licence file", module)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&notices, "==== %s\n\n%s\n", module, text)
		}
	}
	return notices.Bytes(), nil
}
