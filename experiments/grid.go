package experiments

import "foliobench/portfolio"

// Grid gives the values of each problem key. The cells are their product, in
// the order of the fields, with the last varying fastest.
type Grid struct {
	Objective   []portfolio.Objective `json:"objective,omitempty" enum:"variance,cvar,sparsest" help:"What is minimised. Default: variance."`
	Confidence  []Axis                `json:"confidence,omitempty" help:"The β of CVaR. Default: 0.95."`
	RhoExact    []bool                `json:"rho_exact,omitempty" help:"Meet rho exactly, not at least."`
	MinWeight   []WeightAxis          `json:"min_weight,omitempty" help:"The least weight of an asset that is held: a number, or a map by asset name."`
	MaxWeight   []WeightAxis          `json:"max_weight,omitempty" help:"The greatest weight of an asset: a number, or a map by asset name."`
	MinAssets   []Axis                `json:"min_assets,omitempty" help:"At least this many assets; needs min_weight."`
	Alpha       []Axis                `json:"alpha,omitempty" help:"At most this many assets."`
	Tradeoff    []Axis                `json:"tradeoff,omitempty" help:"The weight of return in the objective."`
	Rho         []RhoAxis             `json:"rho,omitempty" help:"The least expected return."`
	MaxVariance []VarianceAxis        `json:"max_variance,omitempty" help:"The cap on variance, for the objective sparsest."`
}

// Axis is one number, or a range with both ends included.
type Axis struct {
	Value  *float64 `json:"value,omitempty" short:"scalar" help:"One number."`
	From   *float64 `json:"from,omitempty" help:"The first value."`
	To     *float64 `json:"to,omitempty" help:"The last value."`
	Points int      `json:"points,omitempty" min:"1" help:"How many values. Without from and to, rho and max_variance span their whole range."`
	Step   float64  `json:"step,omitempty" above:"0" help:"The distance between values, in place of points. Default for numbers of assets: 1."`
	Log    bool     `json:"log,omitempty" help:"Space the values from from to to by equal ratios."`
}

// WeightAxis is an [Axis] of bounds for all assets, or one bound for each.
type WeightAxis struct {
	Axis
	ByAsset map[string]float64 `json:"by_asset,omitempty" short:"map" help:"Bounds by asset name."`
}

// RhoAxis is an [Axis] that may also take its values from the data. Its whole
// range runs from the minimum-variance return to the highest attainable one.
type RhoAxis struct {
	Axis
	Fraction  []float64     `json:"fraction,omitempty" min:"0" max:"1" help:"Positions from the minimum-variance return (0) to the highest attainable one (1)."`
	Epsilon   []float64     `json:"epsilon,omitempty" min:"0" max:"1" help:"Values of ε in the rule of Krejić, Krulikovski and Raydan."`
	Published *FrontierRows `json:"published,omitempty" help:"Returns from the dataset's published frontier."`
}

// FrontierRows picks rows of a published frontier.
type FrontierRows struct {
	Every int `json:"every" min:"1" help:"Take rows every, 2·every, and so on."`
}

// VarianceAxis is an [Axis] that may also take its values from the data. Its
// whole range runs from the least variance at the cell's rho to the least
// variance under Alpha and MinWeight as well.
type VarianceAxis struct {
	Axis
	Fraction  []float64 `json:"fraction,omitempty" min:"0" max:"1" help:"Positions from the least variance (0) to the least under alpha and min_weight (1)."`
	Alpha     int       `json:"alpha,omitempty" min:"1" help:"The limit on assets at the far end of the range."`
	MinWeight float64   `json:"min_weight,omitempty" min:"0" max:"1" help:"The buy-in at the far end of the range."`
	TimeLimit Duration  `json:"time_limit,omitempty" help:"For finding the far end. Default: the experiment's."`
}
