package gentable

import (
	"errors"
	"fmt"

	"github.com/xuri/excelize/v2"
)

type sheet struct {
	name string
	rows [][]any
}

// XLSX returns a workbook with a door list of this many rows.
func XLSX(rows int) ([]byte, error) {
	d := newDice()
	doors := [][]any{{"Mark", "Level", "Family", "Width [mm]", "Height [mm]", "Cost", "Fire Rating", "External"}}
	for i := range rows {
		doors = append(doors, []any{fmt.Sprintf("%02d.%03d", i/1000, i%1000), fmt.Sprint("Level ", i/1000), d.pick("Single-Flush", "Double-Glass"),
			700 + 50*d.IntN(12), 2000 + 100*d.IntN(5), float64(20000+d.IntN(90000)) / 100, d.pick("EI30", "EI60", "None"), d.IntN(5) == 0})
	}
	return write(sheet{"Doors", doors})
}

// SAF returns a frame of about this many rows: nodes, members and line loads in equal parts.
func SAF(rows int) ([]byte, error) {
	d := newDice()
	nodes := [][]any{{"Name", "Coordinate X [m]", "Coordinate Y [m]", "Coordinate Z [m]"}, {"N0", 0, -5, 0}}
	members := [][]any{{"Name", "Type", "Cross section", "Nodes", "Segments", "LCS", "LCS Rotation [deg]", "Coordinate X [m]", "Coordinate Y [m]",
		"Coordinate Z [m]", "System line", "Eccentricity ey [mm]", "Eccentricity ez [mm]", "Behaviour in analysis"}}
	loads := [][]any{{"Name", "Force action", "Distribution", "Direction", "Value 1 [kN/m]", "Member", "Load case", "Coordinate system", "Location",
		"Coordinate definition", "Origin", "Extent", "Start point [m]", "End point [m]"}}
	for i := 1; i <= rows/3; i++ {
		nodes = append(nodes, []any{fmt.Sprint("N", i), 6 * (i % 20), 5 * (i / 20 % 20), 3.5 * float64(i/400)})
		members = append(members, []any{fmt.Sprint("B", i), "Beam", "CS1", fmt.Sprintf("N%d; N%d", i-1, i), "Line", "Z by vector", 0, 0, 0, 1, "Centre", 0, 0, "Standard"})
		loads = append(loads, []any{fmt.Sprint("LF", i), "On beam", "Uniform", "Z", -float64(1+d.IntN(80)) / 4, fmt.Sprint("B", i), "LC1", "Global", "Length",
			"Relative", "From start", "Full", 0, 1})
	}
	return write(
		sheet{"Model", [][]any{{"SAF Version", "1.0.5"}, {"System of units", "Metric"}, {"Global coordinate system", "Z vertical"}, {"LCS of cross-section", "ZYX"}}},
		sheet{"StructuralMaterial", [][]any{{"Name", "Type", "Quality"}, {"S355", "Steel", "S 355"}}},
		sheet{"StructuralCrossSection", [][]any{{"Name", "Material", "Cross-section type", "Shape", "Parameters [mm]"}, {"CS1", "S355", "Parametric", "Rectangle", "200;100"}}},
		sheet{"StructuralLoadGroup", [][]any{{"Name", "Load group type", "Relation"}, {"LG1", "Permanent", "Standard"}}},
		sheet{"StructuralLoadCase", [][]any{{"Name", "Action type", "Load group", "Load type"}, {"LC1", "Permanent", "LG1", "Standard"}}},
		sheet{"StructuralPointConnection", nodes}, sheet{"StructuralCurveMember", members}, sheet{"StructuralCurveAction", loads})
}

func write(sheets ...sheet) (_ []byte, err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := book.SetSheetName("Sheet1", sheets[0].name); err != nil {
		return nil, err
	}
	for _, s := range sheets {
		if _, err := book.NewSheet(s.name); err != nil {
			return nil, err
		}
		for i := range s.rows {
			if err := book.SetSheetRow(s.name, fmt.Sprint("A", i+1), &s.rows[i]); err != nil {
				return nil, err
			}
		}
	}
	out, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
