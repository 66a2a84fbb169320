package report

var teamFormats []Format
