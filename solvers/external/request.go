package external

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"sync"

	"foliobench/portfolio"
	"foliobench/solvers"
)

// protocol is the version of the request. Adding a key does not change it.
const protocol = 1

// request is all that a command reads, but for the market's moments.
type request struct {
	Protocol int `json:"protocol"`
	portfolio.Model
	Features  []portfolio.Feature `json:"features"` // what must be honoured or refused
	Lower     []float64           `json:"lower"`    // min_weight by asset
	Upper     []float64           `json:"upper"`    // max_weight by asset
	Returns   [][]float64         `json:"returns,omitempty"`
	Params    solvers.Params      `json:"params"`
	Seed      int64               `json:"seed"`
	TimeLimit float64             `json:"time_limit,omitempty"`
	Target    *float64            `json:"target,omitempty"`
}

// request encodes a problem as one line of JSON.
func (c *Command) request(p *portfolio.Problem, s solvers.Settings) (io.Reader, error) {
	limits := p.Limits()
	r := request{
		Protocol: protocol, Model: p.Model, Features: p.Features(), Lower: limits.Lower, Upper: limits.Upper,
		Params: s.Params, Seed: s.Seed, TimeLimit: s.TimeLimit.Seconds(), Target: s.Target,
	}
	r.Objective, r.Groups = p.Goal(), groupsByName(p, limits)
	if r.Objective == portfolio.CVaR {
		r.Confidence, r.Returns = p.Beta(), p.Returns
	}
	if r.Params == nil {
		r.Params = solvers.Params{}
	}
	head, err := json.Marshal(r)
	if err != nil {
		return nil, fmt.Errorf("the problem or its params cannot be written as JSON: %w", err)
	}
	moments, err := c.market.encode(p.Market)
	if err != nil {
		return nil, err
	}
	head[len(head)-1] = ',' // joins the two objects
	return io.MultiReader(bytes.NewReader(head), bytes.NewReader(moments[1:])), nil
}

// groupsByName spells out each sector as its assets.
func groupsByName(p *portfolio.Problem, limits portfolio.Limits) []portfolio.Group {
	var groups []portfolio.Group
	for k, g := range p.Groups {
		g.Sector, g.Assets = "", nil
		for _, i := range limits.Groups[k].Members {
			g.Assets = append(g.Assets, p.Assets[i])
		}
		groups = append(groups, g)
	}
	return groups
}

// marketCache keeps the text of the last market. Cells come dataset by
// dataset, and printing a covariance is most of the cost of a request.
type marketCache struct {
	sync.Mutex
	market *portfolio.Market
	text   []byte
}

func (c *marketCache) encode(m *portfolio.Market) ([]byte, error) {
	c.Lock()
	defer c.Unlock()
	if c.market != m {
		text, err := json.Marshal(map[string]any{"assets": m.Assets, "mean": m.Mean, "covariance": m.Covariance})
		if err != nil {
			return nil, fmt.Errorf("the market cannot be written as JSON: %w", err)
		}
		c.market, c.text = m, append(text, '\n')
	}
	return c.text, nil
}
