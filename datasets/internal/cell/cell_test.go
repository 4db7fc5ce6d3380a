package cell

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func TestNumbers(t *testing.T) {
	for text, want := range map[string]float64{
		"1,234.5": 1234.5, "1,23,456": 123456, "1 234 567": 1234567, "1’234.5": 1234.5, "US$ 5": 5, "Rs. 5.5": 5.5, "5.": 5,
		"-$3": -3, "$-3": -3, "($3.50)": -3.5, "3-": -3, "−3": -3, "+.5": 0.5, "１２．５": 12.5, "1e-3": 0.001, "5.43%": 0.0543, "%5": 0.05,
	} {
		if got, _, ok := Number(text, '.'); !ok || got != want {
			t.Errorf("%q is %v, %v", text, got, ok)
		}
	}
	for _, text := range []string{"", "-", ".", "1,23", "0,123", "1,2345", "1.2.3", "1_000", "--1", "(-1)", "(1", "5 kg", "1.5K", "$5%", "1e", "nan", "2020-01", "1 2"} {
		if got, _, ok := Number(text, '.'); ok {
			t.Errorf("%q is %v", text, got)
		}
	}
}

func TestFastPathRoundsAsStrconvDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`-?([0-9]{1,12}\.[0-9]{0,12}|0\.0{0,12}[0-9]{15,21}|[0-9]{16,22})`).Draw(t, "text")
		want, _ := strconv.ParseFloat(text, 64)
		if got, _, _ := Number(text, '.'); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	})
	r := rand.New(rand.NewPCG(1, 2))
	for range 100_000 {
		want := r.NormFloat64() * math.Pow(10, float64(r.IntN(20)-10))
		if got, _, _ := Number(strconv.FormatFloat(want, 'f', -1, 64), '.'); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func TestShortYearsCrossACentury(t *testing.T) {
	d, fault := Calendar{}.Read([]string{"Jul-26", "Jul-60", "Jul-99", "Jul-23"})
	if fault != nil || d.Days[0].Time().Year() != 1926 || d.Days[3].Time().Year() != 2023 {
		t.Errorf("got %v, %v", d, fault)
	}
}

func FuzzCell(f *testing.F) {
	for _, text := range []string{"(1.234,5 €)", "1e5%", "31-Jan-20 4:00 PM", "2020-W05", "2020年1月2日", "43831.5", "#N/A N/A"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, mark := range []byte(".,") {
			if v, _, ok := Number(text, mark); ok && (math.IsNaN(v) || math.IsInf(v, 0)) {
				t.Errorf("the number is %v", v)
			}
		}
		if d, fault := (Calendar{}).Read([]string{text}); fault == nil && !isYear(d.Days[0].Time().Year()) {
			t.Errorf("the date is %v", d.Days[0].Time())
		}
	})
}
