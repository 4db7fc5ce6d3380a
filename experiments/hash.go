package experiments

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"strconv"

	"foliobench/portfolio"
)

// digest hashes values by their JSON, in which maps are sorted.
func digest(values ...any) string {
	text, err := json.Marshal(values)
	if err != nil { // a number that is not finite, in a problem that no solver will see
		text = fmt.Append(nil, values...)
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:12])
}

// instanceHash identifies data and problem.
func instanceHash(fingerprint string, m portfolio.Model) string {
	return digest(fingerprint, canonical(m))
}

// canonical fills in defaults, so that spelling one out changes no hash, and
// drops the last bits of the two keys that may be computed from the data, since
// they vary with the CPU.
func canonical(m portfolio.Model) portfolio.Model {
	const digits = 10
	if m.Objective = m.Goal(); m.Objective == portfolio.CVaR {
		m.Confidence = m.Beta()
	}
	if m.Rho != nil {
		m.Rho = new(round(*m.Rho, digits))
	}
	if m.MaxVariance != nil {
		m.MaxVariance = new(round(*m.MaxVariance, digits))
	}
	return m
}

// round keeps so many significant decimal digits.
func round(v float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
	return rounded + 0 // not −0
}
