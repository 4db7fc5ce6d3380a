package cell

import "strings"

// months maps the names of months in English, German, French, Spanish, Italian,
// Portuguese and Dutch, and every abbreviation that fits only one, to their numbers.
var months = func() map[string]int {
	numbers := map[string]int{}
	for i, names := range []string{
		"january januar jänner janvier enero gennaio janeiro januari",
		"february februar février fevrier febrero febbraio fevereiro februari",
		"march märz maerz mrz mars marzo março maart mrt",
		"april avril abril aprile",
		"may mai mayo maggio maio mei",
		"june juni juin junio giugno junho",
		"july juli juillet julio luglio julho",
		"august août aout agosto augustus",
		"september septembre septiembre settembre setembro",
		"october oktober octobre octubre ottobre outubro",
		"november novembre noviembre novembro",
		"december dezember décembre decembre diciembre dicembre dezembro",
	} {
		for name := range strings.FieldsSeq(names) {
			for letters := []rune(name); len(letters) >= 3; letters = letters[:len(letters)-1] {
				numbers[string(letters)] = i + 1
			}
		}
	}
	delete(numbers, "jui") // juin or juillet
	return numbers
}()

// fillers are the words of a date that add nothing.
var fillers = func() map[string]bool {
	words := map[string]bool{}
	for word := range strings.FieldsSeq(`monday tuesday wednesday thursday friday saturday sunday
		mon tue tues wed thu thur thurs fri sat sun st nd rd th of de m z utc 年 月 日 년 월 일`) {
		words[word] = true
	}
	return words
}()
