// Package experiments turns YAML files into checked, stored results.
package experiments

// Spec is an experiment file. The json tags are its keys, in YAML and in the
// stored copy alike, and the help tags describe them in the JSON Schema.
type Spec struct {
	Name        string `json:"name" help:"Names the experiment in records and reports."`
	Title       string `json:"title,omitempty" help:"Heads the experiment's section of the report."`
	Description string `json:"description,omitempty" help:"A paragraph under that heading."`

	Published *Published   `json:"published,omitempty" help:"Printed values to audit."`
	Claims    []ClaimSpec  `json:"claims,omitempty" help:"Claims to test on the results."`
	Tables    []TableSpec  `json:"tables,omitempty" help:"Tables to render in place of the default one."`
	Figures   []FigureSpec `json:"figures,omitempty" help:"Figures to draw in place of the default ones."`
}
