package check

import "github.com/plumbline-bim/plumbline/internal/record"

// markRepeatedKeys sets KeyRepeats. It looks only for the keys that have findings,
// which is far cheaper than an index of all.
func markRepeatedKeys(set *record.Set, results []Result) {
	hits := map[string]int32{}
	eachFinding(results, func(f *Finding) { hits[f.Key] = 0 })
	if delete(hits, ""); len(hits) == 0 {
		return
	}
	type owner struct{ file, kind, key string }
	ownerOf := func(i int) owner { return owner{set.Place(i).File, set.Records()[i].Get("type").Str(), set.Key(i)} }
	owners := map[owner]int{}
	for i := range set.Records() {
		// A hit is the position of the first record with the key, plus one; then -1.
		key := set.Key(i)
		switch first, wanted := hits[key]; {
		case !wanted:
		case first == 0:
			hits[key] = int32(i + 1)
		case first > 0:
			hits[key] = -1
			owners[ownerOf(int(first-1))]++
			fallthrough
		default:
			owners[ownerOf(i)]++
		}
	}
	if len(owners) > 0 {
		eachFinding(results, func(f *Finding) { f.KeyRepeats = owners[owner{f.Location.File, f.ElementType, f.Key}] > 1 })
	}
}

func eachFinding(results []Result, visit func(*Finding)) {
	for i := range results {
		for j := range results[i].Findings {
			visit(&results[i].Findings[j])
		}
	}
}
