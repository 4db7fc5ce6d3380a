package chart

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"

	"foliobench/internal/testenv"
)

const awkward = `=_ % & # \ | <b>(é α ρ)</b> "x"`

func named(name string) *Chart {
	style := Style{Color: ink}
	return &Chart{
		X: Axis{Label: name}, Y: []Axis{{Label: "y"}}, Legend: []Key{{name, style}},
		Panels: []Panel{{Title: name, Series: []Series{{Name: name, Style: style, Points: []Point{{X: 1, Y: 2}, {X: 2, Y: 3}}}}}},
	}
}

func render(t testing.TB, c *Chart) (svg, pdf []byte) {
	t.Helper()
	svg, pdf, err := c.Render()
	if err != nil {
		t.Fatal(err)
	}
	return svg, pdf
}

// texts parses an SVG strictly, and returns what it says.
func texts(t *testing.T, svg []byte) []string {
	t.Helper()
	var found []string
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		}
		if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && len(bytes.TrimSpace(text)) > 0 {
			found = append(found, string(text))
		}
	}
}

func TestTextStaysText(t *testing.T) {
	for _, c := range []struct{ name, inSVG, inPDF string }{
		{awkward, awkward, awkward},
		{"e\u0301 two\nlines", "é two lines", "é two lines"},
		{"株 😀", "株 😀", "[U+682A] [U+1F600]"},
		{"a\x00\x1b\xff\u202eb", "a\ufffd\ufffd\ufffd\ufffdb", "a" + strings.Repeat("[U+FFFD]", 4) + "b"},
	} {
		svg, pdf := render(t, named(c.name))
		if got := strings.Count(strings.Join(texts(t, svg), "\n"), c.inSVG); got != 3 {
			t.Errorf("the SVG says %q %d times, want 3: %q", c.inSVG, got, texts(t, svg))
		}
		read := exec.Command(testenv.Tool(t, "pdftotext"), "-raw", "-", "-")
		read.Stdin = bytes.NewReader(pdf)
		text, err := read.CombinedOutput()
		if err != nil || strings.Count(string(text), c.inPDF) != 3 || strings.Contains(string(text), "Error") {
			t.Errorf("the PDF should say %q three times (%v):\n%s", c.inPDF, err, text)
		}
	}
}

func TestEqualChartsGiveEqualBytes(t *testing.T) {
	svg, pdf := render(t, named(awkward))
	for range 3 {
		if svg2, pdf2 := render(t, named(awkward)); !bytes.Equal(svg, svg2) || !bytes.Equal(pdf, pdf2) {
			t.Fatal("the files differ from run to run")
		}
	}
}

func TestAnyNumbersCanBeDrawn(t *testing.T) {
	for _, values := range [][]float64{
		{}, {0}, {7, 7}, {-1, -2}, {0, 1e-9, 5}, {1, 1 + 1e-15}, {1e15, 1e15 + 1}, {5e-324, 1e-320}, {1e-300, 1e149},
		{-math.MaxFloat64, math.MaxFloat64}, {math.NaN(), math.Inf(1), 3},
	} {
		var panel Panel
		for form := range Rules + 1 {
			s := Series{Style: Style{Form: form, Color: ink}}
			for _, v := range values {
				s.Points = append(s.Points, Point{X: v, Y: v, Label: "p"})
			}
			panel.Series = append(panel.Series, s)
		}
		svg, _ := render(t, &Chart{X: Axis{Log: true}, Y: []Axis{{}}, Panels: []Panel{panel}})
		if bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) {
			t.Errorf("%v: the SVG holds a number that is not finite", values)
		}
	}
	render(t, &Chart{})
}

func TestNarrowAxisHasThreeTicks(t *testing.T) {
	if ticks := newScale(Axis{}, []float64{0.056, 0.14}, 3).ticks; len(ticks) < 3 {
		t.Errorf("the ticks are %v", ticks)
	}
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		log    bool
		values []float64
		want   string
	}{
		{false, []float64{0.01, 0.052}, "0.01 0.02 0.03 0.04 0.05"},
		{false, []float64{0.2, 0.21}, "0.200 0.202 0.204 0.206 0.208 0.210"},
		{false, []float64{1, 2}, "1 2"},
		{false, []float64{1, 2, 3}, "1 2 3"},
		{false, []float64{-2e-6, 2e-6}, "−2e−6 −1e−6 0 1e−6 2e−6"},
		{true, []float64{1, 30}, "1 2 5 10 20"},
		{true, []float64{0, 0.001, 1}, "0 0.001 0.01 0.1 1"},
		{true, []float64{0, 0}, "0 1"},
	} {
		var labels []string
		for _, tick := range newScale(Axis{Log: c.log}, c.values, 5).ticks {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%v, log %v: ticks %s, want %s", c.values, c.log, got, c.want)
		}
	}
}

// strokes returns the paths that a chart draws in the given width.
func strokes(c *Chart, width vg.Length) (paths []vg.Path) {
	var canvas recorder.Canvas
	newLayout(c, typesetter{}).draw(&canvas)
	var current vg.Length
	for _, action := range canvas.Actions {
		switch a := action.(type) {
		case *recorder.SetLineWidth:
			current = a.Width
		case *recorder.Stroke:
			if current == width {
				paths = append(paths, a.Path)
			}
		}
	}
	return paths
}

func TestBreakLeavesAGap(t *testing.T) {
	points := []Point{{X: 0, Y: 0}, {X: 1, Y: 1}, {X: 2, Y: 3, Break: true}, {X: 3, Y: 4}}
	c := &Chart{Y: []Axis{{}}, Panels: []Panel{{Series: []Series{{Style: Style{Form: Line}, Points: points}}}}}
	var got []int
	for _, part := range strokes(c, lineWidth)[0] {
		got = append(got, part.Type)
	}
	if want := []int{vg.MoveComp, vg.LineComp, vg.MoveComp, vg.LineComp}; !slices.Equal(got, want) {
		t.Errorf("the line's parts are %v, want %v", got, want)
	}
}

func TestLegendCoversNoData(t *testing.T) {
	c := &Chart{Y: []Axis{{}}, Panels: []Panel{{Series: []Series{{Style: Style{Form: Line}, Points: []Point{{X: 0, Y: 0}, {X: 1, Y: 1}}}}}}}
	for i := range 60 {
		c.Legend = append(c.Legend, Key{strings.Repeat("long ", 3*i), Style{Form: Line}})
	}
	paths := strokes(c, lineWidth)
	for _, key := range paths[1:] {
		if key[0].Pos.Y >= paths[0][0].Pos.Y {
			t.Fatalf("a key at %v is not below the data at %v", key[0].Pos, paths[0][0].Pos)
		}
	}
	if len(paths) != 1+mostKeys {
		t.Errorf("%d keys are drawn, want %d", len(paths)-1, mostKeys)
	}
}

func crowded(form Form) *Chart {
	random := rand.New(rand.NewPCG(1, 2))
	s := Series{Style: Style{Form: form}}
	for i := range 100_000 {
		s.Points = append(s.Points, Point{X: float64(i), Y: random.NormFloat64()})
	}
	return &Chart{Y: []Axis{{}}, Panels: []Panel{{Series: []Series{s}}}}
}

func TestFilesStaySmall(t *testing.T) {
	for _, form := range []Form{Markers, Line, Cloud} {
		if svg, pdf := render(t, crowded(form)); len(svg) > 250<<10 || len(pdf) > 100<<10 {
			t.Errorf("form %d: 100,000 points take %d bytes of SVG and %d of PDF", form, len(svg), len(pdf))
		}
	}
}

func BenchmarkRender(b *testing.B) {
	for b.Loop() {
		render(b, named("small"))
	}
}
