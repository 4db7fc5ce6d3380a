// Package cell reads the text of one cell as people and programs write it: a
// number with its marks and signs, a mark for a missing value, or a date. What
// one cell cannot tell, the decimal mark and the order of day and month, is
// settled from many.
package cell

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Sign is what stood beside a number.
type Sign uint8

// The signs.
const (
	Bare Sign = iota
	Percent
	Currency
)

// Number reads a finite number whose decimal mark is '.' or ','. A percentage
// comes back as a decimal.
func Number(text string, mark byte) (v float64, sign Sign, ok bool) {
	if v, ok := plain(text, mark); ok {
		return v, Bare, true
	}
	if !HasDigit(text) {
		return 0, Bare, false
	}
	return decorated(fold(text), mark)
}

// IsNumber reports whether the text is a number under either decimal mark.
func IsNumber(text string) bool {
	_, _, ok := Number(text, '.')
	if !ok {
		_, _, ok = Number(text, ',')
	}
	return ok
}

// Integer reads a whole number of plain digits, which may end in ".0".
func Integer(text string) (int, bool) {
	text = strings.TrimSuffix(text, ".0")
	if !allDigits(text) {
		return 0, false
	}
	n, err := strconv.Atoi(text)
	return n, err == nil
}

// HasDigit reports whether the text holds a digit.
func HasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

// fold turns full-width forms, odd spaces and typographic dashes into ASCII.
func fold(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return text
	}
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r == '−' || unicode.Is(unicode.Pd, r):
			return '-'
		case r == '’':
			return '\''
		case unicode.Is(unicode.Cf, r):
			return -1
		}
		return r
	}, norm.NFKC.String(text)))
}

func decorated(text string, mark byte) (float64, Sign, bool) {
	from, to := strings.IndexAny(text, digits), strings.LastIndexAny(text, digits)+1
	if from < 0 {
		return 0, Bare, false
	}
	if from > 0 && text[from-1] == mark && (from == 1 || !unicode.IsLetter(rune(text[from-2]))) {
		from--
	}
	negative, sign, ok := affixes(text[:from], strings.TrimPrefix(text[to:], string(mark)))
	mantissa, exponent := text[from:to], ""
	if at := strings.IndexAny(mantissa, "eE"); at >= 0 {
		mantissa, exponent = mantissa[:at], mantissa[at:]
	}
	whole, decimals, _ := strings.Cut(mantissa, string(mark))
	whole, grouped := ungroup(whole)
	if !ok || !grouped || decimals != "" && !allDigits(decimals) {
		return 0, Bare, false
	}
	v, err := strconv.ParseFloat(whole+"."+decimals+exponent, 64)
	if negative {
		v = -v
	}
	if sign == Percent {
		v = Hundredth(v)
	}
	return v, sign, err == nil
}

// affixes reads what stands around the digits: a minus on either side or an
// accountant's brackets, and a percent or currency sign.
func affixes(before, after string) (negative bool, sign Sign, ok bool) {
	text := strings.TrimPrefix(before, "'") + " " + after
	minuses := strings.Count(text, "-")
	if strings.Contains(before, "(") && strings.Contains(after, ")") {
		minuses++
		text = strings.Replace(strings.Replace(text, "(", "", 1), ")", "", 1)
	}
	signs := minuses + strings.Count(before, "+")
	text = strings.TrimSpace(strings.Replace(strings.Replace(text, "-", "", 1), "+", "", strings.Count(before, "+")))
	switch {
	case text == "%":
		sign = Percent
	case IsCurrency(text):
		sign = Currency
	case text != "":
		return false, Bare, false
	}
	return minuses == 1, sign, signs <= 1
}

var currencies = strings.Fields(`USD EUR GBP GBp GBX JPY CHF CAD AUD NZD CNY RMB HKD SGD INR KRW TWD SEK NOK DKK PLN CZK HUF
	BRL MXN ZAR TRY RUB ILS IDR THB MYR kr kr. Kr zł Kč Ft Fr. Rs Rs. Rp RM TL lei руб. 円 元 원`)

// IsCurrency reports whether the text names a currency, as €, US$ and CHF do.
func IsCurrency(text string) bool {
	symbol := []rune(strings.TrimLeft(text, "ABCHKMNRSTUXZ"))
	return len(symbol) == 1 && unicode.Is(unicode.Sc, symbol[0]) || slices.Contains(currencies, text)
}

// ungroup removes thousands marks, if they stand where such marks do: before
// the last three digits, and then every three or, as in India, two.
func ungroup(whole string) (string, bool) {
	at := strings.IndexAny(whole, ",.' ")
	if at < 0 {
		return whole, whole == "" || allDigits(whole)
	}
	groups := strings.Split(whole, whole[at:at+1])
	for i, group := range groups {
		switch {
		case !allDigits(group), len(group) > 3,
			i == 0 && group[0] == '0',
			i > 0 && len(group) < 2,
			i == len(groups)-1 && len(group) < 3:
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}

const digits = "0123456789"

func allDigits(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return text != ""
}
