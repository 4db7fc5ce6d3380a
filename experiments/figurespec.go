package experiments

// FigureSpec declares a figure.
type FigureSpec struct {
	Name string `json:"name" help:"Names the figure's files."`
}
