package gentext

import "math/rand/v2"

// Both structural models are a deck of this many nodes across, which grows by a
// row of nodes at a time.
const across = 10

// GWA returns a saved GSA model of a little over size bytes, in kN and mm: a deck
// of shells on beams, with members and loads.
func GWA(size int) []byte {
	var head, nodes, elements, members, loads, end writer
	for _, line := range []string{
		"! This file was originally written by GSA version 10.1",
		"TITLE.1\tGenerated deck\t\t\t1001\tJD",
		"UNIT_DATA.1\tFORCE\tkN\t0.001",
		"UNIT_DATA.1\tLENGTH\tmm\t1000",
		"MAT_ANAL.1\t1\tMAT_ELAS_ISO\tConcrete\tNO_RGB\t6\t3.3e+10\t0.2\t2.5e-06\t1e-05\t1.375e+10\t0\t0\t0",
		"PROP_SEC.3\t1\tEdge beam\tNO_RGB\tGENERIC\t0\t1\tSTD R 900 400\t0\tCENTROID\t0\t0",
		"PROP_2D.7\t1\tSlab\tNO_RGB\tSHELL\tGLOBAL\t1\tGENERIC\t0\t0\t250\tCENTROID\t0\t0\t100%\t100%\t100%\t100%",
		"LOAD_TITLE.2\t1\tImposed\tLC_VAR_IMP\t1\t~\tNONE\tINC_BOTH",
	} {
		head.line("%s", line)
	}
	end.line("END")
	element := 0
	return grow(size, func(row int, random *rand.Rand) {
		first := row*across + 1
		for i := range across {
			restraint := ""
			if row%8 == 0 {
				restraint = "\tpin"
			}
			nodes.line("NODE.3\t%d\t\tNO_RGB\t%d\t%.4f\t%.5f%s", first+i, row*1500, float64(i)*1233.3333, 6000+random.Float64()*50, restraint)
		}
		if row == 0 {
			return
		}
		for n := first; n < first+across-1; n++ {
			element++
			elements.line("EL.4\t%d\t\tNO_RGB\tQUAD4\t1\t1\t%d\t%d\t%d\t%d\t0\t0\tNO_RLS\t0\t0\t0\t0\t\t0", element, n-across, n, n+1, n+1-across)
		}
		element++
		elements.line("EL.4\t%d\t\tNO_RGB\tBEAM\t1[0.000000:1.000000]\t2\t%d\t%d\t0\t0\tNO_RLS\t0\t0\t0\t0\t\t%d", element, first-across, first, row)
		members.line("MEMB.8\t%d\tEdge %d\tNO_RGB\tBEAM\tALL\t1\t2\t%d %d\t0\t0\t0\tYES\tBEAM\t0\t0\t0\t0\t0\t0\tACTIVE"+
			"\tFFFFFF\tFFFFFF\tFree\tFree\tAUTOMATIC\t0\tSHR_CENTRE\tNO_OFF", row, row, first-across, first)
		loads.line("LOAD_NODE.2\t\t%d to %d\t1\tGLOBAL\tZ\t%.2f", first, first+across-1, -5-random.Float64()*20)
	}, &head, &nodes, &elements, &members, &loads, &end)
}

// SXF returns a grillage of a little over size bytes. Its headings and columns
// are invented, since the real ones are not published.
func SXF(size int) []byte {
	var joints, members writer
	joints.line("// Generated grillage\r\nJOINTS\r\nunits m")
	members.line("\r\nMEMBERS\r\nname Deck")
	member := 0
	return grow(size, func(row int, random *rand.Rand) {
		for i := range across {
			n := row*across + i + 1
			joints.line("%d, %.4f, %.4f, %.4f", n, float64(row)*1.5, float64(i)*1.2333, random.Float64()/20)
			if row > 0 {
				member++
				members.line("%d, %d, %d", member, n-across, n)
			}
			if i > 0 {
				member++
				members.line("%d, %d, %d", member, n-1, n)
			}
		}
	}, &joints, &members)
}
