package ifcschema

// Detail is what an IFC dataset keeps in its Parts.Detail. The zero Detail, which
// a failed type assertion gives, has the Schema that IsA takes for "any".
type Detail struct {
	// Schema is IFC2X3, IFC4 or IFC4X3.
	Schema string

	// Position returns the origin of a product's ObjectPlacement in world
	// coordinates and metres, or false when the file does not tell. It works the
	// answer out on each call, and is safe for concurrent use.
	Position func(id int) (xyz [3]float64, ok bool)
}
