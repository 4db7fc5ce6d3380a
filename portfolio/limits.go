package portfolio

import "slices"

// Limits is a problem's constraints by asset index, with every default filled in.
type Limits struct {
	MinAssets, MaxAssets int       // MaxAssets is at most the number of assets
	Lower, Upper         []float64 // on an asset that is held; Upper is at most 1
	Groups               []GroupLimits
}

// GroupLimits is a [Group] by asset index.
type GroupLimits struct {
	Name                 string
	Members              []int // ascending
	MaxAssets            int   // at most len(Members)
	MinWeight, MaxWeight float64
}

// Limits resolves the names and defaults of a valid problem.
func (p *Problem) Limits() Limits {
	l := Limits{
		MinAssets: p.MinAssets,
		MaxAssets: len(p.Assets),
		Lower:     p.MinWeight.expand(p.Assets, 0),
		Upper:     p.MaxWeight.expand(p.Assets, 1),
	}
	if p.Alpha > 0 {
		l.MaxAssets = min(p.Alpha, l.MaxAssets)
	}
	for _, g := range p.Groups {
		members := p.members(g)
		l.Groups = append(l.Groups, GroupLimits{
			Name:      g.Name,
			Members:   members,
			MaxAssets: min(valueOr(g.MaxAssets, len(members)), len(members)),
			MinWeight: valueOr(g.MinWeight, 0),
			MaxWeight: valueOr(g.MaxWeight, 1),
		})
	}
	return l
}

func (m *Market) members(g Group) []int {
	named := make(map[string]bool, len(g.Assets))
	for _, name := range g.Assets {
		named[name] = true
	}
	var members []int
	for i, name := range m.Assets {
		if named[name] || g.Sector != "" && m.Sectors != nil && m.Sectors[i] == g.Sector {
			members = append(members, i)
		}
	}
	return members
}

func valueOr[T any](p *T, absent T) T {
	if p == nil {
		return absent
	}
	return *p
}

// Feature is a part of a problem that a solver may or may not support, named
// as in an experiment file.
type Feature string

// The features. A problem uses exactly one of the three objectives.
const (
	FeatureVariance    Feature = "variance"
	FeatureCVaR        Feature = "cvar"
	FeatureSparsest    Feature = "sparsest"
	FeatureAlpha       Feature = "alpha"
	FeatureRho         Feature = "rho" // as a floor; an equality is FeatureRhoExact alone
	FeatureRhoExact    Feature = "rho_exact"
	FeatureTradeoff    Feature = "tradeoff"
	FeatureMinWeight   Feature = "min_weight"
	FeatureMaxWeight   Feature = "max_weight"
	FeatureMinAssets   Feature = "min_assets"
	FeatureMaxVariance Feature = "max_variance"
	FeatureGroups      Feature = "groups"
)

// AllFeatures lists every feature but those named.
func AllFeatures(except ...Feature) []Feature {
	all := []Feature{
		FeatureVariance, FeatureCVaR, FeatureSparsest, FeatureAlpha, FeatureRho, FeatureRhoExact, FeatureTradeoff,
		FeatureMinWeight, FeatureMaxWeight, FeatureMinAssets, FeatureMaxVariance, FeatureGroups,
	}
	return slices.DeleteFunc(all, func(f Feature) bool { return slices.Contains(except, f) })
}

// Features lists what a solver must support to take the problem. A limit that
// can never bind, such as a cap of 1, is left out.
func (p *Problem) Features() []Feature {
	l := p.Limits()
	features := []Feature{Feature(p.Goal())}
	add := func(f Feature, used bool) {
		if used {
			features = append(features, f)
		}
	}
	add(FeatureAlpha, l.MaxAssets < len(p.Assets))
	add(FeatureRho, p.Rho != nil && !p.RhoExact)
	add(FeatureRhoExact, p.RhoExact)
	add(FeatureTradeoff, p.Tradeoff != 0)
	add(FeatureMinWeight, slices.Max(l.Lower) > 0)
	add(FeatureMaxWeight, slices.Min(l.Upper) < 1)
	add(FeatureMinAssets, p.MinAssets > 1)
	add(FeatureMaxVariance, p.MaxVariance != nil)
	add(FeatureGroups, len(p.Groups) > 0)
	return features
}
