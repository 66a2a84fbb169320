package mapping

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// parameters gives a model the Revit shared parameters that a mapping sets, in the
// form in which $sharedParam finds them.
type parameters struct {
	set   *record.Set
	keys  map[string]string
	added []value.Value // the definitions that the model lacked
}

var (
	slotShape       = value.NewShape("value", "hasValue", "valueAsString")
	definitionShape = value.NewShape("guid", "name")
)

func slot(v value.Value) value.Value {
	switch {
	case !v.Exists():
		return v
	case v.Is(value.Null):
		return slotShape.Of(v, value.Boolean(false), value.Str(""))
	}
	return slotShape.Of(v, value.Boolean(true), value.Str(v.Text()))
}

// key returns the key in values of the parameter with this name or GUID.
func (p *parameters) key(name string) string {
	if p.keys == nil {
		p.keys = map[string]string{}
	}
	if p.keys[name] == "" {
		p.keys[name] = "p_" + p.guid(name)
	}
	return p.keys[name]
}

func (p *parameters) guid(name string) string {
	for _, r := range p.set.Records() {
		guid := r.At("values", "guid").Str()
		if r.Get("type").Str() == "Parameter" && guid != "" && (r.Get("name").Str() == name || strings.EqualFold(guid, name)) {
			return guid
		}
	}
	guid := strings.ToLower(name)
	if len(guid) != 36 || strings.Count(guid, "-") != 4 {
		sum := sha256.Sum256([]byte(name))
		guid = fmt.Sprintf("%x-%x-%x-%x-%x", sum[:4], sum[4:6], sum[6:8], sum[8:10], sum[10:16])
	}
	values := definitionShape.Of(value.Str(guid), value.Str(name))
	p.added = append(p.added, record.Shape.Of(value.Str("parameter-"+guid), value.Str("Parameter"), value.Str(name), value.Nil(), values))
	return guid
}

// define appends the definitions, which have neither place nor key.
func (p *parameters) define(parts *record.Parts) {
	if p.added == nil {
		return
	}
	set := p.set
	parts.Records = append(parts.Records, p.added...)
	parts.Place = func(i int) (at record.Place) {
		if i < len(set.Records()) {
			at = set.Place(i)
		}
		return at
	}
	parts.Key = func(i int) (key string) {
		if i < len(set.Records()) {
			key = set.Key(i)
		}
		return key
	}
}
