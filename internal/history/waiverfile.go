package history

import (
	"context"
	"path/filepath"
	"strings"
	"time"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/fingerprint"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// ReadWaivers reads a file of waivers. Those whose last day is before that of now,
// in UTC, are expired.
func ReadWaivers(ctx context.Context, path string, options record.Options, now time.Time) (*Waivers, error) {
	data, err := record.ReadFile(ctx, path, options.Limits.OrDefault().FileSize)
	if err != nil {
		return nil, err
	}
	file, err := yamlform.Parse(path, data, options)
	if err != nil {
		return nil, err
	}
	const what = "a file of waivers"
	fields := file.Root.Fields(what, "version", "waivers", "$schema")
	file.Root.Version(what)
	file.Root.Require(what, "waivers")
	waivers := &Waivers{dir: filepath.Dir(path)}
	for _, n := range fields["waivers"].List() {
		waivers.list = append(waivers.list, decodeWaiver(n, now.UTC().Format(time.DateOnly))...)
	}
	return waivers, file.Errors.Err()
}

// decodeWaiver returns a waiver for each element that n names.
func decodeWaiver(n yamlform.Node, today string) (list []waiver) {
	fields := n.Fields("a waiver", "rule", "source", "element", "field", "fault", "count", "reason", "expires")
	n.Require("a waiver", "rule", "source", "reason")
	v := waiver{
		Waiver: check.Waiver{
			File: fingerprint.Path(n.File.Name), Line: n.Line(), Rule: filled(fields["rule"]), Source: fingerprint.Path(filled(fields["source"])),
			Reason: filled(fields["reason"]), Expires: filled(fields["expires"]),
		},
		field: filled(fields["field"]), fault: decodeFault(fields["fault"]), count: int(fields["count"].Number()),
	}
	if v.Rule == check.SourceRule {
		fields["rule"].Errorf("a file that cannot be read whole cannot be waived")
	}
	if count := fields["count"]; count.Exists() && (v.count < 1 || float64(v.count) != count.Number()) {
		count.Errorf("count must be a whole number, 1 or more")
	}
	if _, err := time.Parse(time.DateOnly, v.Expires); v.Expires != "" && err != nil {
		fields["expires"].Errorf("expires must be a date such as 2030-12-31, not %q", v.Expires)
	}
	v.Expired = v.Expires != "" && v.Expires < today
	if !fields["element"].Exists() {
		return []waiver{v}
	}
	for _, element := range fields["element"].List() {
		v.Element = filled(element)
		list = append(list, v)
	}
	if list == nil {
		fields["element"].Errorf("element names no element")
	}
	return list
}

func decodeFault(n yamlform.Node) string {
	if n.Exists() && n.Value().String() == "null" { // the word needs no quotes
		return "null"
	}
	return n.OneOf("missing", "null", "empty", "type", "invalid", "unknown")
}

// filled returns a text that is not blank if it is there at all.
func filled(n yamlform.Node) string {
	text := strings.TrimSpace(n.Text())
	if n.Exists() && text == "" {
		n.Errorf("this cannot be blank")
	}
	return text
}
