package sqlview

import (
	"bytes"
	"context"
	"database/sql/driver"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/ewkb"

	"github.com/plumbline-bim/plumbline/internal/geometry"
)

// call holds the arguments of a spatial function, and is used again for each row.
// Between functions a geometry is a blob of extended WKB.
type call struct {
	ctx     context.Context
	numbers []float64
	text    string
	srid    int // 0 for none
	shapes  [2]decoded
}

// decoded remembers its blob, since a query mostly tests one large boundary.
type decoded struct {
	*geometry.Shape
	blob []byte
	srid int
}

// read takes in the arguments. They are not usable when one is NULL, or is no
// number where one belongs, and the result is then NULL.
func (c *call) read(takes string, args []driver.Value) (usable bool, err error) {
	if least := len(strings.TrimSuffix(takes, "s")); len(args) < least || len(args) > len(takes) {
		return false, fmt.Errorf("it takes %d arguments, not %d", least, len(args))
	}
	c.numbers, c.srid = c.numbers[:0], 0
	for i, arg := range args {
		number, isNumber := numberIn(arg)
		switch {
		case arg == nil:
			return false, nil
		case takes[i] == 'g':
			if err := c.readShape(&c.shapes[i], arg); err != nil {
				return false, fmt.Errorf("argument %d: %w", i+1, err)
			}
		case takes[i] == 't':
			c.text = fmt.Sprint(arg)
		case !isNumber:
			return false, nil
		case takes[i] == 's':
			c.srid = max(int(number), 0)
		default:
			c.numbers = append(c.numbers, number)
		}
	}
	return true, nil
}

func (c *call) readShape(into *decoded, arg driver.Value) error {
	blob, _ := arg.([]byte)
	if into.Shape == nil || !bytes.Equal(blob, into.blob) {
		g, srid, err := ewkb.Unmarshal(blob)
		if err != nil {
			return errors.New("it is no geometry; make one with MakePoint or GeomFromText")
		}
		shape, err := geometry.New(g)
		if err != nil {
			return err
		}
		*into = decoded{shape, blob, srid}
	}
	if c.srid != 0 && into.srid != 0 && c.srid != into.srid {
		return fmt.Errorf("its SRID is %d and that of the other is %d, and coordinates are not converted", into.srid, c.srid)
	}
	c.srid = max(c.srid, into.srid)
	return nil
}

func (c *call) point(at int) orb.Point { return orb.Point{c.numbers[at], c.numbers[at+1]} }

func (c *call) encode(g orb.Geometry) (driver.Value, error) {
	return ewkb.Marshal(g, c.srid, binary.LittleEndian)
}
