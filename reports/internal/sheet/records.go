package sheet

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"maps"
	"slices"
	"strconv"

	"foliobench/internal/formula"
	"foliobench/reports/internal/frame"
)

// Records writes a line for each record: every field that a formula can name,
// the tags, parameters and metrics that occur, and the weights as JSON.
func Records(w io.Writer, rows frame.Rows) error {
	names := slices.Concat(formula.Fields, openFields(rows))
	fields := make([]frame.Field, len(names))
	line := make([]string, len(names), len(names)+1)
	for i, name := range names {
		fields[i], line[i] = frame.Named(name), text(name)
	}
	seed := slices.Index(names, "seed")
	out := csv.NewWriter(w)
	_ = out.Write(append(line, "weights")) // Error reports a failed write
	for _, r := range rows {
		for i, f := range fields {
			if v := f(r); v.IsNumber {
				line[i] = v.String()
			} else {
				line[i] = text(v.Text)
			}
		}
		line[seed] = strconv.FormatInt(r.Seed, 10) // a float64 would round a large one
		var weights []byte
		if len(r.Weights) > 0 {
			weights, _ = json.Marshal(r.Weights) // they came from JSON
		}
		_ = out.Write(append(line, string(weights)))
	}
	out.Flush()
	return out.Error()
}

func openFields(rows frame.Rows) []string {
	names := map[string]bool{}
	for _, r := range rows {
		for key := range r.Tags {
			names["tags."+key] = true
		}
		for key := range r.Params {
			names["params."+key] = true
		}
		for key := range r.Metrics {
			names["metrics."+key] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}
