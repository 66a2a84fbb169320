package grid

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/plumbline-bim/plumbline/dataset/internal/display"
)

// role is what a header says about the cells below it.
type role uint8

const (
	unknown    role = iota
	measure         // 1.10 and 1E5 are numbers
	label           // every cell is text
	identifier      // a label that names its row
)

var roleOfWord = sync.OnceValue(func() map[string]role {
	roles := map[string]role{}
	for r, list := range map[role]string{
		identifier: `guid globalid uniqueid uuid id mark number no nr num # tag key ref reference code name
			kennzeichen nummer merk numéro número numero identifiant marca marque nom naam nombre`,
		label: `type family version revision rev keynote description comment comments title label classification clause
			phone telephone postcode zip sku serial values categories ids format pattern typ bezeichnung`,
		measure: `width height length depth thickness area volume perimeter diameter radius span offset elevation size
			distance spacing slope angle weight mass density load force moment pressure stress strength capacity flow
			power voltage temperature speed velocity duration cost price amount total sum quantity qty count rate ratio
			factor percent percentage score uvalue rvalue minvalue maxvalue min max minimum maximum mean average tolerance coefficient
			x y z easting northing latitude longitude lat lon
			breite höhe länge tiefe dicke fläche volumen umfang gewicht preis kosten menge anzahl
			largeur hauteur longueur épaisseur surface prix breedte hoogte lengte dikte oppervlakte
			ancho anchura altura longitud área espesor precio larghezza altezza lunghezza`,
	} {
		for word := range strings.FieldsSeq(list) {
			roles[word] = r
		}
	}
	return roles
})

// readHeader returns what a header's words say, and the unit in it, as in
// "Width (mm)", "Width [mm]" and "width_mm".
func readHeader(header string) (role, *display.Unit) {
	if open := strings.IndexAny(header, "(["); open > 0 {
		if unit := display.UnitOf(strings.TrimSpace(strings.TrimRight(header[open+1:], ")]"))); unit != nil {
			return measure, unit
		}
		header = header[:open]
	}
	list := words(header)
	if len(list) == 0 {
		return unknown, nil
	}
	last := list[len(list)-1]
	if r := roleOfWord()[last]; r != unknown {
		return r, nil
	}
	if r := roleOfWord()[strings.Join(list, "")]; r != unknown { // U-value
		return r, nil
	}
	if unit := display.UnitOf(last); unit != nil && len(list) > 1 && last != "in" && (len(last) > 1 || last == "m") {
		return measure, unit
	}
	if slices.ContainsFunc(list, func(word string) bool { return roleOfWord()[word] == measure }) {
		return measure, nil
	}
	return roleOfCompound(last), nil
}

// roleOfCompound reads the end of a word such as FAMILYNAME or Türnummer, so that
// a header's case does not matter.
func roleOfCompound(word string) role {
	const longestWord = 16
	for start := max(1, len(word)-longestWord); start+4 <= len(word); start++ {
		if r := roleOfWord()[word[start:]]; r != unknown && !strings.HasSuffix(word, "account") {
			return r
		}
	}
	if stem, ok := strings.CutSuffix(word, "id"); ok && slices.Contains([]string{"element", "type", "room", "door", "object", "parent"}, stem) {
		return identifier
	}
	return unknown
}

// words splits at punctuation and before an inner capital, into lower case.
func words(header string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range header {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '#' })
}

// keyRank orders the columns that could name a row: the lower the better, and 0
// for one that cannot. "Type Mark" and "From Room: Number" name something else.
func keyRank(header string, first bool) int {
	list := words(header)
	if r, _ := readHeader(header); r != identifier || len(list) == 0 {
		return 0
	}
	switch whole := strings.Join(list, ""); {
	case slices.Contains([]string{"guid", "ifcguid", "globalid", "uniqueid", "id", "elementid"}, whole):
		return 1
	case slices.Contains([]string{"mark", "number", "kennzeichen", "nummer", "merk"}, whole):
		return 2
	case first && list[0] != "type" && list[0] != "assembly":
		return 3
	}
	return 0
}
