package step

import (
	"iter"
	"maps"
	"math/bits"
	"slices"
)

const (
	pageWords = 64
	pageIDs   = 64 * pageWords
	nearPages = 1 << 18 // pages past this one are rare enough for a map
)

// idSet is a bitmap of instance numbers, in pages because numbers have gaps.
type idSet struct {
	near []*page
	far  map[int64]*page
}

type page struct {
	words [pageWords]uint64
	below *[pageWords]int32 // members before each word; set by number
}

func (s *idSet) page(n int64) *page {
	if n < int64(len(s.near)) {
		return s.near[n]
	}
	return s.far[n]
}

func (s *idSet) newPage(n int64) *page {
	p := new(page)
	if n >= nearPages {
		if s.far == nil {
			s.far = map[int64]*page{}
		}
		s.far[n] = p
		return p
	}
	if short := int(n) + 1 - len(s.near); short > 0 {
		s.near = append(s.near, make([]*page, short)...)
	}
	s.near[n] = p
	return p
}

func locate(id int64) (pageNumber int64, word uint64, bit uint64) {
	u := uint64(id)
	return int64(u / pageIDs), u / 64 % pageWords, 1 << (u % 64)
}

// add reports whether id is new to the set.
func (s *idSet) add(id int64) bool {
	n, word, bit := locate(id)
	p := s.page(n)
	if p == nil {
		p = s.newPage(n)
	}
	old := p.words[word]
	p.words[word] = old | bit
	return old&bit == 0
}

func (s *idSet) has(id int64) bool {
	n, word, bit := locate(id)
	p := s.page(n)
	return p != nil && p.words[word]&bit != 0
}

// pages yields the pages in rising order.
func (s *idSet) pages() iter.Seq2[int64, *page] {
	return func(yield func(int64, *page) bool) {
		for n, p := range s.near {
			if p != nil && !yield(int64(n), p) {
				return
			}
		}
		for _, n := range slices.Sorted(maps.Keys(s.far)) {
			if !yield(n, s.far[n]) {
				return
			}
		}
	}
}

// merge adds the members of other, and reports whether s had any of them.
func (s *idSet) merge(other *idSet) (overlap bool) {
	for n, from := range other.pages() {
		to := s.page(n)
		if to == nil {
			to = s.newPage(n)
		}
		for w, word := range from.words {
			overlap = overlap || to.words[w]&word != 0
			to.words[w] |= word
		}
	}
	return overlap
}

// remove takes out the members of other.
func (s *idSet) remove(other *idSet) {
	for n, from := range other.pages() {
		if to := s.page(n); to != nil {
			for w, word := range from.words {
				to.words[w] &^= word
			}
		}
	}
}

// max returns the largest member, or -1.
func (s *idSet) max() int64 {
	largest := int64(-1)
	for n, p := range s.pages() {
		for w, word := range p.words {
			if word != 0 {
				largest = n*pageIDs + int64(w*64+bits.Len64(word)-1)
			}
		}
	}
	return largest
}

// number prepares the finished set for rank, and returns its size.
func (s *idSet) number() int {
	total := 0
	for _, p := range s.pages() {
		p.below = new([pageWords]int32)
		for w, word := range p.words {
			p.below[w] = int32(total)
			total += bits.OnesCount64(word)
		}
	}
	return total
}

// rank returns how many members are smaller than id, or -1 if id is none.
func (s *idSet) rank(id int64) int {
	n, word, bit := locate(id)
	p := s.page(n)
	if p == nil || p.words[word]&bit == 0 {
		return -1
	}
	return int(p.below[word]) + bits.OnesCount64(p.words[word]&(bit-1))
}
