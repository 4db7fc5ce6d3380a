package cell

import (
	"slices"
	"strings"
)

var (
	missingWords = strings.Fields(`na n/a n.a. n.a n/d n.d. nd nc nan -nan nat null none nil missing <na> (null) \n ? @na
		#na #n/d #nv #n/b #null! #div/0! #value! #num! #wert! #valeur! #zahl! 1.#qnan -1.#ind k.a.`)

	// Bloomberg and Datastream add a reason to theirs.
	missingPrefixes = []string{"#n/a", "$$er"}

	// No price is negative, and these are no returns: French's and others'.
	missingCodes = []float64{-99, -99.99, -999, -999.99, -9999, -99999}

	crspCodes = []float64{-44, -55, -66, -77, -88}
)

// IsMissing reports whether the text is empty, or a usual mark for no value.
func IsMissing(text string) bool {
	if strings.Trim(text, "-.–— ") == "" {
		return true
	}
	word := strings.ToLower(fold(text))
	if IsCurrency(strings.Trim(text, "- ")) && strings.Contains(text, "-") { // Excel's accounting format
		return true
	}
	return slices.Contains(missingWords, word) ||
		slices.ContainsFunc(missingPrefixes, func(prefix string) bool { return strings.HasPrefix(word, prefix) })
}

// IsMissingLetter reports whether the text is one of CRSP's or SAS's letters
// for no value. Away from numbers, such a letter is more likely a ticker.
func IsMissingLetter(text string) bool {
	return len(text) == 1 && strings.Contains("ABCDEPST", text) ||
		len(text) == 2 && text[0] == '.' && text[1] >= 'A' && text[1] <= 'Z'
}

// IsMissingCode reports whether a number stands for no value.
func IsMissingCode(v float64) bool { return v <= -99 && slices.Contains(missingCodes, v) }

// IsCRSPCode reports whether a number stands for no value among decimal
// returns. In percent it would be a possible loss.
func IsCRSPCode(v float64) bool { return v <= -44 && slices.Contains(crspCodes, v) }
