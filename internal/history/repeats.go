package history

import (
	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// MarkRepeatedKeys sets KeyRepeats in the report of set. It looks only for the keys
// that have findings, which is far cheaper than an index of all.
func MarkRepeatedKeys(report *check.Report, set *record.Set) {
	const unseen, counted = -1, -2
	first := map[string]int{} // by key, the position of its first record
	eachFinding(report, func(f *check.Finding) { first[f.Key] = unseen })
	delete(first, "")
	if len(first) == 0 {
		return
	}
	type owner struct{ file, kind, key string }
	ownerOf := func(i int) owner { return owner{set.Place(i).File, set.Records()[i].Get("type").Str(), set.Key(i)} }
	owners := map[owner]int{} // only of the keys that several records have
	for i := range set.Records() {
		key := set.Key(i)
		switch at, wanted := first[key]; {
		case !wanted:
		case at == unseen:
			first[key] = i
		case at == counted:
			owners[ownerOf(i)]++
		default:
			first[key] = counted
			owners[ownerOf(at)]++
			owners[ownerOf(i)]++
		}
	}
	if len(owners) > 0 {
		eachFinding(report, func(f *check.Finding) { f.KeyRepeats = owners[owner{f.Location.File, f.ElementType, f.Key}] > 1 })
	}
}

func eachFinding(report *check.Report, visit func(*check.Finding)) {
	for i := range report.Results {
		for j := range report.Results[i].Findings {
			visit(&report.Results[i].Findings[j])
		}
	}
}
