package inputs_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/inputs"
)

func TestExpand(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	for _, name := range []string{"m/a.ifc", "m/B.IFC", "m/notes.md", "m/sub/c.ifc", "m/sub0/d.ifc", "m/.git/x.ifc", "m/~$lock.ifc", "odd[1].ifc", "docs/readme.md"} {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{"m"}, "m/B.IFC m/a.ifc m/sub/c.ifc m/sub0/d.ifc"},
		{[]string{"m/*.ifc"}, "m/B.IFC m/a.ifc"},
		{[]string{"m/**/*.ifc"}, "m/B.IFC m/a.ifc m/sub/c.ifc m/sub0/d.ifc"},
		{[]string{"m/s*"}, "m/sub/c.ifc m/sub0/d.ifc"},
		{[]string{"m/notes.md", "-", "absent.ifc"}, "m/notes.md - absent.ifc"},
		{[]string{"odd[1].ifc"}, "odd[1].ifc"},
		{[]string{"m/a.ifc", "./m/a.ifc", filepath.Join(dir, "m", "a.ifc"), "m/*.ifc"}, "m/a.ifc m/B.IFC"},
		{[]string{"m", "docs"}, "the folder docs holds no file ending in .ifc"},
		{[]string{"m/*.ags"}, "no file matches m/*.ags"},
		{[]string{"m/[a"}, "cannot expand m/[a: syntax error in pattern"},
	} {
		files, err := inputs.Expand(c.args, []string{".ifc"})
		got := filepath.ToSlash(strings.Join(files, " "))
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%q gives %q, want %q", c.args, got, c.want)
		}
	}
}
