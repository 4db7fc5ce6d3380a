package rdata

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// saved returns the files of testdata, which R's save wrote, in each version and compression, from
//
//	data.frame(A = c(1.5, NA, 3), B = c(4L, 5L, NA), row.names = c("2020-01-06", "2020-01-13", "2020-01-20"))
func saved(t testing.TB) (files [][]byte) {
	for _, name := range []string{"plain2", "gzip3", "xz2", "bzip2"} {
		data, err := os.ReadFile(filepath.Join("testdata", name+".rda"))
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, data)
	}
	return files
}

func TestReadsWhatRSaves(t *testing.T) {
	const want = "&{[A B] [2020-01-06 2020-01-13 2020-01-20] [[1.5 NaN 3] [4 5 NaN]]}"
	for _, data := range saved(t) {
		if frame, err := Parse(data); err != nil || fmt.Sprint(frame) != want {
			t.Errorf("got %v, %v", frame, err)
		}
	}
}

func TestRefusesEveryTruncation(t *testing.T) {
	data := saved(t)[0]
	for n := range data {
		if _, err := Parse(data[:n]); err == nil {
			t.Errorf("the first %d of %d bytes were accepted", n, len(data))
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, data := range saved(f) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		frame, err := Parse(data)
		if err != nil {
			return
		}
		for _, column := range frame.Columns {
			if len(frame.Names) != len(frame.Columns) || len(column) != len(frame.Columns[0]) {
				t.Errorf("the frame is ragged: %v", frame)
			}
		}
	})
}
