// Package gentable makes tables, Revit exports and SAF workbooks for the
// benchmarks. The same arguments always give the same bytes.
package gentable

import (
	"fmt"
	"math/rand/v2"
)

type dice struct{ *rand.Rand }

func newDice() dice { return dice{rand.New(rand.NewPCG(5, 5))} }

func (d dice) pick(choices ...string) string { return choices[d.IntN(len(choices))] }

func (d dice) feetAndInches(feet int) string {
	return fmt.Sprintf(`%d' - %d%s"`, d.IntN(feet), d.IntN(12), d.pick("", "", " 1/2", " 3/4", " 5/32"))
}

// grow appends rows to head until it holds at least size bytes.
func grow(head string, size int, row func(out []byte, i int) []byte) []byte {
	out := append(make([]byte, 0, size+1024), head...)
	for i := 0; len(out) < size; i++ {
		out = row(out, i)
	}
	return out
}

// CSV returns a door list of about size bytes.
func CSV(size int) []byte {
	d := newDice()
	return grow("Mark,Level,Family,Type,Width,Height,Cost,Fire Rating,Installed,Comments\n", size, func(out []byte, i int) []byte {
		return fmt.Appendf(out, "%02d.%03d,Level %d,%s,%s,%d,%d,%.2f,%s,2025-%02d-%02d,%s\n", i/1000, i%1000, i/1000,
			d.pick("Single-Flush", "Double-Glass", "Sliding-Pocket"), d.pick("Interior oak", "Exterior steel", "Plant room"),
			700+50*d.IntN(12), 2000+100*d.IntN(5), 200+900*d.Float64(), d.pick("EI30", "EI60", "None", ""), 1+d.IntN(12), 1+d.IntN(28),
			d.pick("", "", "Closer fitted", `"Check the swing, then the frame"`))
	})
}

// Schedule returns an imperial wall schedule of about size bytes, in groups of 200 rows.
func Schedule(size int) []byte {
	const group = 200
	d, rows := newDice(), 0
	head := "Wall Schedule,,,,,,,\r\nIdentity,,,Dimensions,,,Material,Top Constraint\r\nMark,Assembly Code,Family and Type,Area,Length,Width,,\r\n,,,,,,,\r\n"
	out := grow(head, size, func(out []byte, i int) []byte {
		if rows++; i%group == 0 {
			out = fmt.Appendf(out, "Level %d,,,,,,,\r\n", i/group)
		}
		out = fmt.Appendf(out, "W%05d,B20%d0,Basic Wall: %s,%d SF,%s,%s,%s,Up to level: Level %d\r\n", i, 1+d.IntN(3),
			d.pick(`Exterior - 12" Brick`, `Interior - 4 7/8" Partition`, "Retaining"), 20+d.IntN(4000), d.feetAndInches(90), d.feetAndInches(2),
			d.pick("Concrete - Cast in Place", "Gypsum Wall Board", ""), i/group+1)
		if i%group == group-1 {
			out = fmt.Appendf(out, "Level %d: %d,,,,,,,\r\n,,,,,,,\r\n", i/group, group)
		}
		return out
	})
	return fmt.Appendf(out, "Grand total: %d,,,,,,,\r\n", rows)
}

// Warnings returns a warnings report of about size bytes.
func Warnings(size int) []byte {
	d := newDice()
	head := "<html><p><center><h1>  Tower Error Report (31/03/2025 09:30:00)  </h1></center></p>\r\n" +
		"<p><table border=on>  <th> <center>  Error message  </center> </th>\r\n<th><center>  Elements  </center> </th>\r\n"
	out := grow(head, size, func(out []byte, _ int) []byte {
		out = fmt.Appendf(out, "<tr>  <td style=\"vertical-align:top;\">  %s  </td>\r\n<td>", d.pick(
			`Elements have duplicate "Mark" values.`, "Room is not in a properly enclosed region",
			"Wall is slightly off axis and may cause inaccuracies.", "There are identical instances in the same place."))
		for range 1 + d.IntN(3) {
			out = fmt.Appendf(out, "  %s : id %d  <br>", d.pick("Shell : Walls : Basic Wall : Exterior 300", "<Sketch> : Model Lines",
				"Interiors : Doors : Single-Flush : 900 x 2100"), 200000+d.IntN(90000))
		}
		return append(out, "  </td>  </tr>\r\n"...)
	})
	return append(out, "</table>  </html>\r\n"...)
}

// SharedParameters returns a shared-parameter file of about size bytes.
func SharedParameters(size int) []byte {
	const group = 25
	d := newDice()
	head := "# This is a Revit shared parameter file.\n# Do not edit manually.\n*META\tVERSION\tMINVERSION\nMETA\t2\t1\n"
	return grow(head, size, func(out []byte, i int) []byte {
		if i%group == 0 {
			out = fmt.Appendf(out, "*GROUP\tID\tNAME\nGROUP\t%d\tSet%[1]d\n", 1+i/group)
			out = append(out, "*PARAM\tGUID\tNAME\tDATATYPE\tDATACATEGORY\tGROUP\tVISIBLE\tDESCRIPTION\tUSERMODIFIABLE\n"...)
		}
		return fmt.Appendf(out, "PARAM\t%08x-%04x-4%03x-8%03x-%012x\tSet%d.%s%d\t%s\t\t%d\t1\t%s\t1\n",
			d.Uint32(), d.IntN(1<<16), d.IntN(1<<12), d.IntN(1<<12), i, 1+i/group, d.pick("NominalWidth", "AcousticRating", "Manufacturer"), i,
			d.pick("TEXT", "LENGTH", "YESNO", "NUMBER"), 1+i/group, d.pick("", "IfcPositiveLengthMeasure", "As the supplier states it"))
	})
}

// IfcMapping returns a mapping table of about size bytes.
func IfcMapping(size int) []byte {
	d := newDice()
	return grow("# Revit Export Layers\n", size, func(out []byte, i int) []byte {
		return fmt.Appendf(out, "Building Category %d\t%s\t%s\t\t\n", i/3, [...]string{"", "Hidden Lines", "Common Edges"}[i%3],
			d.pick("IfcWall\t", "IfcCovering\tCEILING", "Not Exported\t", "IfcAirTerminalType\t"))
	})
}
