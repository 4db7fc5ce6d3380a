// Package journal keeps lines in files that survive crashes, in a folder that
// several processes share.
//
// A line is appended with one write, so a killed process loses at most the line
// that it was writing. Each file has one writer, because appends from several
// hosts to one network file are not safe.
package journal

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"foliobench/internal/atomicfile"
)

const (
	syncEvery = time.Second // a power cut can cost this much work; a crash of the process costs none
	maxLine   = 1 << 28
	maxOpen   = 128 // files at once
)

// Writer appends lines to a file. It is not safe for concurrent use.
type Writer struct {
	file   *os.File
	synced time.Time
}

// Append opens a file for adding lines, and ends a torn last line first.
func Append(path string) (*Writer, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o644)
	if err != nil {
		return nil, err
	}
	w, last := &Writer{file, time.Now()}, []byte{'\n'}
	size, err := file.Seek(0, io.SeekEnd)
	if size > 0 {
		_, err = file.ReadAt(last, size-1)
	}
	if err == nil && last[0] != '\n' {
		err = w.Add(nil)
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return w, nil
}

// Add appends a line, which must hold no line break.
func (w *Writer) Add(line []byte) error {
	if _, err := w.file.Write(append(line, '\n')); err != nil {
		return err
	}
	if time.Since(w.synced) < syncEvery {
		return nil
	}
	err := w.file.Sync()
	w.synced = time.Now()
	return err
}

// Close makes all lines durable.
func (w *Writer) Close() error { return errors.Join(w.file.Sync(), w.file.Close()) }

// Place is where a line stands.
type Place struct {
	Path   string
	Number int // from 1
	offset int64
	size   int
}

// Scan calls visit with each line that is not blank. The bytes are valid only
// during the call.
func Scan(path string, visit func(at Place, line []byte) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	at, next := Place{Path: path}, int64(0)
	scanner := bufio.NewScanner(file)
	scanner.Buffer(make([]byte, 1<<16), maxLine)
	scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		advance, line, err := bufio.ScanLines(data, atEOF)
		at.offset, at.size = next, len(line)
		next += int64(advance)
		return advance, line, err
	})
	for scanner.Scan() {
		at.Number++
		if line := trim(scanner.Bytes()); len(line) > 0 {
			if err := visit(at, line); err != nil {
				return err
			}
		}
	}
	if err := scanner.Err(); err != nil {
		return fmt.Errorf("reading %s: %w", path, err)
	}
	return nil
}

func trim(line []byte) []byte { return bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff"))) }

// Reader reads again the lines that [Scan] found, so that they need not be kept
// in memory. The zero value is ready for use.
type Reader struct{ files map[string]*os.File }

// Line returns the line at a place.
func (r *Reader) Line(at Place) ([]byte, error) {
	if r.files[at.Path] == nil {
		if r.files == nil || len(r.files) == maxOpen {
			r.Close()
		}
		file, err := os.Open(at.Path)
		if err != nil {
			return nil, err
		}
		r.files[at.Path] = file
	}
	line := make([]byte, at.size, at.size+1)
	_, err := r.files[at.Path].ReadAt(line, at.offset)
	return trim(line), err
}

// Close closes the files that the reader has opened.
func (r *Reader) Close() {
	for _, file := range r.files {
		_ = file.Close()
	}
	r.files = map[string]*os.File{}
}

// Replace makes the file at path hold these lines, which may come from itself.
func Replace(path string, lines []Place) error {
	return atomicfile.Stream(path, func(w io.Writer) error {
		var r Reader
		defer r.Close()
		for _, at := range lines {
			line, err := r.Line(at)
			if err == nil {
				_, err = w.Write(append(line, '\n'))
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}
