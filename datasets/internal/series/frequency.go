package series

import (
	"math"
	"slices"
	"time"
)

const secondsPerDay = 24 * 60 * 60

// Frequency is a usual spacing of periods. The zero value is none of them.
type Frequency struct {
	Name    string
	Period  string // as in "a day"
	PerYear float64

	fewestDays, mostDays float64             // between neighbouring dates, as a rule
	period               func(time.Time) int // the same for all times in one period
}

var frequencies = []Frequency{
	{"daily", "a day", 252, 0.9, 3, func(t time.Time) int { return t.Year()*400 + t.YearDay() }},
	{"weekly", "a week", 52, 6, 8, func(t time.Time) int { year, week := t.ISOWeek(); return year*60 + week }},
	{"monthly", "a month", 12, 27, 34, func(t time.Time) int { return t.Year()*12 + int(t.Month()) }},
	{"quarterly", "a quarter", 4, 87, 95, func(t time.Time) int { return t.Year()*4 + (int(t.Month())-1)/3 }},
	{"yearly", "a year", 1, 360, 370, time.Time.Year},
}

// FrequencyNamed returns the frequency of that name, or the zero value.
func FrequencyNamed(name string) Frequency {
	for _, f := range frequencies {
		if f.Name == name {
			return f
		}
	}
	return Frequency{}
}

// Frequency tells the spacing from the median step between dates. Daily data
// that takes in weekends has 365 periods a year.
func (p *Panel) Frequency() Frequency {
	if len(p.Dates) < 2 {
		return Frequency{}
	}
	steps := make([]float64, len(p.Dates)-1)
	weekends := 0
	for t := range steps {
		steps[t] = float64(p.Dates[t+1]-p.Dates[t]) / secondsPerDay
		if day := p.Dates[t].Time().Weekday(); day == time.Saturday || day == time.Sunday {
			weekends++
		}
	}
	slices.Sort(steps)
	median := steps[(len(steps)-1)/2]
	for _, f := range frequencies {
		if median >= f.fewestDays && median <= f.mostDays {
			if f.Name == "daily" && 4*weekends > len(steps) {
				f.PerYear = 365
			}
			return f
		}
	}
	return Frequency{}
}

// Resample leaves one row for each calendar period, dated as its last row. A
// price is the asset's last in the period. Returns are compounded, and a period
// in which one is missing is missing.
func (p *Panel) Resample(f Frequency) {
	last := make([]bool, len(p.Rows))
	for t, row := range p.Rows {
		last[t] = true
		if t == 0 || f.period(p.Dates[t].Time()) != f.period(p.Dates[t-1].Time()) {
			continue
		}
		last[t-1] = false
		for j, before := range p.Rows[t-1] {
			switch {
			case p.Kind == LogReturns:
				row[j] += before
			case p.Kind == Returns:
				row[j] += before + float64(before*row[j]) // the conversion forbids a fused multiply-add
			case math.IsNaN(row[j]):
				row[j] = before
			}
		}
	}
	p.KeepRows(func(t int) bool { return last[t] })
	p.Precision = min(p.Precision, Day)
}
