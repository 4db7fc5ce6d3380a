package external

import (
	"encoding/json"
	"testing"
	"unicode/utf8"

	"foliobench/portfolio"
)

// Whatever a command prints, the checked answer can be stored and shown.
func FuzzReply(f *testing.F) {
	f.Add([]byte(`log {"weights": [0.5, 0.5], "bound": -Inf, "message": "\u001b[1m", "series": {"f": [1]}}`), false)
	f.Add([]byte("{\n\"status\": \"timeout\", \"weights\": [NaN, 1e999]}\n{\"weig"), true)
	p := &portfolio.Problem{Market: &portfolio.Market{Assets: []string{"a", "b"}, Mean: []float64{1, 2}, Covariance: [][]float64{{1, 0}, {0, 1}}}}
	f.Fuzz(func(t *testing.T, output []byte, stopped bool) {
		e := execution{stdout: tail{keep: keptOutput, buffer: output}, stopped: stopped}
		result := portfolio.Judge(p, e.answer(), 0)
		result.Metrics = nil // solvers.Run drops those that are not finite
		if _, err := json.Marshal(result); err != nil || !utf8.ValidString(result.Message) {
			t.Errorf("%+v: %v", result, err)
		}
	})
}
