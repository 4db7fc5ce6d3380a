// Package rdata reads a data frame of numbers from a file written by R's save:
// version 2 or 3 of the XDR serialisation, plain or compressed.
package rdata

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/ulikunitz/xz"

	"foliobench/datasets/internal/limit"
)

// maxBytes bounds what a file may unpack to.
const maxBytes = 64 << 20

// Frame is a data frame whose columns are numbers. R's NA is NaN.
type Frame struct {
	Names    []string
	RowNames []string // nil if the rows are only numbered
	Columns  [][]float64
}

// Parse returns the first object of the file, which must be such a data frame.
func Parse(data []byte) (*Frame, error) {
	data, err := unpack(data)
	if err != nil {
		return nil, fmt.Errorf("cannot unpack the R data: %w", err)
	}
	d := decoder{rest: data}
	d.header()
	saved := d.object(0)
	if d.err != nil {
		return nil, fmt.Errorf("byte %d of the R data: %w", len(data)-len(d.rest), d.err)
	}
	if len(saved.items) == 0 {
		return nil, errors.New("the R data holds no object")
	}
	return frame(saved.items[0])
}

func unpack(data []byte) ([]byte, error) {
	var r io.Reader = bytes.NewReader(data)
	var err error
	switch {
	case bytes.HasPrefix(data, []byte("\xfd7zXZ")):
		r, err = xz.NewReader(r)
	case bytes.HasPrefix(data, []byte("BZh")):
		r = bzip2.NewReader(r)
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		r, err = gzip.NewReader(r)
	}
	if err != nil {
		return nil, err
	}
	return limit.Read(r, maxBytes)
}

func frame(o object) (*Frame, error) {
	f := &Frame{Names: o.attribute("names").texts, RowNames: o.attribute("row.names").texts}
	if len(o.items) == 0 || len(f.Names) != len(o.items) {
		return nil, errors.New("the first R object is not a data frame")
	}
	rows := len(o.items[0].numbers)
	if f.RowNames != nil {
		rows = len(f.RowNames)
	}
	for j, column := range o.items {
		if rows == 0 || len(column.numbers) != rows || column.attribute("levels").texts != nil {
			return nil, fmt.Errorf("column %.40q of the R data frame does not hold a number for each row", f.Names[j])
		}
		f.Columns = append(f.Columns, column.numbers)
	}
	return f, nil
}
