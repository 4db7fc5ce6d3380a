package chart

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

func renderPDF(c *Chart) ([]byte, error) {
	l := newLayout(c, typesetter{oneFont: true})
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: l.width.Points(), Ht: l.height.Points()}})
	fixed := time.Unix(0, 0).UTC()
	pdf.SetCreationDate(fixed)
	pdf.SetModificationDate(fixed)
	pdf.SetCatalogSort(true)
	// fpdf writes into the font's bytes when it cuts them down.
	pdf.AddUTF8FontFromBytes("sans", "", bytes.Clone(liberationsansregular.TTF))
	pdf.SetFont("sans", "", textSize)
	pdf.SetLineCapStyle("round")
	pdf.SetLineJoinStyle("round")
	pdf.AddPage()
	l.draw(pdfCanvas{pdf, l.height})
	var out bytes.Buffer
	err := pdf.Output(&out)
	return out.Bytes(), err
}

// pdfCanvas is a [vg.Canvas] for what a chart draws: straight lines, opaque
// colours and one font. gonum's own PDF canvas has no Greek or accented letters,
// and puts the whole font and the time of day into every file.
type pdfCanvas struct {
	pdf    *fpdf.Fpdf
	height vg.Length
}

// write adds PDF operators. Their origin is at the bottom left, as vg's is.
func (c pdfCanvas) write(format string, args ...any) { c.pdf.RawWriteStr(fmt.Sprintf(format, args...)) }

func (c pdfCanvas) Push()                    { c.write("q") }
func (c pdfCanvas) Pop()                     { c.write("Q") }
func (c pdfCanvas) SetLineWidth(w vg.Length) { c.write("%.2f w", w) }
func (c pdfCanvas) Translate(to vg.Point)    { c.write("1 0 0 1 %.2f %.2f cm", to.X, to.Y) }
func (c pdfCanvas) Scale(x, y float64)       { c.write("%.4f 0 0 %.4f 0 0 cm", x, y) }
func (c pdfCanvas) Stroke(p vg.Path)         { c.path(p, "S") }
func (c pdfCanvas) Fill(p vg.Path)           { c.path(p, "f") }

func (c pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.write("%.2f %.2f d", pattern, offset) // fmt prints a slice as PDF does an array
}

func (c pdfCanvas) SetColor(clr color.Color) {
	r, g, b, _ := clr.RGBA()
	rgb := fmt.Sprintf("%.3f %.3f %.3f", float64(r)/0xffff, float64(g)/0xffff, float64(b)/0xffff)
	c.write("%s rg %[1]s RG", rgb)
}

func (c pdfCanvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.write("%.5f %.5f %.5f %.5f 0 0 cm", cos, sin, -sin, cos)
}

func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	c.pdf.SetFontSize(face.Font.Size.Points())
	c.pdf.Text(at.X.Points(), (c.height - at.Y).Points(), text)
}

func (c pdfCanvas) DrawImage(vg.Rectangle, image.Image) {
	c.pdf.SetErrorf("a chart cannot hold an image")
}

func (c pdfCanvas) path(p vg.Path, paint string) {
	for _, part := range p {
		switch part.Type {
		case vg.MoveComp:
			c.write("%.2f %.2f m", part.Pos.X, part.Pos.Y)
		case vg.LineComp:
			c.write("%.2f %.2f l", part.Pos.X, part.Pos.Y)
		case vg.CloseComp:
			c.write("h")
		default:
			c.pdf.SetErrorf("a chart cannot hold a curve")
		}
	}
	c.write("%s", paint)
}
