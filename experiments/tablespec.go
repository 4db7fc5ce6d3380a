package experiments

// TableSpec declares a table.
type TableSpec struct {
	Name string `json:"name" help:"Names the table's files."`
}

// ClaimSpec declares a claim that the report tests.
type ClaimSpec struct {
	Text string `json:"text" help:"The claim, in words."`
}
