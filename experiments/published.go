package experiments

// Published names a CSV file of printed values.
type Published struct {
	File string `json:"file" help:"The CSV file, relative to the experiment."`
}

// PrintedRow is one row of printed values by column name, as text, so that the
// number of digits printed is kept.
type PrintedRow map[string]string
