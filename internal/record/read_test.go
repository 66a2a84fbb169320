package record

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestReadFile(t *testing.T) {
	folder := t.TempDir()
	path, want := filepath.Join(folder, "model"), make([]byte, 9<<20+1)
	_, _ = rand.NewChaCha8([32]byte{}).Read(want)
	if err := os.WriteFile(path, want, 0o600); err != nil {
		t.Fatal(err)
	}
	size := int64(len(want))
	if got, err := ReadFile(t.Context(), path, size); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
	_, err := ReadFile(t.Context(), path, size-1)
	expectError(t, err, "larger than the limit")
	_, err = ReadFile(t.Context(), folder, size)
	expectError(t, err, "it is a folder")
	if _, err = ReadFile(t.Context(), path+"x", size); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err = ReadFile(ctx, path, size); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestReadAll(t *testing.T) {
	if got, err := ReadAll(t.Context(), "f", strings.NewReader("abc"), 3); err != nil || string(got) != "abc" {
		t.Errorf("got %q, %v", got, err)
	}
	_, err := ReadAll(t.Context(), "f", strings.NewReader("abcd"), 3)
	expectError(t, err, "larger than the limit of 3 bytes")

	silent, writer := io.Pipe()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err = ReadAll(ctx, "f", silent, 3); !errors.Is(err, context.Canceled) || writer.Close() != nil {
		t.Errorf("got %v", err)
	}
}

func TestHead(t *testing.T) {
	long := strings.Repeat("é", 50_000)
	for data, want := range map[string]string{
		"\xEF\xBB\xBFaé":      "aé",
		"\xEF\xBB\xBF" + long: "éé",
		"a" + long:            "aé",
		"a\xE9":               "aé",
		"\xFF\xFE" + strings.Repeat("a\x00", 50_000): "aa",
	} {
		if src := (&Source{Data: []byte(data)}); !strings.HasPrefix(src.Head(), want) || src.GuessedEncoding() {
			t.Errorf("%.8q: got %.8q", data, src.Head())
		}
	}
}

func TestText(t *testing.T) {
	src := &Source{Name: "A.CSV", Data: []byte("\xE9")}
	if text, err := src.Text(); err != nil || text.Content != "é" || !src.GuessedEncoding() || src.Extension() != ".csv" {
		t.Errorf("got %+v, %v", text, err)
	}
	_, err := (&Source{Name: "f", Data: []byte("\xE9"), Options: Options{Encoding: "utf-8"}}).Text()
	expectError(t, err, "f: line 1 is not UTF-8")
}

func TestUnpackingCountsAgainstOneLimit(t *testing.T) {
	var data bytes.Buffer
	writer := zip.NewWriter(&data)
	member, err := writer.Create("a.txt")
	if err == nil {
		_, err = io.WriteString(member, "123456")
	}
	if err = errors.Join(err, writer.Close()); err != nil {
		t.Fatal(err)
	}
	src := &Source{Name: "f", Data: data.Bytes(), Options: Options{Limits: Limits{UnpackedSize: 10}}}
	archive, err := src.Zip()
	if err != nil || !src.IsZip() || src.Head() != "" {
		t.Fatalf("got %q, %v", src.Head(), err)
	}
	if got, err := src.Unpack(archive.File[0]); err != nil || got.Name != "f/a.txt" || string(got.Data) != "123456" {
		t.Errorf("got %+v, %v", got, err)
	}
	_, err = src.Unpack(archive.File[0])
	expectError(t, err, "past the limit of 10")
	_, err = (&Source{Data: src.Data[:40]}).Zip()
	expectError(t, err, "cut short")
}
