// Package limit states how large a dataset may be. The limits lie far above
// real use, and are tested before memory is spent.
package limit

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
)

// The limits.
const (
	Assets  = 20_000
	Periods = 5_000_000
	Values  = 200_000_000 // assets × periods
	Rows    = 50_000_000  // of a file; a long table has one for each value
	Columns = 500_000     // of a file; an asset may have several
	Bytes   = 2 << 30     // of a file, or of what it unpacks to
)

// ErrTooLarge marks a file or stream of too many bytes.
var ErrTooLarge = errors.New("it is larger than the limit")

// Check refuses a table that is too large.
func Check(assets, periods int) error {
	switch {
	case assets > Assets:
		return fmt.Errorf("%d assets are past the limit of %d; use fewer", assets, Assets)
	case periods > Periods:
		return fmt.Errorf("%d periods are past the limit of %d; use fewer", periods, Periods)
	case assets*periods > Values:
		return fmt.Errorf("%d assets × %d periods are past the limit of %d values; use fewer", assets, periods, Values)
	}
	return nil
}

// ReadFile reads a file of at most that many bytes.
func ReadFile(path string, most int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > most {
		return nil, tooLarge(most)
	}
	return read(file, info.Size(), most)
}

// Read reads a stream of at most that many bytes.
func Read(r io.Reader, most int64) ([]byte, error) { return read(r, 0, most) }

func read(r io.Reader, expected, most int64) ([]byte, error) {
	data := make([]byte, 0, expected+512)
	for r = io.LimitReader(r, most+1); ; data = slices.Grow(data, 1) {
		n, err := r.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		switch {
		case int64(len(data)) > most:
			return nil, tooLarge(most)
		case err == io.EOF:
			return data, nil
		case err != nil:
			return nil, err
		}
	}
}

func tooLarge(most int64) error { return fmt.Errorf("%w of %d MiB", ErrTooLarge, most>>20) }
