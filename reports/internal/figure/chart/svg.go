package chart

import (
	"bytes"
	"regexp"

	"gonum.org/v1/plot/vg/vgsvg"
)

// rootStyle is said once for the whole drawing. gonum names a font on every
// text, and no other for a reader who lacks it.
const rootStyle = `<svg font-family="Liberation Sans,Arial,Helvetica,sans-serif" stroke-linecap="round" stroke-linejoin="round" `

// fontStyle cannot match users' text, in which quotes are escaped.
var fontStyle = regexp.MustCompile(`\s+style="font-family:[^"]*?font-size`)

func renderSVG(c *Chart) ([]byte, error) {
	l := newLayout(c, typesetter{})
	canvas := vgsvg.New(l.width, l.height)
	l.draw(canvas)
	var out bytes.Buffer
	if _, err := canvas.WriteTo(&out); err != nil {
		return nil, err
	}
	svg := bytes.Replace(out.Bytes(), []byte("<svg "), []byte(rootStyle), 1)
	return fontStyle.ReplaceAll(svg, []byte(` style="font-size`)), nil
}
