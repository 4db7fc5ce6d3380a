package doc

import (
	"strings"
	"unicode"
)

// Printable replaces with U+FFFD what a page or a drawing cannot show as text:
// bytes that are not UTF-8, control characters other than tab and line feed,
// the marks that reorder their neighbours, and the code points that XML forbids.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~', r == '\t', r == '\n':
			return r
		case r == '\r':
			return -1
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == 0xFFFE, r == 0xFFFF:
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
