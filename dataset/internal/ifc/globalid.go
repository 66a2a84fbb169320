package ifc

import (
	"hash/maphash"
	"sync"
	"sync/atomic"
)

// globalIDs finds the GlobalIds that occur twice. An IfcRelDefinesByProperties is
// folded away, being half of many files' records, unless its GlobalId is at fault:
// then it stays, so that a rule on GlobalIds sees every bad one.
type globalIDs struct {
	hashes   []atomic.Uint64 // open addressing; 0 is free
	mutex    sync.Mutex
	repeated map[string]bool
}

func newGlobalIDs(count int) *globalIDs {
	return &globalIDs{hashes: make([]atomic.Uint64, count+count/3+1), repeated: map[string]bool{}}
}

func (m *model) rootedCount() (count int) {
	for name, tally := range m.index.Tallies {
		if m.classes.named(name).rooted {
			count += tally.Count
		}
	}
	return count
}

// add is safe for concurrent use.
func (g *globalIDs) add(id string) {
	hash := maphash.String(seed, id) | 1
	for n := hash >> 1 % uint64(len(g.hashes)); !g.hashes[n].CompareAndSwap(0, hash); n = (n + 1) % uint64(len(g.hashes)) {
		if g.hashes[n].Load() == hash {
			g.mutex.Lock()
			defer g.mutex.Unlock()
			g.repeated[id] = true
			return
		}
	}
}

func (w *worker) keepIfRepeated(i int) {
	if w.class(i).role != roleDefinition || w.records[i].Exists() {
		return
	}
	w.parser.Release()
	if in := w.parse(i); w.globalIDs.repeated[in.Args.At(0).Text] {
		w.records[i] = w.record(&in)
	}
}

// wellFormed reports whether id is 128 bits in the 22 digits of IFC's base 64.
func wellFormed(id string) bool {
	for _, c := range []byte(id) {
		if (c|0x20)-'a' >= 26 && c-'0' > 9 && c != '_' && c != '$' {
			return false
		}
	}
	return len(id) == 22 && id[0]-'0' <= 3
}
