package textenc

import (
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct {
		data, name string
		want       Text
	}{
		{"", "", Text{"", "utf-8", false, false}},
		{"aé\r\n", "", Text{"aé\r\n", "utf-8", false, false}},
		{"\xEF\xBB\xBFaé", "windows-1250", Text{"aé", "utf-8", true, false}},
		{"\xFF\xFEa\x00\xE9\x00", "", Text{"aé", "utf-16le", true, false}},
		{"\xFE\xFF\x00a\xD8\x3D\xDE\x00", "", Text{"a😀", "utf-16be", true, false}},
		{"\xFF\xFE\x00\x00a\x00\x00\x00", "", Text{"a", "utf-32le", true, false}},
		{"a\x00\xE9\x00", "", Text{"aé", "utf-16le", false, false}},
		{"\x00a\x00\xE9", "", Text{"aé", "utf-16be", false, false}},
		{"\x80 \xE9", "", Text{"€ é", "windows-1252", false, true}},
		{"é\n\xE9", "", Text{"é\né", "windows-1252", false, true}},
		{"é\xE9é", "", Text{"ééé", "windows-1252", false, true}},
		{"\xC9\x94 \xE9", "", Text{"É” é", "windows-1252", false, true}},
		{"Café \x96 9 m\xB2", "", Text{"Café – 9 m²", "windows-1252", false, true}},
		{"Łódź\nč \x96", "", Text{"Łódź\nč –", "windows-1252", false, true}},
		{"\xE8", "CP1250", Text{"č", "windows-1250", false, false}},
	} {
		if got, err := Decode([]byte(c.data), c.name); err != nil || got != c.want {
			t.Errorf("%q: got %+v, %v", c.data, got, err)
		}
	}
}

func TestDecodeErrors(t *testing.T) {
	for _, c := range []struct{ data, name, want string }{
		{"a", "klingon", `unknown encoding "klingon"`},
		{"a\r\n\xE9", "utf-8", "line 2 is not UTF-8"},
		{"\xEF\xBB\xBF\xE9", "", "line 1 is not UTF-8, though the file is marked"},
		{"\xFF\xFEa\x00b", "", "cut short"},
	} {
		if _, err := Decode([]byte(c.data), c.name); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.data, err, c.want)
		}
	}
}

func TestValidAcrossShares(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for _, piece := range []string{"😀", "é", "\xF0\x9F\x98", "😀\x80", "\x80\x80\x80\x80\x80\x80"} {
		for shift := -5; shift <= 1; shift++ {
			for _, at := range []int{share, 3*share - 2} {
				data := bytes.Repeat([]byte("a"), 3*share)
				copy(data[at+shift:], piece)
				if got := valid(data); got != utf8.Valid(data) {
					t.Errorf("%q at %d: got %t", piece, at+shift, got)
				}
			}
		}
	}
}

func TestLines(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "a": "1a", "a\n": "1a", "a\r": "1a", "a\r\nb\rc\n\nd": "1a2b3c45d", "a\r\r\nb": "1a23b",
	} {
		got := ""
		for number, line := range Lines(text) {
			got += fmt.Sprint(number, line)
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xFF\xFEa\x00"))
	f.Add([]byte("é\n\xE9"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := Decode(data, ""); err == nil && !utf8.ValidString(text.Content) {
			t.Errorf("got %q", text.Content)
		}
	})
}
