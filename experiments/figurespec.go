package experiments

import "errors"

// FigureSpec declares a figure.
type FigureSpec struct {
	Name string `json:"name" help:"Names the figure's files."`
}

// Validate reports a figure that cannot be drawn from any results.
func (f FigureSpec) Validate() error {
	if f.Name == "" {
		return errors.New("a figure needs a name")
	}
	return nil
}
