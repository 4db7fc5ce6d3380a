package chart

import (
	"fmt"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"foliobench/reports/internal/doc"
)

// Type sizes, in points.
const (
	titleSize = 9
	textSize  = 8.5
	tickSize  = 7.5
)

var (
	// sans has the widths of Arial and Helvetica, which a browser falls back on.
	sans  = font.Font{Typeface: "Liberation", Variant: "Sans"}
	fonts = sync.OnceValue(func() *font.Cache { return font.NewCache(liberation.Collection()) })
)

func textStyle(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{Color: ink, Font: font.From(sans, size), XAlign: x, YAlign: y, Handler: text.Plain{Fonts: fonts()}}
}

// textWidth allows a full square for a letter that a browser must find in another font.
func textWidth(s string, size vg.Length) vg.Length {
	face := fonts().Lookup(sans, size)
	width := face.Width(s)
	for _, r := range s {
		if !hasGlyph(r) {
			width += size - face.Width(string(r))
		}
	}
	return width
}

func hasGlyph(r rune) bool {
	index, err := fonts().Lookup(sans, 1).Face.GlyphIndex(nil, r)
	return err == nil && index != 0
}

// typesetter prepares users' text for one format.
type typesetter struct {
	oneFont bool // whether a letter that the font lacks must be spelled as its code point
}

// fit returns s as one line of printable text no wider than width. What is too
// long loses its middle, because names that are alike tend to differ at the end.
func (t typesetter) fit(s string, size, width vg.Length) string {
	var letters []rune
	for _, r := range norm.NFC.String(strings.Join(strings.Fields(doc.Printable(s)), " ")) {
		if t.oneFont && !hasGlyph(r) {
			letters = append(letters, []rune(fmt.Sprintf("[U+%04X]", r))...)
		} else {
			letters = append(letters, r)
		}
	}
	s = string(letters)
	const longest = 100 // letters at each end; no panel has room for more
	for end := min(len(letters)/2, longest); end > 0 && textWidth(s, size) > width; end-- {
		s = string(letters[:end]) + "…" + string(letters[len(letters)-end:])
	}
	return s
}
