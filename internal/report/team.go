package report

// teamFormats are the reports that building teams read, or load into their tools.
var teamFormats = []Format{
	{Name: "html", Write: writeHTML},
	{Name: "csv", Write: writeCSV},
	{Name: "xlsx", Binary: true, Write: writeXLSX},
	{Name: "bcf", Binary: true, Positions: true, Write: writeBCF},
	{Name: "element-results", Passes: true, Write: writeElementResults},
	{Name: "ids-list", Write: writeIDList},
	{Name: "quality", Write: writeQuality},
}
