package gentext

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// AGS4 returns a ground investigation of a little over size bytes: boreholes with
// their strata, samples, plasticity tests and gradings.
func AGS4(size int) []byte {
	const sample = "LOCA_ID::ID SAMP_TOP:m:2DP SAMP_REF::X SAMP_TYPE::PA SAMP_ID::ID "
	const specimen = sample + "SPEC_REF::X SPEC_DPTH:m:2DP "
	loca := group("LOCA", "LOCA_ID::ID LOCA_TYPE::PA LOCA_NATE:m:2DP LOCA_NATN:m:2DP LOCA_GREF::PA LOCA_GL:m:2DP LOCA_REM::X "+
		"LOCA_FDEP:m:2DP LOCA_STAR:yyyy-mm-dd:DT LOCA_ENDD:yyyy-mm-dd:DT")
	geol := group("GEOL", "LOCA_ID::ID GEOL_TOP:m:2DP GEOL_BASE:m:2DP GEOL_DESC::X GEOL_REM::X")
	samp := group("SAMP", sample+"SAMP_BASE:m:2DP SAMP_CONT::X SAMP_WHO::X SAMP_REM::X SAMP_DESC::X")
	llpl := group("LLPL", specimen+"SPEC_DESC::X LLPL_LL:%:0DP LLPL_PL:%:XN LLPL_PI::0DP LLPL_REM::X LLPL_METH::X")
	grag := group("GRAG", specimen+"SPEC_DESC::X GRAG_GRAV:%:1DP GRAG_SAND:%:1DP GRAG_REM::X GRAG_METH::X")
	grat := group("GRAT", specimen+"GRAT_SIZE:mm:3SF GRAT_PERP:%:0DP GRAT_REM::X FILE_FSET::X")
	soils := []string{
		"Firm brown slightly sandy CLAY with occasional rootlets and rare fragments of brick",
		"Medium dense orange brown very sandy subangular fine to coarse GRAVEL of flint",
		"Stiff fissured grey silty CLAY, with partings of fine sand",
	}
	sieves := []string{"0.0630", "0.150", "0.300", "0.600", "2.00", "6.30", "20.0", "63.0"}
	return grow(size, func(n int, random *rand.Rand) {
		const strata = 6
		hole, day := fmt.Sprintf("BH%05d", n+1), 1+n%27
		loca.line(`"DATA","%s","CP","%.2f","%.2f","OSGB","%.2f","","%d.00","2024-03-%02d","2024-03-%02d"`,
			hole, 450000+random.Float64()*5000, 250000+random.Float64()*5000, 40+random.Float64()*30, 2*strata, day, day+1)
		for i := range strata {
			soil, top := soils[random.IntN(len(soils))], float64(2*i)+random.Float64()
			geol.line(`"DATA","%s","%d.00","%d.00","%s",""`, hole, 2*i, 2*i+2, soil)
			key := fmt.Sprintf(`"DATA","%s","%.2f","%d","B","%s-%d"`, hole, top, i+1, hole, i+1)
			samp.line(`%s,"%.2f","Bag","JD","","%s"`, key, top+0.5, soil)
			key += fmt.Sprintf(`,"1","%.2f"`, top)
			liquid, plastic := 35+random.IntN(40), 15+random.IntN(15)
			llpl.line(`%s,"%s","%d","%d","%d","","Cone penetrometer, four points"`, key, soil, liquid, plastic, liquid-plastic)
			if i%2 == 0 {
				grag.line(`%s,"%s","%.1f","%.1f","","Wet sieve"`, key, soil, random.Float64()*50, random.Float64()*50)
				for j, sieve := range sieves {
					grat.line(`%s,"%s","%d","",""`, key, sieve, 12*j+random.IntN(12))
				}
			}
		}
	}, ags4Preamble(), loca, geol, samp, llpl, grag, grat)
}

// group starts a group whose columns are given as heading:unit:type.
func group(name, columns string) *writer {
	rows := [3][]string{{"HEADING"}, {"UNIT"}, {"TYPE"}}
	for column := range strings.FieldsSeq(columns) {
		for i, part := range strings.Split(column, ":") {
			rows[i] = append(rows[i], part)
		}
	}
	w := &writer{}
	if name != "PROJ" {
		w.line("")
	}
	w.line(`"GROUP","%s"`, name)
	for _, row := range rows {
		w.line(`"%s"`, strings.Join(row, `","`))
	}
	return w
}

func ags4Preamble() *writer {
	w := &writer{}
	add := func(name, columns string, rows ...string) {
		w.data = append(w.data, group(name, columns).data...)
		for _, row := range rows {
			w.line(`"DATA","%s"`, strings.ReplaceAll(row, ";", `","`))
		}
	}
	add("PROJ", "PROJ_ID::ID PROJ_NAME::X", "P1;Generated site")
	add("TRAN", "TRAN_ISNO::X TRAN_DATE:yyyy-mm-dd:DT TRAN_PROD::X TRAN_STAT::X TRAN_AGS::X TRAN_RECV::X TRAN_DLIM::X TRAN_RCON::X",
		"1;2024-04-01;Contractor;Final;4.1.1;Designer;|;+")
	add("ABBR", "ABBR_HDNG::X ABBR_CODE::X ABBR_DESC::X", "LOCA_TYPE;CP;Cable percussion", "LOCA_GREF;OSGB;National grid", "SAMP_TYPE;B;Bulk")
	add("TYPE", "TYPE_TYPE::X TYPE_DESC::X", "ID;Identifier", "X;Text", "XN;Text or number", "PA;Code", "DT;Date",
		"0DP;Whole number", "1DP;One decimal", "2DP;Two decimals", "3SF;Three figures")
	add("UNIT", "UNIT_UNIT::X UNIT_DESC::X", "m;metre", "mm;millimetre", "%;percent", "yyyy-mm-dd;date")
	return w
}
