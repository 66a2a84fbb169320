package jsregex

import (
	"encoding/binary"
	"math"
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

// A state is the offset of its row in the table, or one of three verdicts.
type state = uint32

const (
	undecided state = iota
	rejected
	accepted
	firstRow
)

// The first two columns of a row are for bytes the DFA does not know and for the end.
const (
	unknownColumn = iota
	endColumn
)

// Past these bounds the table is left unfinished, and texts that reach its edge undecided.
const (
	maxCells = math.MaxUint16
	maxWork  = 1 << 20 // instructions visited
)

// dfa tells whether ASCII text holds a match, with one look-up for each byte.
type dfa struct {
	columns [256]uint8
	table   []uint16
	width   state // of a row
}

func (d *dfa) run(s string) state {
	table, at, i := d.table, firstRow, 0
	// A pattern of fixed shape walks the rows in order. Assuming so lets the processor
	// overlap look-ups that would otherwise each wait for the last.
	for ; i < len(s) && state(table[at+state(d.columns[s[i]])])-at == d.width; i++ {
		at += d.width
	}
	for ; i < len(s); i++ {
		if at = state(table[at+state(d.columns[s[i]])]); at < firstRow {
			return at
		}
	}
	return state(table[at+endColumn])
}

// newDFA takes a pattern that regexp has compiled, and returns nil if it is too large.
// With lineAnchors, a CR is left undecided.
func newDFA(source string, lineAnchors bool) *dfa {
	re, err := syntax.Parse(source, syntax.Perl)
	if err != nil {
		return nil
	}
	prog, err := syntax.Compile(re.Simplify())
	if err != nil || len(prog.Inst) > maxWork/utf8.RuneSelf {
		return nil
	}
	b := dfaBuilder{prog: prog, states: map[string]state{}, seen: make([]int, len(prog.Inst))}
	b.table = make([]uint16, firstRow)
	b.anchored = prog.StartCond()&syntax.EmptyBeginText != 0
	b.contextual = slices.ContainsFunc(prog.Inst, func(inst syntax.Inst) bool {
		return inst.Op == syntax.InstEmptyWidth && syntax.EmptyOp(inst.Arg)&^(syntax.EmptyBeginText|syntax.EmptyEndText) != 0
	})
	b.assignColumns(lineAnchors)
	b.width = state(endColumn + len(b.samples))
	b.state(nil, -1)
	for i := 0; i < len(b.rows) && b.work < maxWork; i++ {
		row := b.rows[i]
		for column, c := range b.samples {
			next := b.step(row, c)
			b.table[int(row.at)+endColumn+column] = uint16(next)
		}
	}
	return &dfa{b.columns, b.table, b.width}
}

// dfaBuilder is the subset construction.
type dfaBuilder struct {
	dfa
	prog       *syntax.Prog
	anchored   bool
	contextual bool   // some anchor tells words or lines apart
	samples    []rune // a character for each column from endColumn on
	rows       []row
	states     map[string]state
	seen       []int // by instruction, the last step that visited it
	steps      int
	work       int
}

type row struct {
	at      state
	threads []uint32 // the instructions that wait for the next character
	before  rune     // a character of the same kind as the last one, or -1 at the start
}

// assignColumns gives one column to the characters that the program cannot tell apart.
func (b *dfaBuilder) assignColumns(lineAnchors bool) {
	b.samples = []rune{-1}
	columns := map[string]uint8{}
	for c := range rune(utf8.RuneSelf) {
		if c == '\r' && lineAnchors {
			continue
		}
		key := []byte{byte(b.kindOf(c))}
		for pc := range b.prog.Inst {
			if consumes(&b.prog.Inst[pc], c) {
				key = binary.AppendUvarint(key, uint64(pc))
			}
		}
		if columns[string(key)] == unknownColumn {
			columns[string(key)] = uint8(endColumn + len(b.samples))
			b.samples = append(b.samples, c)
		}
		b.columns[c] = columns[string(key)]
	}
}

// kindOf returns one character for all that anchors treat alike.
func (b *dfaBuilder) kindOf(c rune) rune {
	switch {
	case !b.contextual:
	case c == '\n':
		return c
	case syntax.IsWordChar(c):
		return 'a'
	}
	return ' '
}

func consumes(inst *syntax.Inst, c rune) bool {
	switch inst.Op {
	case syntax.InstRune, syntax.InstRune1, syntax.InstRuneAny, syntax.InstRuneAnyNotNL:
		return inst.MatchRune(c)
	}
	return false
}

// step returns the state that follows a row on c, which is -1 at the end of the text.
func (b *dfaBuilder) step(from row, c rune) state {
	b.steps++
	var threads []uint32
	stack := append(slices.Clone(from.threads), uint32(b.prog.Start))
	for len(stack) > 0 {
		pc := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if b.seen[pc] == b.steps {
			continue
		}
		b.seen[pc] = b.steps
		b.work++
		switch inst := &b.prog.Inst[pc]; inst.Op {
		case syntax.InstMatch:
			return accepted
		case syntax.InstAlt, syntax.InstAltMatch:
			stack = append(stack, inst.Out, inst.Arg)
		case syntax.InstCapture, syntax.InstNop:
			stack = append(stack, inst.Out)
		case syntax.InstEmptyWidth:
			if inst.MatchEmptyWidth(from.before, c) {
				stack = append(stack, inst.Out)
			}
		default:
			if consumes(inst, c) {
				threads = append(threads, inst.Out)
			}
		}
	}
	if c < 0 || len(threads) == 0 && b.anchored {
		return rejected
	}
	slices.Sort(threads)
	return b.state(slices.Compact(threads), b.kindOf(c))
}

// state finds the row for a set of threads, or adds it if there is room.
func (b *dfaBuilder) state(threads []uint32, before rune) state {
	key := []byte{byte(before)}
	for _, pc := range threads {
		key = binary.AppendUvarint(key, uint64(pc))
	}
	at, known := b.states[string(key)]
	if !known && len(b.table)+int(b.width) <= maxCells {
		at = state(len(b.table))
		b.states[string(key)] = at
		b.rows = append(b.rows, row{at, threads, before})
		b.table = append(b.table, make([]uint16, b.width)...)
	}
	return at
}
